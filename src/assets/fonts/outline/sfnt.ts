/** The tables that OpenType fonts of every kind have. */
import type { PagedFile } from './paged-file.js';

const WINDOWS = 3;
/** The formats of a character map: segments of the first plane, and groups of any. */
const [SEGMENTS, GROUPS] = [4, 12];

/** Where each table starts, by its tag. Empty unless the font's own tag is `kind`. */
export function tablesOf(file: PagedFile, index: number, kind: string): Record<string, number | undefined> {
  const tagAt = (at: number): string => String.fromCharCode(...file.bytes(at, at + 4));
  const start = tagAt(0) === 'ttcf' ? file.uint(12 + 4 * index, 4) : 0;
  if (tagAt(start) !== kind) return {};
  const entries = Array.from({ length: file.uint(start + 4, 2) }, (_, i) => start + 12 + 16 * i);
  return Object.fromEntries(entries.map((at) => [tagAt(at), file.uint(at + 8, 4)]));
}

/** From Unicode to a glyph, or to 0. */
export function characterMap(file: PagedFile, cmap: number): ((code: number) => number) | undefined {
  const tables = new Map<number, number>();
  for (let at = cmap + 4, left = file.uint(cmap + 2, 2); left > 0; left--, at += 8) {
    const [platform, encoding, table] = [file.uint(at, 2), file.uint(at + 2, 2), cmap + file.uint(at + 4, 4)];
    if (platform === 0 || (platform === WINDOWS && (encoding === 1 || encoding === 10)))
      tables.set(file.uint(table, 2), table);
  }
  const [groups, segments] = [tables.get(GROUPS), tables.get(SEGMENTS)];
  if (groups) return (code) => glyphInGroups(file, groups, code);
  return segments ? (code) => glyphInSegments(file, segments, code) : undefined;
}

/** A group is its first code, its last code and its first glyph. */
function glyphInGroups(file: PagedFile, table: number, code: number): number {
  const group = file.lastUpTo(table + 16, file.uint(table + 12, 4), 12, 4, code);
  const first = file.uint(group, 4);
  return code >= first && code <= file.uint(group + 4, 4) ? file.uint(group + 8, 4) + code - first : 0;
}

/** Four lists follow each other: last codes, first codes, differences, and offsets into a list of glyphs. */
function glyphInSegments(file: PagedFile, table: number, code: number): number {
  const listBytes = file.uint(table + 6, 2);
  const at = file.lastUpTo(table + 16 + listBytes, listBytes >> 1, 2, 2, code);
  const first = file.uint(at, 2);
  if (code < first || code > file.uint(at - listBytes - 2, 2)) return 0;
  const offset = file.uint(at + 2 * listBytes, 2);
  const glyph = offset === 0 ? code : file.uint(at + 2 * listBytes + offset + 2 * (code - first), 2);
  return offset !== 0 && glyph === 0 ? 0 : (glyph + file.uint(at + listBytes, 2)) & 0xffff;
}
