/** A TrueType font for tests: Arimo, which the build needs anyway. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export function arimo(style = '400Regular') {
  const path = createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`);
  return new Uint8Array(readFileSync(path));
}

/** Arimo with its first component of glyph `id`, a composite, pointing back at that glyph. */
export function arimoWithCycle(id: number) {
  const font = Buffer.from(arimo());
  const table = (tag: string) => font.readUInt32BE(font.indexOf(tag) + 8);
  const isLong = font.readUInt16BE(table('head') + 50) === 1;
  const offset = isLong ? font.readUInt32BE(table('loca') + 4 * id) : 2 * font.readUInt16BE(table('loca') + 2 * id);
  font.writeUInt16BE(id, table('glyf') + offset + 12);
  return new Uint8Array(font);
}

/** Joins fonts into a TTC. Table offsets count from the start of the whole file. */
export function collectionOf(...fonts: Uint8Array[]) {
  const header = Buffer.alloc(12 + 4 * fonts.length);
  header.write('ttcf');
  header.writeUInt16BE(1, 4);
  header.writeUInt32BE(fonts.length, 8);
  let start = header.length;
  const moved = fonts.map((font, i) => {
    const copy = Buffer.from(font);
    header.writeUInt32BE(start, 12 + 4 * i);
    for (let at = 20; at < 12 + 16 * copy.readUInt16BE(4); at += 16)
      copy.writeUInt32BE(copy.readUInt32BE(at) + start, at);
    start += copy.length;
    return copy;
  });
  return new Uint8Array(Buffer.concat([header, ...moved]));
}
