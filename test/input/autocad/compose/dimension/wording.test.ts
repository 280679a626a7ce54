import { describe, expect, it } from 'vitest';
import { wordingOf } from '../../../../../src/input/autocad/compose/dimension/wording.js';
import { DEFAULT_DIMENSION_STYLE, type DimensionStyle } from '../../../../../src/input/autocad/model/dimension.js';
import { plainMText } from '../../../../../src/text/layout/mtext/parse.js';

type Case = [value: number, style: Partial<DimensionStyle>, text: string];

const coded = (value: number, style: Partial<DimensionStyle>, override = '', more = {}) =>
  wordingOf({ value, ...more }, override, { ...DEFAULT_DIMENSION_STYLE, ...style });
const worded = (...all: Parameters<typeof coded>) => plainMText(coded(...all));

describe('lengths', () => {
  it.each<Case>([
    [15.5, {}, '15.5000'],
    [15.5, { dec: 2, dsep: 44 }, '15,50'],
    [1.005, { dec: 2 }, '1.01'],
    [100, { dec: 0, zin: 8 }, '100'],
    [100, { dec: 2, zin: 8 }, '100'],
    [0.5, { zin: 4 }, '.5000'],
    [0.5, { zin: 12 }, '.5'],
    [0, { zin: 12 }, '0'],
    [12.37, { dec: 2, rnd: 0.25 }, '12.25'],
    [12, { dec: 0, lfac: 50 }, '600'],
    [12, { dec: 0, lfac: 0 }, '12'],
    [15.5, { lunit: 1, dec: 2 }, '1.55E+01'],
    [15.5, { lunit: 3, dec: 2 }, `1'-3.50"`],
    [15.5, { lunit: 4 }, `1'-3 1/2"`],
    [23.99, { lunit: 4, dec: 2, zin: 1 }, `2'-0"`],
    [12.25, { lunit: 4, frac: 2 }, `1'-0 1/4"`],
    [24, { lunit: 4, zin: 0 }, `2'`],
    [24, { lunit: 4, zin: 2 }, `2'`],
    [24, { lunit: 4, zin: 3 }, `2'-0"`],
    [6, { lunit: 4, zin: 0 }, `6"`],
    [6, { lunit: 4, zin: 2 }, `0'-6"`],
    [6, { lunit: 4, zin: 3 }, `6"`],
    [0.375, { lunit: 5 }, '3/8'],
    [15.3, { lunit: 5, dec: 2 }, '15 1/4'],
    [5, { dec: 0, post: ' mm' }, '5 mm'],
    [5, { dec: 0, post: 'M<>x1' }, 'M5x1'],
    [5, { dec: 0, post: '\\X' }, '5'],
    [5, { dec: 1, tol: 1, tp: 0.1, tm: 0.1, tdec: 2 }, '5.0±0.10'],
    [5, { dec: 1, tol: 1, tp: 0.2, tm: 0.1, tdec: 1, tzin: 4 }, '5.0 +.2/-.1'],
    [5, { dec: 2, lim: 1, tp: 0.2, tm: 0.1 }, '5.20/4.90'],
    [2, { dec: 0, alt: 1, apost: ' mm' }, '2 [50.80 mm]'],
    [2, { dec: 0, alt: 1, altrnd: 5, altd: 0 }, '2 [50]'],
    [38.1, { dec: 1, alt: 1, altf: 1 / 25.4, altu: 7 }, '38.1 [1 1/2]'],
    [12, { lunit: 4, dsep: 44, alt: 1, altf: 0.0254 }, `1' [0.30]`],
  ])('shows %d with %o as %s', (value, style, text) => expect(worded(value, style)).toBe(text));

  it('stacks fractions as the style says', () => {
    expect(coded(2.5, { lunit: 5, frac: 1, tfac: 0.75 })).toBe('2{\\H0.75x;\\S1#2;}');
  });
});

describe('angles', () => {
  it.each<Case>([
    [30.26, {}, '30°'],
    [30.26, { adec: -1, dec: 1 }, '30.3°'],
    [0.5, { adec: 3, azin: 3 }, '.5°'],
    [30.26, { aunit: 1, adec: 2 }, `30°16'`],
    [30.26, { aunit: 1, adec: 4 }, `30°15'36"`],
    [29.99999, { aunit: 1, adec: 4 }, `30°0'0"`],
    [90, { aunit: 2 }, '100g'],
    [90, { aunit: 3, adec: 2 }, '1.57r'],
    [30, { lfac: 10, tol: 1, tp: 1, tm: 1 }, '30°±1°'],
  ])('shows %d degrees with %o as %s', (value, style, text) => {
    expect(worded((value * Math.PI) / 180, style, '', { angular: true })).toBe(text);
  });
});

describe('text of the entity', () => {
  it('replaces the measurement, surrounds it or hides it', () => {
    const texts = ['EQ', '2x <> typ.', ' ', '$& <>'].map((override) => worded(5, { dec: 0 }, override));
    expect(texts).toEqual(['EQ', '2x 5 typ.', '', '$& 5']);
  });

  it('has the symbol of a radius once, unless the style has a prefix', () => {
    const radius = (override: string, post = '') => worded(5, { dec: 0, post }, override, { symbol: 'R' });
    expect([radius(''), radius('R<>'), radius('2-<>'), radius('', 'SR<>')]).toEqual(['R5', 'R5', '2-R5', 'SR5']);
  });
});
