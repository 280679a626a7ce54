import { describe, expect, it } from 'vitest';
import { Canvas } from '../../support/canvas.js';
import { seeded } from '../../support/random.js';
import { distanceTo, errorOf } from '../../support/reference.js';

const SIZE = 28;

function strokeOf(points: number[], weight: number) {
  const canvas = new Canvas(SIZE, SIZE);
  canvas.polyline(canvas.pen({ weight }), points);
  return { canvas, shape: (x: number, y: number) => distanceTo(points, x, y) <= weight / 2 };
}

describe('anti-aliased strokes', () => {
  it('keep a segment within 0.22 of the supersampled truth in any pixel, and 0.05 on average', () => {
    const { between } = seeded(1);
    // The worst pixel is the round end of a line one pixel wide, which is drawn as full but covers pi/4.
    for (let trial = 0; trial < 120; trial++) {
      const points = [0, 0, 0, 0].map(() => between(-1, SIZE + 1));
      const { canvas, shape } = strokeOf(points, trial % 3 === 0 ? 1 : between(1, 9));
      const { worst, mean } = errorOf(canvas.ink(), shape);
      expect(worst, `${points}`).toBeLessThan(0.22);
      expect(mean, `${points}`).toBeLessThan(0.05);
    }
  });

  it('draw level and upright segments as they draw those that are all but that', () => {
    const { between } = seeded(5);
    for (let trial = 0; trial < 100; trial++) {
      const [across, from, to] = [0, 0, 0].map(() => between(-3, SIZE + 3));
      const weight = between(1, 9);
      const [straight, askew] = [0, 0.002].map((lean) => {
        const points = trial % 2 ? [across, from, across + lean, to] : [from, across, to, across + lean];
        return strokeOf(points, weight).canvas.ink().values;
      });
      expect(Math.max(...straight.map((value, i) => Math.abs(value - askew[i])))).toBeLessThan(0.005);
    }
  });

  it('keep a polyline that crosses itself within 0.5 where its parts meet, and 0.04 on average', () => {
    const { between } = seeded(2);
    for (let trial = 0; trial < 40; trial++) {
      const points = Array.from({ length: 10 }, () => between(0, SIZE));
      const { canvas, shape } = strokeOf(points, between(1, 5));
      const { worst, mean } = errorOf(canvas.ink(), shape);
      expect(worst, `${points}`).toBeLessThan(0.5);
      expect(mean, `${points}`).toBeLessThan(0.04);
    }
  });

  it.each([1, 0.5])('leave no beads where separate lines of opacity %d meet', (opacity) => {
    const canvas = new Canvas(40, 8);
    for (let x = -2; x < 40; x += 3.3) canvas.line(canvas.pen({ weight: 2, opacity }), x, 3.7, x + 3.3, 3.7);
    const ink = canvas.ink();
    for (const y of [2, 3, 4]) expect(new Set(ink.row(y)).size).toBe(1);
    expect(ink.total() / 40).toBeCloseTo(2 * opacity, 1);
  });

  it('lay a later colour over an earlier one', () => {
    const canvas = new Canvas(4, 4);
    canvas.line(canvas.pen({ color: 0xff0000, weight: 20 }), 0, 2, 4, 2);
    canvas.line(canvas.pen({ color: 0x0000ff }), -9, 1, 9, 1);
    const rgba = canvas.encode();
    expect([...rgba.subarray(0, 4)]).toEqual([127, 0, 128, 255]);
    expect([...rgba.subarray(32, 36)]).toEqual([255, 0, 0, 255]);
  });

  it('stay exact when the ends are far off the page', () => {
    const { canvas } = strokeOf([10 - 1e9, 10 - 1e9, 10 + 1e9, 10 + 1e9], 3);
    expect(errorOf(canvas.ink(), (x, y) => Math.abs(x - y) / Math.SQRT2 <= 1.5).worst).toBeLessThan(0.1);
  });
});

describe('bilevel strokes', () => {
  it('ink exactly the pixels whose centres are within half the width', () => {
    const { between, integer, pick } = seeded(3);
    for (let trial = 0; trial < 400; trial++) {
      const [x, y] = [between(-4, SIZE + 4), between(-4, SIZE + 4)];
      const points = [x, y, pick([x, between(0, SIZE), between(0, SIZE)]), pick([y, between(0, SIZE), y + 1e-7])];
      const weight = integer(2, 12);
      const ink = strokeOf(points, weight).canvas.ink('mono');
      const wrong = [...ink.values].filter((value, i) => {
        const excess = distanceTo(points, (i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5) - weight / 2;
        return Math.abs(excess) > 1e-4 && value !== Number(excess < 0);
      });
      expect(wrong, `${points} ${weight}`).toEqual([]);
    }
  });

  it('leave no gap in the thinnest line, at any angle', () => {
    const { between } = seeded(4);
    for (let trial = 0; trial < 200; trial++) {
      const angle = between(0, Math.PI);
      const [x, y, dx, dy] = [between(13, 15), between(13, 15), 12 * Math.cos(angle), 12 * Math.sin(angle)];
      const ink = strokeOf([x - dx, y - dy, x + dx, y + dy], 0).canvas.ink('mono');
      const reached = new Set([ink.values.indexOf(1)]);
      for (const i of reached) {
        for (const step of [1, SIZE - 1, SIZE, SIZE + 1])
          for (const j of [i - step, i + step]) if (ink.values[j]) reached.add(j);
      }
      expect(reached.size).toBe(ink.total());
      expect(reached.size).toBeGreaterThanOrEqual(2 * Math.max(Math.abs(dx), Math.abs(dy)) - 1);
    }
  });

  it('leave ink for a dot that falls between pixel centres', () => {
    expect(strokeOf([5, 5, 5, 5], 0).canvas.ink('mono').total()).toBe(1);
  });

  it('give parallel lines of one pen the same width wherever they fall', () => {
    for (const x of [10, 10.25, 10.5, 10.75]) {
      const [[from, to]] = strokeOf([x, 0, x, SIZE], 2.6).canvas.ink('mono').runs(9);
      expect(to - from).toBe(3);
    }
  });

  it('ink every colour but that of the paper, which erases', () => {
    const canvas = new Canvas(9, 3);
    canvas.line(canvas.pen({ color: 0xffff00 }), -1, 1.5, 10, 1.5);
    canvas.line(canvas.pen({ color: 0xffffff, weight: 3 }), 4.5, -9, 4.5, 9);
    expect(canvas.ink('mono').row(1)).toEqual([1, 1, 1, 0, 0, 0, 1, 1, 1]);
  });

  it('are still exact at the far end of a page a million pixels wide', () => {
    const canvas = new Canvas(1_000_000, 4);
    canvas.line(canvas.pen({ weight: 2 }), 999_990.49, -99, 999_990.49, 99);
    canvas.line(canvas.pen({ weight: 2 }), 999_995.51, -99, 999_995.51, 99);
    expect(canvas.ink('mono').runs(2)).toEqual([
      [999_989, 999_991],
      [999_995, 999_997],
    ]);
  });
});
