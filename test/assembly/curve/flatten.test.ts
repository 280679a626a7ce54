import { describe, expect, it } from 'vitest';
import { placement } from '../../../src/base/geometry/matrix.js';
import { measureExtents } from '../../../src/kernel/plotter.js';
import type { PathWriter } from '../../../src/scene/path.js';
import { Canvas } from '../../support/canvas.js';
import { seeded } from '../../support/random.js';
import { distanceTo } from '../../support/reference.js';

const SIZE = 64;
/** The stated tolerance, and one grey level. */
const TOLERANCE = 0.1 + 1 / 255;

type Curve = (t: number) => number[];

const samples = (curve: Curve, count = 500) => Array.from({ length: count + 1 }, (_, i) => curve(i / count)).flat();

/** The grey of a thin line's pixel says how far its centre is from the chords that were drawn. */
function strayOf(trace: (path: PathWriter) => void, distance: (x: number, y: number) => number) {
  const canvas = new Canvas(SIZE, SIZE);
  trace(canvas.beginPath());
  canvas.stroke(canvas.pen());
  const ink = canvas.ink();
  expect(ink.total()).toBeGreaterThan(0);
  const expected = (i: number) => Math.max(0, 1 - distance((i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5));
  return Math.max(...ink.values.map((value, i) => Math.abs(value - expected(i))));
}

function strayFrom(trace: (path: PathWriter) => void, curve: Curve) {
  const points = samples(curve);
  return strayOf(trace, (x, y) => distanceTo(points, x, y));
}

/** By the recursive definition of the basis functions. */
function nurbsCurve(degree: number, knots: number[], points: number[], weights: number[]): Curve {
  const basis = (i: number, p: number, t: number): number => {
    if (p === 0) return Number(knots[i] <= t && t < knots[i + 1]);
    const rising = ((t - knots[i]) / (knots[i + p] - knots[i])) * basis(i, p - 1, t);
    const falling = ((knots[i + p + 1] - t) / (knots[i + p + 1] - knots[i + 1])) * basis(i + 1, p - 1, t);
    return (rising || 0) + (falling || 0);
  };
  return (share) => {
    const t = knots[degree] + (knots[weights.length] - knots[degree]) * share * (1 - 1e-12);
    const terms = weights.map((weight, i) => weight * basis(i, degree, t));
    const total = terms.reduce((sum, term) => sum + term);
    return [0, 1].map((axis) => terms.reduce((sum, term, i) => sum + term * points[2 * i + axis], 0) / total);
  };
}

describe('curves stay within a tenth of a pixel', () => {
  const { between, integer, pick } = seeded(8);

  it('elliptical arcs, sheared and in either direction', () => {
    for (let trial = 0; trial < 20; trial++) {
      const [ux, uy, vx, vy] = [0, 0, 0, 0].map(() => between(-22, 22));
      const [start, sweep] = [between(-7, 7), between(-6.2, 6.2)];
      const curve: Curve = (t) => {
        const [cos, sin] = [Math.cos(start + t * sweep), Math.sin(start + t * sweep)];
        return [32 + ux * cos + vx * sin, 32 + uy * cos + vy * sin];
      };
      expect(strayFrom((path) => path.ellipse(32, 32, ux, uy, vx, vy, start, sweep), curve)).toBeLessThan(TOLERANCE);
    }
  });

  it('cubic Béziers, with loops and cusps', () => {
    for (let trial = 0; trial < 20; trial++) {
      const p = Array.from({ length: 8 }, () => between(0, SIZE));
      const trace = (path: PathWriter) => {
        path.moveTo(p[0], p[1]);
        path.cubicTo(p[2], p[3], p[4], p[5], p[6], p[7]);
      };
      expect(strayFrom(trace, nurbsCurve(3, [0, 0, 0, 0, 1, 1, 1, 1], p, [1, 1, 1, 1]))).toBeLessThan(TOLERANCE);
    }
  });

  it('NURBS of degree 2 to 6, rational, clamped or not', () => {
    for (let trial = 0; trial < 20; trial++) {
      const degree = integer(2, 6);
      const count = degree + integer(1, 3);
      const clamped = pick([true, false]);
      let knot = 0;
      const knots = Array.from({ length: count + degree + 1 }, (_, i) =>
        clamped && (i <= degree || i > count) ? knot : (knot += between(0.5, 2)),
      );
      const points = Array.from({ length: 2 * count }, () => between(0, SIZE));
      const weights = Array.from({ length: count }, () => between(0.5, 2));
      const curve = nurbsCurve(degree, knots, points, weights);
      expect(strayFrom((path) => path.nurbs(degree, knots, points, weights), curve)).toBeLessThan(TOLERANCE + 0.01);
    }
  });

  it.each([100, 1e5, 1e10])('a circle with a radius of %d pixels, as an arc and as a NURBS', (radius) => {
    const [cx, cy] = [32 - radius * 0.6, 32 - radius * 0.8];
    const distance = (x: number, y: number) => Math.abs(Math.hypot(x - cx, y - cy) - radius);
    const square = [1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1, 1, 0].map(
      (v, i) => v * radius + (i % 2 ? cy : cx),
    );
    const weights = Array.from({ length: 9 }, (_, i) => (i % 2 ? Math.SQRT1_2 : 1));
    const knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];
    expect(strayOf((path) => path.arc(cx, cy, radius, 0, 2 * Math.PI), distance)).toBeLessThan(TOLERANCE);
    expect(strayOf((path) => path.nurbs(2, knots, square, weights), distance)).toBeLessThan(TOLERANCE);
  });
});

