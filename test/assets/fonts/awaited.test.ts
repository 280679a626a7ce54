import { expect, it } from 'vitest';
import { Font } from '../../../src/assets/fonts/font.js';
import { makeLetter } from '../../../src/assets/fonts/letter.js';
import { PENDING } from '../../../src/assets/fonts/library.js';
import { memoryResolver } from '../../../src/assets/resolver.js';
import { Resources } from '../../../src/assets/resources.js';

it('looks for a character once while its font loads, and again when that has arrived', async () => {
  const resources = new Resources(memoryResolver({}));
  const face = { descent: 0, letter: () => makeLetter({ advance: 3 }) };
  let searches = 0;
  const substitutes = () => (searches++, [resources.load('font', async () => face) ?? PENDING]);
  const font = new Font({ faces: [], notes: [], substitutes, substitutionNote: () => undefined, resources });
  expect(Array.from({ length: 50 }, () => font.letter(0x4e00).advance)).toEqual(Array(50).fill(0));
  expect(searches).toBe(1);
  await resources.settle();
  expect(font.letter(0x4e00).advance).toBe(3);
});
