/**
 * Scripts whose letters join, stack or change places. HarfBuzz shapes each word, and the word then counts as one letter
 * with a code of its own, so that measuring and wrapping need know nothing of it.
 */
import { loadHarfBuzz, type ShapedGlyph } from '../../../kernel/harfbuzz.js';
import { type Letter, makeLetter, overlay, type Shapeable, transformLetter } from '../letter.js';

export type WordShaper = (face: Shapeable, word: string) => Letter;

export async function loadWordShaper(): Promise<WordShaper> {
  const shape = await loadHarfBuzz();
  return (face, word) => joined(face, shape(face, word));
}

function joined({ glyph, unit }: Shapeable, glyphs: readonly ShapedGlyph[]): Letter {
  let whole: Letter | undefined;
  let pen = 0;
  for (const { id, advance, x, y } of glyphs) {
    const letter = transformLetter(glyph(id), [1, 0, 0, 1, (pen + x) * unit, y * unit], 0);
    if (letter.path.length > 0) whole = whole ? overlay(whole, letter) : letter;
    pen += advance;
  }
  return makeLetter({ path: whole?.path, bounds: whole?.bounds, filled: true, advance: pen * unit });
}
