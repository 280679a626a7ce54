import { describe, expect, it } from 'vitest';
import { readBodies } from '../../src/input/autocad/acis/topology.js';
import { splinePoint, trimmed } from '../../src/space/nurbs.js';
import { Tessellator } from '../../src/space/tessellate.js';
import { bowl, box, cone, sabOf, sphere, splineCylinder, torus } from '../support/acis.js';
import { measureMeshes } from '../support/meshes.js';
import { seeded } from '../support/random.js';

const { PI } = Math;
const BODIES: Record<string, (a: number, b: number) => [sat: string, volume: number]> = {
  box: (a, b) => [box([a, b, 2]), 2 * a * b],
  cylinder: (a, b) => [cone(a, a, b), PI * a * a * b],
  cone: (a, b) => [cone(a, 0, b), (PI * a * a * b) / 3],
  funnel: (a, b) => [cone(a, 2 * a, b), (7 * PI * a * a * b) / 3],
  sphere: (a) => [sphere(a), (4 * PI * a ** 3) / 3],
  bowl: (a) => [bowl(a), (2 * PI * a ** 3) / 3],
  torus: (a, b) => [torus(a + b, b), 2 * PI * PI * (a + b) * b * b],
  'NURBS cylinder': (a, b) => [splineCylinder(a, b), PI * a * a * b],
};

describe.each(Object.entries(BODIES))('a %s', (_, make) => {
  it('is closed and has its volume, from SAT and from SAB', () => {
    const random = seeded(17);
    for (let i = 0; i < 4; i++) {
      const [sat, volume] = make(random.between(1, 4), random.between(1, 4));
      const [{ faces }] = readBodies(i % 2 ? sabOf(sat) : Buffer.from(sat));
      const tessellator = new Tessellator(random.between(0.001, 0.002));
      const measured = measureMeshes(faces.map((face) => tessellator.meshOf(face)!));
      expect(measured.openSides).toBe(0);
      expect(Math.abs(measured.volume / volume - 1)).toBeLessThan(0.015);
    }
  });
});

it('trims a spline without changing it', () => {
  const random = seeded(3);
  const poles = Array.from({ length: 6 * 4 }, () => random.between(1, 2));
  const spline = { degree: 3, knots: [0, 0, 0, 0, 1, 2.5, 4, 4, 4, 4], poles };
  const part = trimmed(spline, 0.4, 3.1);
  expect([part.knots[0], part.knots[part.knots.length - 1]]).toEqual([0.4, 3.1]);
  for (const t of [0.4, 0.9, 1.7, 2.5, 3.1]) expect(splinePoint(part, t).y).toBeCloseTo(splinePoint(spline, t).y, 12);
});
