/** Small 2D DGN files, in metres with 1000 stored units to each. */
import { deflateSync } from 'node:zlib';

/** The high word comes first. */
function v7Integers(...values: number[]) {
  return Buffer.from(Uint16Array.from(values.flatMap((value) => [value >> 16, value])).buffer);
}

export function v7Element(type: number, body: Buffer, { level = 1, color = 0, style = 0 } = {}) {
  const element = Buffer.concat([Buffer.alloc(36), body]);
  element.set([level, type]);
  element.writeUInt16LE(element.length / 2 - 2, 2);
  element.writeUInt16LE(element.length / 2 - 16, 30);
  element.set([style, color], 34);
  return element;
}

export const v7Line = (coordinates: number[], symbology = {}) => v7Element(3, v7Integers(...coordinates), symbology);

export function v7SharedCell(name: string, parts: Buffer[], x: number, y: number) {
  const [definition, instance] = [Buffer.alloc(144), Buffer.alloc(144)];
  definition.writeUInt16LE((142 + Buffer.concat(parts).length) / 2);
  // Twice the size: 2 in VAX D.
  for (const at of [40, 64]) instance.writeUInt16LE(0x4100, at);
  instance.writeInt32LE(x, 112);
  instance.writeInt32LE(y, 116);
  for (const body of [definition, instance]) body.write(name, 128);
  return Buffer.concat([v7Element(34, definition), ...parts, v7Element(35, instance)]);
}

export function dgnV7(...elements: Buffer[]) {
  const settings = Buffer.alloc(1536);
  settings.set([8, 9, 0xfe, 2]);
  v7Integers(100, 10).copy(settings, 1112);
  settings.write('m', 1120);
  return Buffer.concat([settings, ...elements, Buffer.from([255, 255])]);
}

/** `reals` follow from 0x68, after a count of points if one is given. */
export function v8Element(type: number, reals: number[], { count = -1, color = 0 } = {}) {
  const numbers = Buffer.from(Float64Array.from(count < 0 ? reals : [0, ...reals]).buffer);
  const element = Buffer.concat([Buffer.alloc(0x68), numbers]);
  [type | (0x1000 << 16), element.length / 2, element.length / 2, 1].forEach((word, i) =>
    element.writeUInt32LE(word, 4 * i),
  );
  element.writeUInt32LE(color, 0x34);
  if (count >= 0) element.writeUInt32LE(count, 0x68);
  return Buffer.concat([Buffer.alloc(4), element]);
}

/** Each model is its elements, one after another. */
export function dgnV8(...models: Uint8Array[]) {
  const header = Buffer.alloc(0x1004 + 0x100);
  for (const [at, value] of [
    [0x50, 1],
    [0x58, 1],
    [0xe0, 1000],
    [0xe8, 1],
    [0xf0, 1],
  ])
    header.writeDoubleLE(value, 0x1004 + at);
  const storages = models.map((elements, i) => [
    `#00000${i}`,
    { 'Dgn~Mh': deflateSync(header), 'Dgn^G': { $1: Buffer.concat([Buffer.alloc(16), deflateSync(elements)]) } },
  ]);
  return compoundFile({ 'Dgn~H': Buffer.of(1), 'Dgn-Md': Object.fromEntries(storages) });
}

/** Every stream is padded to eight sectors, so that none is in the mini stream. */
function compoundFile(root: object) {
  const [entries, streams]: Buffer[][] = [[], []];
  const add = (name: string, node: object): number => {
    const entry = Buffer.alloc(128).fill(255, 68, 80);
    const index = entries.push(entry) - 1;
    entry.write(name, 'utf16le');
    if (node instanceof Buffer) {
      entry[66] = 2;
      entry.writeUInt32LE(8 * streams.push(Buffer.concat([node], 4096)) + 1, 116);
      entry.writeUInt32LE(4096, 120);
    } else {
      const children = Object.entries(node).map(([child, content]) => add(child, content));
      children.forEach((child, i) =>
        i === 0 ? entry.writeInt32LE(child, 76) : entries[children[i - 1]].writeInt32LE(child, 72),
      );
    }
    return index;
  };
  add('Root Entry', root);
  entries[0].writeInt32LE(-2, 116);
  const header = Buffer.alloc(512, 255).fill(0, 8, 48);
  header.write('d0cf11e0a1b11ae1', 'hex');
  header.writeInt32LE(1, 48);
  header.writeInt32LE(0, 76);
  const table = Int32Array.from({ length: 128 }, (_, sector) => (sector % 8 === 0 ? -2 : sector + 1));
  return Buffer.concat([header, Buffer.from(table.buffer), Buffer.concat(entries, 4096), ...streams]);
}
