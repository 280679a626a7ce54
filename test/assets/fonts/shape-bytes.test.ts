import { describe, expect, it } from 'vitest';
import { readShx } from '../../../src/assets/fonts/shx/read.js';
import { writeShx } from '../../../src/assets/fonts/shx/write.js';
import { decodeShape } from '../../../src/kernel/shape.js';
import { seeded } from '../../support/random.js';
import { outlineOf, rounded, shx } from '../../support/text.js';

const define = (number: number, codes: string) => `*${number},${codes.split(',').length + 1},S${number}\n${codes},0\n`;
const decode = (codes: string, { more = '', vertical = false, header = '' } = {}) =>
  decodeShape(readShx(shx(header + define(1, codes) + more)), 1, vertical);
const outline = (...parameters: Parameters<typeof decode>) => outlineOf(decode(...parameters).path);
const polar = (radius: number, degrees: number) =>
  [Math.cos, Math.sin].map((f) => radius * f((degrees * Math.PI) / 180));

describe('shape bytes', () => {
  it('stretches each of the 16 directions to the square', () => {
    const ends = Array.from({ length: 16 }, (_, i) => decode(`02${i.toString(16)}`)).map(({ x, y }) => `${x},${y}`);
    expect(ends.join(' ')).toBe('2,0 2,1 2,2 1,2 0,2 -1,2 -2,2 -2,1 -2,0 -2,-1 -2,-2 -1,-2 0,-2 1,-2 2,-2 2,-1');
  });

  it.each([
    ['lifts and lowers the pen', '010,2,010,1,010', 'M0,0 L1,0 M2,0 L3,0'],
    ['accumulates scale factors', '4,2,4,6,010,3,4,014', 'M0,0 L12,0 L12,3'],
    ['returns to a saved place without drawing', '010,5,024,6,010', 'M0,0 L1,0 L1,2 M1,0 L2,0'],
    [
      'takes displacements, alone and listed',
      '8,(-10,3),9,(3,1),(-128,127),(0,0),010',
      'M0,0 L-10,3 L-7,4 L-135,131 L-134,131',
    ],
    ['draws a bulge of zero straight', '13,(2,0,0),(0,2,127),(0,0),12,(-2,0,0)', 'M0,0 L2,0 A2,2 L0,2'],
    ['moves along an arc with the pen up', '2,10,(3,004),1,01C', 'M-6,0 L-6,-1'],
  ])('%s', (_, codes, expected) => expect(outline(codes)).toBe(expected));

  it('turns an octant arc the way its sign says', () => {
    const clockwise = decode('10,(1,-032)');
    expect(rounded([clockwise.x, clockwise.y])).toEqual(rounded([Math.SQRT2, 0]));
    expect(rounded(clockwise.bounds)).toEqual(rounded([0, 0, Math.SQRT2, 1 - Math.SQRT1_2]));
    expect(rounded(decode('10,(1,032)').bounds)).toEqual(rounded([Math.SQRT1_2 - 1, -Math.SQRT2, 0, 0]));
  });

  it('draws a whole circle for zero octants', () => {
    const { path, bounds } = decode('10,(2,-000)');
    expect(rounded(path.subarray(4))).toEqual(rounded([-2, 0, 0, -2, 2 * Math.PI, 0, 0]));
    expect(rounded(bounds)).toEqual([-4, -2, 0, 2]);
  });

  it.each([
    ['11,(56,28,0,3,012)', 3, 45 + (56 * 45) / 256, 90 + (28 * 45) / 256],
    ['11,(128,0,1,4,002)', 260, 22.5, 90],
    ['11,(64,128,0,5,-043)', 5, 168.75, 67.5],
  ])('draws the fractional arc %s', (codes, radius, from, to) => {
    const { x, y, path } = decode(codes);
    const [start, end] = [polar(radius, from), polar(radius, to)];
    expect(rounded([x, y, path[8]])).toEqual(
      rounded([end[0] - start[0], end[1] - start[1], (Math.abs(to - from) * Math.PI) / 180]),
    );
  });

  it('bulges to the right of its way when counter-clockwise', () => {
    expect(rounded(decode('13,(0,5,127),(0,5,-127),(0,0)').bounds)).toEqual([-2.5, 0, 2.5, 10]);
    expect(rounded(decode('12,(0,5,127)').bounds)).toEqual([0, 0, 2.5, 5]);
    expect(rounded(decode('12,(10,0,-64)').bounds)).toEqual(rounded([0, 0, 10, (5 * 64) / 127]));
  });

  it('runs the command after 14 only in vertical text', () => {
    const codes = '14,9,(1,1),(1,1),(0,0),14,4,2,010';
    expect(outline(codes)).toBe('M0,0 L1,0');
    expect(outline(codes, { vertical: true })).toBe('M0,0 L1,1 L2,2 L4,2');
  });

  it('keeps the pen and the scale through a subshape', () => {
    expect(outline('2,7,2,010', { more: define(2, '014,1,4,3') })).toBe('M0,1 L3,1');
  });

  it('numbers the subshapes of a Unicode font with two bytes', () => {
    const header = '*UNIFONT,6,u\n2,1,0,0,0,0\n';
    expect(outline('7,00410,020', { header, more: define(0x410, '024') })).toBe('M0,0 L0,1 L1,1');
  });

  it('scales a primitive of an extended big font to its box, and returns from it', () => {
    const header = '*BIGFONT 3,1,081,09F\n*0,5,e\n10,0,2,20,0\n';
    const more = define(0x8140, '14,8,(9,9),8,(20,10),2,8,(5,5)');
    for (const vertical of [false, true]) {
      expect(outline('7,0,08140,2,3,10,2,1,0A0', { header, more, vertical })).toBe('M0.2,0.3 L1.2,0.5 M0,0 L1,0');
    }
  });

  it.each([
    ['5,5,5,5,010,5,014', 'position stack overflow'],
    ['010,6,014', 'position stack underflow'],
    ['010,7,9', 'subshape 9 is missing'],
  ])('keeps what %s drew, and names its fault', (codes, fault) => {
    expect(decode(codes).fault).toBe(fault);
    expect(outline(codes)).toBe('M0,0 L1,0');
  });

  it('stops subshapes that call each other, or that multiply', () => {
    expect(decode('010,7,2', { more: define(2, '7,1') }).fault).toBe('a subshape calls itself');
    const calls = (shape: number) => Array(20).fill(`7,${shape}`).join();
    const more = [2, 3, 4, 5, 6, 7, 8].map((shape) => define(shape, shape < 8 ? calls(shape + 1) : '2')).join('');
    expect(decode(calls(2), { more }).fault).toBe('too complex');
  });

  it('gives finite paths within their boxes for any bytes', () => {
    const random = seeded(1);
    for (let round = 0; round < 3000; round++) {
      const bytes = () =>
        Array.from({ length: random.integer(1, 40) }, () =>
          random.integer(random.pick([1, 1, 0]), random.pick([14, 3, 255])),
        );
      const shapes = [1, 2, 3].map((number) => ({ number, name: '', bytes: bytes() }));
      const file = readShx(writeShx(random.pick(['shapes', 'unifont', 'bigfont'] as const), shapes));
      const { path, bounds, x, y } = decodeShape(file, 1, round % 2 === 0);
      expect([...path, ...bounds, x, y].every(Number.isFinite)).toBe(true);
      if (path.length > 0) expect(path.at(-2)! >= bounds[0] && path.at(-1)! <= bounds[3]).toBe(true);
    }
  });
});
