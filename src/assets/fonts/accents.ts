/** Accents that are characters of their own, as in the file names of macOS. */
import { type Letter, makeLetter, transformLetter } from './letter.js';

/** The stroke fonts draw an accent for a letter that ends at this height, in capital heights. */
const SMALL_LETTER_TOP = 0.74;
/** How many earlier accents of the same letter are looked at. */
const MAX_STACKED = 3;
/** A letter with accents or with the voicing marks of kana, or a Hangul syllable that is spelled in its parts. */
const DECOMPOSED = /[^][\u0300-\u036f\u3099\u309a\u1161-\u11c2]+/g;

export function isAccent(code: number): boolean {
  return code >= 0x300 && code <= 0x36f;
}

/** Fonts have the composed letters. Other characters stay, though normalization would change some, such as the ohm sign. */
export function withComposedAccents(text: string): string {
  return text.replace(DECOMPOSED, (letter) => letter.normalize('NFC'));
}

/** How far an accent must rise to clear ink that reaches up to `top`. */
export function liftOf(accent: Letter, top: number): number {
  return accent.bounds[1] > 0 ? Math.max(top - SMALL_LETTER_TOP, 0) : 0;
}

/**
 * Moves a stroked accent over the middle of the last of `glyphs`, and clear of it. `positions` has x and y for each
 * glyph, and `penX` is where the accent is set. An outline font places its accents itself.
 */
export function onLastLetter(
  accent: Letter,
  glyphs: readonly Letter[],
  positions: readonly number[],
  penX: number,
): Letter {
  const last = glyphs.length - 1;
  if (last < 0 || accent.filled || accent.advance !== 0) return accent;
  let top = glyphs[last].bounds[3];
  for (let i = last; i > Math.max(0, last - MAX_STACKED) && glyphs[i].advance === 0; i--)
    top = Math.max(top, glyphs[i - 1].bounds[3]);
  const middleOf = ({ bounds }: Letter): number => (bounds[0] + bounds[2]) / 2;
  const shift = positions[2 * last] + middleOf(glyphs[last]) - penX - middleOf(accent);
  return makeLetter({ ...transformLetter(accent, [1, 0, 0, 1, shift, liftOf(accent, top)], 0), text: accent.text });
}
