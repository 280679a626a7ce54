import { describe, expect, it } from 'vitest';
import { DamageError } from '../../../src/base/damage.js';
import { type Transform, UNMOVED } from '../../../src/base/geometry/transform.js';
import { norm, type Vec3, X_AXIS, Z_AXIS } from '../../../src/base/geometry/vector.js';
import { readAcis } from '../../../src/kernel/solids.js';
import { CUBIC_TO, LINE_TO, MOVE_TO, NURBS } from '../../../src/scene/layout.js';
import { curvedEdge, flattened } from '../../../src/space/curves.js';
import { bowl, box, cone, sphere, splineCylinder, torus, wire } from '../../support/acis.js';
import { wireframeOf } from '../../support/wireframes.js';

const FRONT: Transform = { ...UNMOVED, x: X_AXIS, y: Z_AXIS };
const read = (sat: string) => readAcis(Buffer.from(sat))[0];
const near = (numbers: number[], digits = 9) => numbers.map((value) => expect.closeTo(value, digits));
const isolinesOf = (sat: string, count: number) => read(sat).tessellate(0.001, Infinity).isolines(count);

describe('a NURBS curve', () => {
  it('is flattened within the tolerance, with every point on it', () => {
    const weight = Math.SQRT1_2;
    const poles = [1, 0, 0, 1, weight, 0, weight, weight, 0, 0, 1, 1];
    const points = flattened(
      [curvedEdge({ kind: 'spline', degree: 2, knots: [0, 0, 0, 1, 1, 1], poles }, 1, 0)],
      0.002,
    );
    expect([points[0].z, points.at(-1)!.x]).toEqual([1, 1]);
    points.slice(1).forEach((point, i) => {
      expect(norm(point)).toBeCloseTo(1, 12);
      expect(Math.hypot(point.x + points[i].x, point.z + points[i].z) / 2).toBeGreaterThan(0.998);
    });
  });

  it('is trimmed to its edge exactly', () => {
    // The parabola y = x², with x from 0 to 4 and a knot at 2.
    const curve = 'intcurve forward { exactcur full nubs 2 open 3 0 2 2 1 4 2 0 0 0 1 0 0 3 8 0 4 16 0 } I I';
    const knots = [1, 1, 1, 2, 2, 3, 3, 3];
    const poles = [1, 1, 1, 1.5, 2, 1, 2, 4, 1, 2.5, 6, 1, 3, 9, 1];
    expect(wireframeOf(read(wire(curve, [1, 1, 0], 1, [3, 9, 0], 3))).items).toEqual([
      near([MOVE_TO, 1, 1, NURBS, 2, 5, ...knots, ...poles]),
    ]);
  });
});

describe('isolines', () => {
  it('run up a cone from its quadrants', () => {
    const lines = wireframeOf(read(cone(2, 0, 3)), { isolines: 4 }, FRONT).items.slice(1);
    expect(lines).toEqual([2, 0, -2, 0].map((x) => near([MOVE_TO, x, 0, LINE_TO, 0, 3], 4)));
  });

  it('run up a NURBS cylinder, and once around it', () => {
    const lines = isolinesOf(splineCylinder(2, 3), 2);
    const endsOf = (line: Vec3[]) => [line[0], line.at(-1)!].flatMap(({ x, y, z }) => [x, y, z]);
    expect(lines.map(endsOf)).toEqual([
      near([2, 0, 0, 2, 0, 3], 4),
      near([-2, 0, 0, -2, 0, 3], 4),
      near([2, 0, 1.5, 2, 0, 1.5], 4),
    ]);
  });

  it('end at the rim of a bowl', () => {
    const heights = isolinesOf(bowl(2), 4).map((line) => [line[0].z, line.at(-1)!.z]);
    const parallels = [near([-Math.sqrt(3), -Math.sqrt(3)], 4), near([-1, -1], 4)];
    expect(heights).toEqual([...Array(4).fill(near([-2, 0], 4)), ...parallels]);
  });

  it('stay within a thousandth of the circles of a torus, between their points too', () => {
    // From the front, the first is the circle of radius 1 about (3, 0).
    const [circle] = wireframeOf(read(torus(3, 1)), { isolines: 4 }, FRONT).items;
    expect(circle.length).toBeGreaterThan(12 * 7);
    for (let at = 3; at < circle.length; at += 7) {
      expect(circle[at]).toBe(CUBIC_TO);
      const middle = (k: number) =>
        (circle[at - 2 + k] + 3 * (circle[at + 1 + k] + circle[at + 3 + k]) + circle[at + 5 + k]) / 8;
      expect(Math.abs(Math.hypot(middle(0) - 3, middle(1)) - 1)).toBeLessThan(0.001);
    }
  });
});

