/** Takes a DWG's sections out of their compression, and puts them in a container again without it. */
import { readSectionsR2004 } from '../../src/input/autocad/read/dwg/container-r2004.js';
import { readSectionsR2007 } from '../../src/input/autocad/read/dwg/container-r2007.js';
import { Section } from '../../src/input/autocad/read/dwg/section.js';
import { DrawingKernel } from '../../src/kernel/drawing/kernel.js';

export type Sections = Map<string, Uint8Array>;
/** Gets each of a container's own tables before it is stored. */
export type Spoil = (table: Buffer) => Uint8Array;

const NAMES = ['Header', 'Classes', 'Handles', 'AcDbObjects', 'Template'].map((name) => `AcDb:${name}`);
const PAGE_BYTES = 0x7400;

export function sectionsOf(file: Uint8Array, r2007: boolean): Sections {
  return DrawingKernel.open(true, (kernel) => {
    const paged = [...(r2007 ? readSectionsR2007 : readSectionsR2004)(kernel, file)];
    const wanted = paged.filter(([name]) => NAMES.includes(name));
    const sections = new Map(wanted.map(([name, content]) => [name, Section.whole(kernel, content).bytes.slice()]));
    kernel.close();
    return sections;
  });
}

const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const longs = (...values: number[]) => words(...values.flatMap((value) => [value, 0]));

function pagesOf(bytes: Uint8Array) {
  const offsets = Array.from({ length: Math.ceil(bytes.length / PAGE_BYTES) }, (_, i) => i * PAGE_BYTES);
  return offsets.map((offset) => ({ offset, data: bytes.subarray(offset, offset + PAGE_BYTES) }));
}

/** `file` gives the first bytes. */
export function packR2004(file: Uint8Array, sections: Sections, spoil: Spoil = (table) => table) {
  const pages: Uint8Array[] = [];
  const system = (type: number, table: Uint8Array) =>
    Buffer.concat([words(type, table.length, table.length, 1, 0), table]);
  const entries = [...sections].flatMap(([name, bytes]) => [
    words(bytes.length, 0, pagesOf(bytes).length, PAGE_BYTES, 0, 1, 0, 0),
    Buffer.from(name.padEnd(64, '\0')),
    ...pagesOf(bytes).map(({ offset, data }) =>
      words(pages.push(Buffer.concat([Buffer.alloc(32), data])), data.length, offset, 0),
    ),
  ]);
  pages.push(system(0x4163003b, spoil(Buffer.concat([words(sections.size, 0, 0, 0, 0), ...entries]))));
  const pageMap = system(0x41630e3b, spoil(words(...pages.flatMap((page, i) => [i + 1, page.length]))));
  const header = Buffer.alloc(0x80);
  header.write('AcFssFcAJMB');
  words(Buffer.concat(pages).length, 0, pages.length).copy(header, 0x54);
  let state = 1;
  const masked = spoil(header).map((byte) => byte ^ ((state = (Math.imul(state, 0x343fd) + 0x269ec3) | 0) >> 16));
  return Buffer.concat([file.subarray(0, 0x80), masked, ...pages, pageMap]);
}

/** Reed-Solomon code words, with zeros for the checks. */
function interleaved(data: Uint8Array, dataSize: number) {
  const count = Math.ceil((8 * Math.ceil(data.length / 8)) / dataSize);
  const stored = Buffer.alloc(255 * count);
  data.forEach((byte, i) => (stored[(i % dataSize) * count + Math.floor(i / dataSize)] = byte));
  return stored;
}

export function packR2007(file: Uint8Array, sections: Sections, spoil: Spoil = (table) => table) {
  const pages: Uint8Array[] = [];
  const entries = [...sections].flatMap(([name, bytes]) => [
    longs(bytes.length, PAGE_BYTES, 0, 0, 2 * name.length + 2, 0, 4, pagesOf(bytes).length),
    Buffer.from(`${name}\0`, 'utf16le'),
    ...pagesOf(bytes).map(({ offset, data }) =>
      longs(offset, PAGE_BYTES, pages.push(interleaved(data, 251)), data.length, data.length, 0, 0),
    ),
  ]);
  const sectionMap = spoil(Buffer.concat(entries));
  pages.push(interleaved(sectionMap, 239));
  const pageMap = spoil(longs(...pages.flatMap((page, i) => [page.length, i + 1])));
  const header = Buffer.alloc(0x110);
  const [paged, mapped] = [pageMap.length, sectionMap.length];
  const fields = [
    [0x18, 1],
    [0x38, Buffer.concat(pages).length],
    [0x50, paged, paged],
    [0xb0, mapped, 0, pages.length, mapped, 0, 1],
  ];
  for (const [at, ...values] of fields) longs(...values).copy(header, at);
  const first = Buffer.alloc(0x400);
  interleaved(Buffer.concat([Buffer.alloc(0x18), words(-0x110, 0), spoil(header)], 712), 239).copy(first);
  return Buffer.concat([file.subarray(0, 0x80), first, ...pages, interleaved(pageMap, 239)]);
}
