import { describe, expect, it } from 'vitest';
import { IDENTITY } from '../../../src/base/geometry/matrix.js';
import { CLIP_INVERTED, LINEWORK, NONZERO } from '../../../src/scene/layout.js';
import { PAPER } from '../../../src/scene/scene.js';
import { Canvas } from '../../support/canvas.js';
import { type Random, seeded } from '../../support/random.js';
import { errorOf, windingAt } from '../../support/reference.js';

const SIZE = 28;

/** A polygon that does not cross itself, and may reach off the canvas. */
function star({ between }: Random) {
  return [0, 1, 2, 3, 4, 5, 6].flatMap((i) => {
    const [angle, radius] = [((i + between(0, 0.9)) * 2 * Math.PI) / 7, between(3, 22)];
    return [14 + radius * Math.cos(angle), 14 + radius * Math.sin(angle)];
  });
}

describe('anti-aliased fills', () => {
  it('stay within 0.04 of the supersampled truth in any pixel, and 0.003 on average', () => {
    const random = seeded(5);
    for (let trial = 0; trial < 60; trial++) {
      const points = star(random);
      const canvas = new Canvas(SIZE, SIZE);
      canvas.polygon(canvas.pen(), points, random.pick([0, NONZERO]));
      const { worst, mean } = errorOf(canvas.ink(), (x, y) => windingAt(points, x, y) !== 0);
      expect(worst, `${points}`).toBeLessThan(0.04);
      expect(mean, `${points}`).toBeLessThan(0.003);
    }
  });

  it('give a wall thinner than a pixel its true area, though both its sides run the same way', () => {
    const canvas = new Canvas(12, 12);
    const path = canvas.beginPath();
    path.polygon([1.2, 1.2, 10.8, 1.2, 10.8, 10.8, 1.2, 10.8]);
    path.polygon([1.5, 1.5, 10.5, 1.5, 10.5, 10.5, 1.5, 10.5]);
    canvas.fill(canvas.pen());
    expect(canvas.ink().at(1, 5)).toBeCloseTo(0.3, 2);
  });

  it.each([0x404040, 0x000000])('leave no seam beside an abutting fill of colour %d', (color) => {
    const canvas = new Canvas(20, 20);
    canvas.polygon(canvas.pen({ color: 0 }), [-1, -1, 21, -1, 21, 17.3, -1, 2.1]);
    canvas.polygon(canvas.pen({ color }), [-1, 21, 21, 21, 21, 17.3, -1, 2.1]);
    expect(Math.max(...canvas.encode({ color: 'gray' }))).toBeLessThanOrEqual((color & 0xff) + 1);
  });

  it('compound where translucent ones overlap', () => {
    const canvas = new Canvas(3, 1);
    canvas.rectangle(canvas.pen({ opacity: 0.5 }), 0, 0, 2, 1);
    canvas.rectangle(canvas.pen({ opacity: 0.5 }), 1, 0, 3, 1);
    expect([...canvas.encode({ color: 'gray' })]).toEqual([127, 63, 127]);
  });

  it('keep their colour at the edge on a transparent background, where a mask erases', () => {
    const canvas = new Canvas(3, 1);
    canvas.rectangle(canvas.pen({ color: 0xff0000 }), 0.5, 0, 3, 1);
    canvas.rectangle(canvas.pen({ color: PAPER }), 2, 0, 3, 1);
    expect([...canvas.encode({ background: 'transparent' })]).toEqual([255, 0, 0, 128, 255, 0, 0, 255, 0, 0, 0, 0]);
  });
});

describe('bilevel fills', () => {
  it.each([
    ['even-odd', 0, (winding: number) => winding % 2 !== 0],
    ['nonzero', NONZERO, (winding: number) => winding !== 0],
  ])('ink the pixel centres inside a tangled polygon, %s', (_, flags, isInside) => {
    const { between } = seeded(6);
    for (let trial = 0; trial < 50; trial++) {
      const points = Array.from({ length: 60 }, () => between(-20, 170));
      const canvas = new Canvas(150, 20);
      canvas.polygon(canvas.pen(), points, flags);
      const { values } = canvas.ink('mono');
      const expected = values.map((_, i) =>
        Number(isInside(windingAt(points, (i % 150) + 0.5, Math.floor(i / 150) + 0.5))),
      );
      expect(values.findIndex((value, i) => value !== expected[i])).toBe(-1);
    }
  });

  it('halftone a tint to its darkness, and keep yellow visible', () => {
    const toneOf = (color: number, flags = 0, opacity = 1) => {
      const canvas = new Canvas(64, 64);
      canvas.polygon(canvas.pen({ color, opacity }), [0, 0, 64, 0, 64, 64, 0, 64], flags);
      return canvas.ink('mono', { bandRows: 5 }).total() / 64 ** 2;
    };
    expect(toneOf(0x000000)).toBe(1);
    expect(toneOf(0x808080)).toBe(0.5);
    expect(toneOf(0xffff00)).toBe(0.125);
    expect(toneOf(0xffffff)).toBe(0);
    expect(toneOf(0x000000, 0, 0.25)).toBe(0.25);
    expect(toneOf(0xffff00, LINEWORK)).toBe(1);
  });

  it('show a sliver that lies between the rows', () => {
    const canvas = new Canvas(20, 6);
    canvas.rectangle(canvas.pen(), 2.2, 2.6, 17.8, 2.9);
    expect(canvas.ink('mono').runs(2)).toEqual([[2, 18]]);
  });
});

describe.each(['gray', 'mono'] as const)('clips in %s', (color) => {
  const flood = (canvas: Canvas) => canvas.group(() => canvas.line(canvas.pen({ weight: 999 }), 0, 0, 1, 1))!;

  it.each([0, CLIP_INVERTED])('keep the pixels on one side of a polygon (flags %d)', (flags) => {
    const random = seeded(7);
    for (const points of [star(random), star(random), [3.2, 4.7, 20.1, 4.7, 20.1, 19, 3.2, 19]]) {
      const canvas = new Canvas(SIZE, SIZE);
      const group = flood(canvas);
      canvas.beginPath().polygon(points);
      canvas.clippedInstance(group, IDENTITY, 1, flags);
      const { values } = canvas.ink(color);
      const isInside = (i: number) => windingAt(points, (i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5) !== 0;
      expect(values).toEqual(values.map((_, i) => Number(isInside(i) === !flags)));
    }
  });

  it('nest, and spare what was drawn before', () => {
    const canvas = new Canvas(20, 3);
    canvas.rectangle(canvas.pen(), 0, 0, 2, 3);
    const inner = canvas.group(() => {
      const group = flood(canvas);
      canvas.beginPath().polygon([0, 1.5, 12, -50, 12, 50]);
      canvas.clippedInstance(group, IDENTITY);
    })!;
    canvas.beginPath().polygon([7, -50, 7, 50, 20, 1.5]);
    canvas.clippedInstance(inner, IDENTITY);
    expect(canvas.ink(color).runs(1)).toEqual([
      [0, 2],
      [7, 12],
    ]);
  });
});
