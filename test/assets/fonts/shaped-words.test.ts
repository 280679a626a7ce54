import { expect, it } from 'vitest';
import { OUTLINE_CELL } from '../../../src/assets/fonts/cjk.js';
import { Font } from '../../../src/assets/fonts/font.js';
import { type Face, makeLetter } from '../../../src/assets/fonts/letter.js';
import type { Resources } from '../../../src/assets/resources.js';

it('refuses more different words than a font has codes for, rather than leave them unshaped', () => {
  // Real shaping of so many words would take many seconds, so every word here becomes an empty letter.
  const letter = makeLetter({});
  const font = new Font({
    faces: [{ shapeable: {}, letter: () => letter } as unknown as Face],
    resources: { load: () => () => letter } as unknown as Resources,
    outline: true,
    sideways: false,
    bigFont: undefined,
    substitutes: () => [],
    substitutionNote: () => undefined,
    cjkCell: OUTLINE_CELL,
    notes: [],
    vertical: false,
    guessed: false,
  });
  const letters = [...'بتثجحخسشصضطظعغفقك'];
  const word = (i: number) => [1, 17, 17 ** 2, 17 ** 3].map((unit) => letters[Math.floor(i / unit) % 17]).join('');
  const codes = Array.from({ length: 65_534 }, (_, i) => font.encoded(word(i)));
  expect(font.encoded(word(7))).toBe(codes[7]);
  expect(() => font.encoded(word(65_534))).toThrow('more than 65534 different words');
});
