import { expect, it } from 'vitest';
import { readCidFace } from '../../../src/assets/fonts/cid/cid-face.js';
import { cidFont } from '../../support/cid-font.js';
import { seeded } from '../../support/random.js';
import { arimo } from '../../support/sfnt.js';

const faceOf = (file: Uint8Array) => readCidFace((start, length) => file.subarray(start, start + length), 0, 'a.otf');
const letterB = (...font: Parameters<typeof cidFont>) => faceOf(cidFont(...font))!.letter(0x42)!;
/** In font units: where the pen is before the path closes. */
const endOf = ({ path }: { path: Float64Array }) => [...path.slice(-3, -1)].map((value) => Math.round(500 * value));

it('measures in capital heights, and gives the last advance to later glyphs', () => {
  const face = faceOf(cidFont(['50 100 rmoveto 200 150 hlineto endchar']))!;
  expect([face.em, face.descent, face.letter(0x43)]).toEqual([2, 0.4, undefined]);
  expect(face.letter(0x42)).toMatchObject({ advance: 1.2, bounds: [0.1, 0.2, 0.5, 0.5], filled: true });
});

it.each([
  ['10 20 30 40 50 60 70 hflex', [250, 0]],
  ['1 2 3 4 5 6 7 8 9 10 11 12 50 flex', [36, 42]],
  ['10 5 20 6 30 40 50 7 60 hflex1', [210, 0]],
  ['10 1 10 1 10 1 10 1 10 1 7 flex1', [57, 0]],
  ['1 10 1 10 1 10 1 10 1 10 7 flex1', [0, 57]],
])('follows %s', (curves, end) => expect(endOf(letterB([`0 0 rmoveto ${curves} endchar`]))).toEqual(end));

it('skips the width and the masks of hints, and runs both kinds of subroutine', () => {
  const glyph = '600 1 2 hstem 3 4 hintmask #c0 10 vmoveto -107 callsubr endchar';
  expect(endOf(letterB([glyph], ['100 0 rlineto -107 callgsubr return'], ['0 70 rlineto return']))).toEqual([100, 80]);
});

it('gives up on subroutines without end', () => {
  const fanOut = Array.from({ length: 9 }, (_, i) => `${i - 106} callsubr `.repeat(40) + 'return');
  for (const subroutines of [['-107 callsubr'], [...fanOut, 'return']])
    expect(letterB(['-107 callsubr'], subroutines).note).toEqual(['damaged-font', 'a.otf: a glyph has no end']);
});

it('leaves other fonts to the library', () => expect(faceOf(arimo())).toBeUndefined());

it('answers damage with a DamageError or a note', () => {
  const random = seeded(1);
  const outcomes = new Set<string>();
  for (let round = 0; round < 3000; round++) {
    const file = cidFont(['0 0 rmoveto -107 callsubr 1 2 3 4 5 6 rrcurveto endchar'], ['9 9 rlineto return']);
    for (let i = 0; i < 3; i++) file[Math.floor(random.next() * file.length)] = 256 * random.next();
    try {
      outcomes.add(faceOf(file)?.letter(0x42)?.note?.[0] ?? 'read');
    } catch (error) {
      outcomes.add((error as Error).name);
    }
  }
  expect([...outcomes].sort()).toEqual(['DamageError', 'damaged-font', 'read']);
});