describe('silhouettes', () => {
  it('are the sides of a cylinder', () => {
    const lines = wireframeOf(read(cone(2, 2, 3)), { hasSilhouettes: true }, FRONT).items.slice(2);
    const described = lines.map(([, x0, y0, , x1, y1]) => [x0, x1, Math.abs(y1 - y0)]).sort((a, b) => a[0] - b[0]);
    expect(described).toEqual([near([-2, -2, 3], 6), near([2, 2, 3], 6)]);
  });

  it('lie where the rays from an eye touch a sphere', () => {
    const eye = { position: { x: 0, y: 0, z: 4 }, weight: 1 };
    const points = read(sphere(2)).tessellate(0.001, Infinity).silhouettes(eye).flat();
    expect(points.length).toBeGreaterThan(20);
    for (const { z } of points) expect(z).toBeCloseTo(1, 2);
  });

  it('are all that a wireframe tessellates a face for', () => {
    const trianglesOf = (sat: string, hasSilhouettes: boolean, view: Transform) =>
      wireframeOf(read(sat), { isolines: 4, hasSilhouettes }, view).triangleCount;
    // A face without a mesh counts for less towards the limit than its mesh would.
    expect(trianglesOf(torus(3, 1), false, FRONT)).toBeLessThan(trianglesOf(torus(3, 1), true, FRONT));
    expect(trianglesOf(box([1, 2, 3]), true, FRONT)).toBe(0);
    for (const sat of [cone(2, 2, 3), cone(2, 0, 3)]) {
      expect(trianglesOf(sat, true, UNMOVED)).toBe(trianglesOf(sat, false, UNMOVED));
      expect(trianglesOf(sat, true, FRONT)).toBeGreaterThan(trianglesOf(sat, false, FRONT));
    }
  });
});

it('counts a face that has only isolines towards the limit on faces', () => {
  expect(wireframeOf(read(torus(3, 1)), { isolines: 4 }).triangleCount).toBeGreaterThan(100);
});

it('refuses a body whose many edges refer to one long spline', () => {
  const knots = Array.from({ length: 20_000 }, (_, i) => `${i} 1`).join(' ');
  const poles = Array.from({ length: 20_000 }, (_, i) => `${i} ${i % 2} 0`).join(' ');
  const records = (count: number) => [
    'body $-1 $-1 $1 $-1',
    'wire $-1 $-1 $5',
    'vertex $-1 $-1 $3',
    'point $-1 0 0 0',
    `intcurve-curve $-1 forward { exactcur nubs 1 open 20000 ${knots} ${poles} }`,
    ...Array.from({ length: count }, (_, i) => [
      `coedge $-1 $${i + 1 < count ? 7 + 2 * i : -1} $-1 $-1 $${6 + 2 * i} forward`,
      'edge $-1 $2 0 $2 19999 $-1 $4 forward',
    ]).flat(),
  ];
  const edgesOf = (count: number) =>
    read(`106 0 1 0\n${records(count).join(' #\n')} #`)
      .tessellate(1, 0)
      .edges();
  expect(edgesOf(2).map((points) => points.length)).toEqual([20_000, 20_000]);
  expect(() => edgesOf(5000)).toThrow('too long');
});

it('refuses a wireframe with a coordinate that no Scene can hold', () => {
  expect(() => wireframeOf(read(box([1e31, 1, 1])))).toThrow(DamageError);
});
