/** Pairs the characters of a text with those that its glyphs stand for. The two nearly always agree. */

/** How many characters of both together may be passed over in search of two that agree. */
const MAX_SKIP = 6;

export interface Alignment {
  /** For each written character, the index of the drawn one, or -1. */
  readonly partners: number[];
  /** How many pairs are the same character. */
  readonly matches: number;
}

/** The drawing shows no glyph for these. */
export function isBlank(character: string): boolean {
  return character <= ' ' || (character > '~' && /[\s\p{Cf}]/u.test(character));
}

/**
 * They differ where the text has what is not drawn, such as the slash of a fraction, and where a font has a sign at the
 * code of a letter. Between two places that agree, the characters are paired one by one.
 */
export function align(written: readonly string[], drawn: readonly string[]): Alignment {
  const partners = written.map(() => -1);
  const letters: number[] = [];
  written.forEach((character, i) => isBlank(character) || letters.push(i));
  const agree = (letter: number, glyph: number): boolean =>
    letter < letters.length && glyph < drawn.length && isSame(written[letters[letter]], drawn[glyph]);
  let matches = 0;
  let letter = 0;
  let glyph = 0;
  while (letter < letters.length && glyph < drawn.length) {
    if (agree(letter, glyph)) matches++;
    else {
      // Only the side that has more left may pass over more, so that no character ends without its glyph.
      const surplus = letters.length - letter - (drawn.length - glyph);
      if (surplus > 0 && written[letters[letter]] === '/') {
        letter++;
        continue;
      }
      const skip = nearestAgreement((i, j) => agree(letter + i, glyph + j), surplus);
      const pairs = Math.min(skip.letters, skip.glyphs);
      for (let i = 0; i < pairs; i++) partners[letters[letter + i]] = glyph + i;
      letter += skip.letters;
      glyph += skip.glyphs;
      continue;
    }
    partners[letters[letter++]] = glyph++;
  }
  return { partners, matches };
}

/** An exponent is drawn as a plain digit. */
function isSame(written: string, drawn: string): boolean {
  return written === drawn || (written > '~' && written.normalize('NFKC') === drawn);
}

function nearestAgreement(
  agree: (letters: number, glyphs: number) => boolean,
  surplus: number,
): { letters: number; glyphs: number } {
  for (let both = 1; both <= MAX_SKIP; both++) {
    for (let letters = both; letters >= 0; letters--) {
      const glyphs = both - letters;
      const extra = letters - glyphs;
      if (extra >= Math.min(0, surplus) && extra <= Math.max(0, surplus) && agree(letters, glyphs))
        return { letters, glyphs };
    }
  }
  return { letters: 1, glyphs: 1 };
}
