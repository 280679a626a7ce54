/**
 * CID-keyed OpenType fonts, which most free CJK fonts are. Such a file has 20 MB and a drawing needs a few hundred of its
 * glyphs, so only those are read.
 */
import type { ReadRange } from '../face-names.js';
import { CAPITAL, capitalHeight, type OutlineFace, tolerantFace } from '../outline/letter.js';
import { readCidPrograms } from './cff.js';
import { letterOf } from './charstring.js';
import { PagedFile } from '../outline/paged-file.js';
import { characterMap, tablesOf } from '../outline/sfnt.js';

/** Undefined for a file of any other kind. */
export function readCidFace(read: ReadRange, index: number, name: string): OutlineFace | undefined {
  const file = new PagedFile(read);
  const { 'CFF ': cff, cmap, head, hhea, hmtx, post, 'OS/2': os2 } = tablesOf(file, index, 'OTTO');
  const programOf = cff && cmap && head && hhea && hmtx && readCidPrograms(file, cff);
  const glyphOf = programOf && characterMap(file, cmap);
  if (!glyphOf) return undefined;

  const unitsPerEm = file.uint(head + 18, 2);
  const a = glyphOf(CAPITAL);
  const capital = capitalHeight(
    a && letterOf(programOf(a), 0, 1).bounds[3],
    os2 && file.uint(os2, 2) >= 2 ? file.int16(os2 + 88) : 0,
    unitsPerEm,
  );
  // The last advance holds for all later glyphs.
  const lastAdvance = file.uint(hhea + 34, 2) - 1;
  const face = tolerantFace(name, Math.abs(file.int16(hhea + 6)) / capital, (code) => {
    const glyph = glyphOf(code);
    if (glyph === 0) return undefined;
    const advance = file.uint(hmtx + 4 * Math.min(glyph, lastAdvance), 2);
    return letterOf(programOf(glyph), advance, 1 / capital);
  });
  return { ...face, em: unitsPerEm / capital, italic: post !== undefined && file.uint(post + 4, 4) !== 0 };
}