describe('extents', () => {
  it('follow the extremes of arcs and Béziers in a turned and stretched block', () => {
    const { between, pick } = seeded(9);
    for (let trial = 0; trial < 200; trial++) {
      const start = pick([0, Math.PI / 2, Math.PI, between(0, 7)]);
      const sweep = pick([Math.PI, 2 * Math.PI, 1.5 * Math.PI, between(-6, 6)]);
      const p = Array.from({ length: 8 }, () => between(-1, 1));
      const matrix = placement(5, 7, pick([0, between(0, 7)]), 3, pick([3, -1]));
      const canvas = new Canvas(1, 1);
      const group = canvas.group(() => {
        const path = canvas.beginPath();
        if (trial % 2) path.arc(0, 0, 1, start, sweep);
        else if (trial % 4) path.nurbs(3, [0, 0, 0, 0, 1, 1, 1, 1], p);
        else {
          path.moveTo(p[0], p[1]);
          path.cubicTo(p[2], p[3], p[4], p[5], p[6], p[7]);
        }
        canvas.stroke(canvas.pen());
      })!;
      canvas.instance(group, matrix);
      const arc: Curve = (t) => [Math.cos(start + t * sweep), Math.sin(start + t * sweep)];
      const curve = trial % 2 ? arc : nurbsCurve(3, [0, 0, 0, 0, 1, 1, 1, 1], p, [1, 1, 1, 1]);
      const [xs, ys] = [0, 1].map((axis) =>
        samples((t) => [matrix[axis] * curve(t)[0] + matrix[2 + axis] * curve(t)[1] + matrix[4 + axis]], 300),
      );
      const expected = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
      measureExtents(canvas.finish())!.forEach((side, i) => expect(side).toBeCloseTo(expected[i], 3));
    }
  });

  it('leave out rays and what a clip hides', () => {
    const canvas = new Canvas(1, 1);
    canvas.ray(canvas.pen(), 99, 99, 1, 0);
    expect(measureExtents(canvas.finish())).toBeUndefined();
    const group = canvas.group(() => {
      canvas.line(canvas.pen(), 1, 2, 50, 2);
      canvas.line(canvas.pen(), 70, 5, 80, 9);
    })!;
    canvas.beginPath().polygon([0, 0, 10, 0, 10, 10, 0, 10]);
    canvas.clippedInstance(group, placement(0, 0, 0, 1));
    expect(measureExtents(canvas.finish())).toEqual([1, 2, 10, 2]);
  });
});
