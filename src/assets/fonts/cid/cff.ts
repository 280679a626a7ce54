/** The structure of a CFF table, from Adobe's Technical Note 5176. */
import { DamageError } from '../../../base/damage.js';
import type { PagedFile } from '../outline/paged-file.js';

// The keys of a DICT. One that follows the escape byte is 1200 more.
const [CHAR_STRINGS, PRIVATE, SUBRS] = [17, 18, 19];
const [ROS, FD_ARRAY, FD_SELECT] = [1230, 1236, 1237];
const ESCAPE = 12;

/** A list of byte strings. */
export class Index {
  readonly count: number;
  private readonly offsetSize: number;

  constructor(
    private readonly file: PagedFile,
    private readonly start: number,
  ) {
    this.count = file.uint(start, 2);
    this.offsetSize = this.count > 0 ? file.uint(start + 2, 1) : 0;
  }

  get end(): number {
    return this.count > 0 ? this.placeOf(this.count) : this.start + 2;
  }

  at(index: number): Uint8Array {
    if (!(index >= 0 && index < this.count)) throw new DamageError('a glyph or a subroutine is not there');
    return this.file.bytes(this.placeOf(index), this.placeOf(index + 1));
  }

  private placeOf(index: number): number {
    const { start, count, offsetSize } = this;
    return start + 2 + (count + 1) * offsetSize + this.file.uint(start + 3 + index * offsetSize, offsetSize);
  }
}

/** What it takes to draw one glyph. */
export interface GlyphProgram {
  readonly charString: Uint8Array;
  readonly localSubrs: Index | undefined;
  readonly globalSubrs: Index;
}

/** Undefined unless the font is CID-keyed. `start` is where its table lies in the file. */
export function readCidPrograms(file: PagedFile, start: number): ((glyph: number) => GlyphProgram) | undefined {
  const { top, globalSubrs } = readHead(file, start);
  const [charStrings, fontDicts, select] = [CHAR_STRINGS, FD_ARRAY, FD_SELECT].map((key) => top.get(key)?.[0]);
  if (!top.has(ROS) || !charStrings || !fontDicts || !select) return undefined;

  const glyphs = new Index(file, start + charStrings);
  const fonts = new Index(file, start + fontDicts);
  const subrs = new Map<number, Index | undefined>();
  return (glyph) => {
    const font = fontOf(file, start + select, glyph);
    if (!subrs.has(font)) subrs.set(font, localSubrsOf(file, start, readDict(fonts.at(font))));
    return { charString: glyphs.at(glyph), localSubrs: subrs.get(font), globalSubrs };
  };
}

/** The same for a font whose glyphs have names. Undefined if it is CID-keyed. */
export function readNamedPrograms(file: PagedFile, start: number): ((glyph: number) => GlyphProgram) | undefined {
  const { top, globalSubrs } = readHead(file, start);
  const [charStrings] = top.get(CHAR_STRINGS) ?? [];
  if (top.has(ROS) || !charStrings) return undefined;
  const glyphs = new Index(file, start + charStrings);
  const localSubrs = localSubrsOf(file, start, top);
  return (glyph) => ({ charString: glyphs.at(glyph), localSubrs, globalSubrs });
}

function readHead(file: PagedFile, start: number): { top: Map<number, number[]>; globalSubrs: Index } {
  const topDicts = new Index(file, new Index(file, start + file.uint(start + 2, 1)).end);
  const globalSubrs = new Index(file, new Index(file, topDicts.end).end);
  return { top: readDict(topDicts.at(0)), globalSubrs };
}

function localSubrsOf(file: PagedFile, start: number, fontDict: Map<number, number[]>): Index | undefined {
  const [size = 0, offset = 0] = fontDict.get(PRIVATE) ?? [];
  const [place] = readDict(file.bytes(start + offset, start + offset + size)).get(SUBRS) ?? [];
  return place ? new Index(file, start + offset + place) : undefined;
}

/** FDSelect: a byte for each glyph, or ranges of a first glyph and a byte. */
function fontOf(file: PagedFile, select: number, glyph: number): number {
  if (file.uint(select, 1) === 0) return file.uint(select + 1 + glyph, 1);
  const range = file.lastUpTo(select + 3, file.uint(select + 1, 2), 3, 2, glyph);
  return file.uint(range + 2, 1);
}

/** Real numbers come out as 0: no entry that is used here has one. */
function readDict(bytes: Uint8Array): Map<number, number[]> {
  const entries = new Map<number, number[]>();
  let operands: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at++];
    if (byte < 28) {
      entries.set(byte === ESCAPE ? 1200 + bytes[at++] : byte, operands);
      operands = [];
    } else if (byte === 28) operands.push(((bytes[at++] << 24) | (bytes[at++] << 16)) >> 16);
    else if (byte === 29) operands.push((bytes[at++] << 24) | (bytes[at++] << 16) | (bytes[at++] << 8) | bytes[at++]);
    else if (byte === 30) {
      while (at < bytes.length && (bytes[at++] & 15) !== 15);
      operands.push(0);
    } else operands.push(byte < 247 ? byte - 139 : twoByteNumber(byte, bytes[at++]));
  }
  return entries;
}

export function twoByteNumber(first: number, second: number): number {
  return first < 251 ? (first - 247) * 256 + second + 108 : (251 - first) * 256 - second - 108;
}
