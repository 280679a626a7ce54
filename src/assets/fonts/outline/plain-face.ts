/**
 * TrueType and CFF fonts with a Unicode character map, which most installed fonts are. The font library takes longer to
 * load than a small drawing takes to draw, so these are read here, to the same outlines.
 */
import { unlessDamaged } from '../../../base/damage.js';
import { readNamedPrograms } from '../cid/cff.js';
import { letterOf } from '../cid/charstring.js';
import type { Letter } from '../letter.js';
import { CAPITAL, capitalHeight, type OutlineFace, SYMBOL_BASE, tolerantFace } from './letter.js';
import { PagedFile } from './paged-file.js';
import { characterMap, tablesOf } from './sfnt.js';
import { trueTypeLetters } from './true-type.js';

/** The library takes the glyphs of a font with one of these tables from that table. */
const OTHER_GLYPHS = ['sbix', 'COLR', 'CBDT', 'CFF2'];
/** The shortest program of an accented letter: four numbers and `endchar`. That of a space is shorter. */
const ACCENTED_BYTES = 5;

/** Undefined for a font of any other kind. `byLibrary` reads the same font, for the rare glyph that needs it. */
export function readPlainFace(
  bytes: Uint8Array,
  index: number,
  name: string,
  byLibrary: () => OutlineFace | undefined,
): OutlineFace | undefined {
  const file = new PagedFile((start, length) => bytes.subarray(start, start + length));
  const tables = { ...tablesOf(file, index, '\0\x01\0\0'), ...tablesOf(file, index, 'OTTO') };
  const { 'CFF ': cff, glyf, loca, maxp, cmap, head, hhea, hmtx, post, 'OS/2': os2 } = tables;
  if (!(maxp && cmap && head && hhea && hmtx) || OTHER_GLYPHS.some((tag) => tables[tag])) return undefined;
  const programOf = cff && !glyf ? readNamedPrograms(file, cff) : undefined;
  const draw = programOf
    ? (id: number, advance: number, scale: number) => letterOf(programOf(id), advance, scale)
    : !cff && glyf && loca && trueTypeLetters(bytes, file, { glyf, loca, maxp, head });
  const glyphOf = characterMap(file, cmap);
  // The library has further ways to find the size of a font without an A.
  if (!draw || !glyphOf?.(CAPITAL)) return undefined;

  const unitsPerEm = file.uint(head + 18, 2);
  const stated = os2 && file.uint(os2, 2) >= 2 ? file.int16(os2 + 88) : 0;
  const capital = capitalHeight(draw(glyphOf(CAPITAL), 0, 1).bounds[3], stated, unitsPerEm);
  // The last advance holds for all later glyphs.
  const lastAdvance = file.uint(hhea + 34, 2) - 1;
  const ownGlyph = (id: number): Letter => draw(id, file.uint(hmtx + 4 * Math.min(id, lastAdvance), 2), 1 / capital);
  let library: OutlineFace | undefined;
  const glyph = (id: number): Letter => {
    if (!programOf) return ownGlyph(id);
    // A CFF glyph may do arithmetic, or be a letter and an accent by name, which leaves it empty here.
    const letter = unlessDamaged(() => ownGlyph(id));
    if (letter && (letter.path.length > 0 || programOf(id).charString.length < ACCENTED_BYTES)) return letter;
    return (library ??= byLibrary())?.shapeable?.glyph(id) ?? ownGlyph(id);
  };
  const face = tolerantFace(name, Math.abs(file.int16(hhea + 6)) / capital, (code) => {
    const id = glyphOf(code) || (code < 0x100 ? glyphOf(SYMBOL_BASE + code) : 0);
    return id === 0 ? undefined : glyph(id);
  });
  return {
    ...face,
    shapeable: { bytes, index, unit: 1 / capital, glyph },
    em: unitsPerEm / capital,
    italic: post !== undefined && file.uint(post + 4, 4) !== 0,
  };
}
