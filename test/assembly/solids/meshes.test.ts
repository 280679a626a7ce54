import { describe, expect, it } from 'vitest';
import { cross, dot, minus, norm, type Vec3, vectorAt, Z_AXIS } from '../../../src/base/geometry/vector.js';
import { type Mesh, polygon, prism, readAcis } from '../../../src/kernel/solids.js';
import { curvedEdge, straightEdge } from '../../../src/space/curves.js';
import { bowl, box, cone, extrudedArc, sabOf, sphere, splineCylinder, torus } from '../../support/acis.js';
import { measureMeshes } from '../../support/meshes.js';
import { seeded } from '../../support/random.js';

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
      const [body] = readAcis(i % 2 ? sabOf(sat) : Buffer.from(sat));
      const measured = measureMeshes(body.tessellate(random.between(0.001, 0.002), Infinity).meshes);
      expect(measured.openSides).toBe(0);
      expect(Math.abs(measured.volume / volume - 1)).toBeLessThan(0.015);
    }
  });
});

const meshOf = (sat: string, face: number) => readAcis(Buffer.from(sat))[0].tessellate(0.001, Infinity).meshes[face];
const vectorsIn = (numbers: ArrayLike<number>) =>
  Array.from({ length: numbers.length / 3 }, (_, i) => vectorAt(numbers, 3 * i));

it('gives a NURBS cylinder the points and the normals of a cylinder', () => {
  const { points, normals } = meshOf(splineCylinder(2, 3), 2);
  expect(points.length).toBeGreaterThan(100);
  vectorsIn(points).forEach(({ x, y }, i) => {
    expect(Math.hypot(x, y)).toBeCloseTo(2, 9);
    expect(norm(minus(vectorAt(normals, 3 * i), { x: x / 2, y: y / 2, z: 0 }))).toBeLessThan(0.001);
  });
});

it('builds the surface of an extrusion from its profile', () => {
  const { points, normals } = meshOf(extrudedArc(2, 1), 0);
  const corner = vectorsIn(points).findIndex(({ x, y, z }) => x === 0 && y === 2 && z === 1);
  expect(vectorAt(normals, 3 * corner).y).toBeCloseTo(1, 6);
});

it('stops tessellating at the limit', () => {
  const { meshes, triangleCount } = readAcis(Buffer.from(box([1, 1, 1])))[0].tessellate(1, 5);
  expect([meshes.length, triangleCount]).toEqual([3, 6]);
});

it('lifts a circle to a cylinder with lids', () => {
  const axes = { center: { x: 0, y: 0, z: 0 }, a: { x: 2, y: 0, z: 0 }, b: { x: 0, y: 2, z: 0 } };
  const body = prism([curvedEdge({ kind: 'ellipse', ...axes }, 0, 2 * PI)], { x: 0, y: 0, z: 3 }, true);
  const tessellation = body.tessellate(0.001, Infinity);
  expect(tessellation.edges()).toHaveLength(2);
  // The lower lid lies at z = 0, so which way it faces adds nothing to the volume.
  expect(measureMeshes(tessellation.meshes).volume).toBeCloseTo(12 * PI, 1);
});

describe('a polygon that is not convex', () => {
  const areasOf = ({ points, triangles }: Mesh) =>
    Array.from({ length: triangles.length / 3 }, (_, i) => {
      const [a, b, c] = [0, 1, 2].map((k) => vectorAt(points, 3 * triangles[3 * i + k]));
      return dot(cross(minus(b, a), minus(c, a)), Z_AXIS) / 2;
    });
  const expectFilled = (corners: Vec3[]) => {
    const sides = corners.map((corner, i) => straightEdge(corner, corners[(i + 1) % corners.length]));
    const areas = areasOf(polygon(sides, Z_AXIS).tessellate(Infinity, Infinity).meshes[0]);
    const area = sides.reduce((sum, { start, end }) => sum + cross(start, end).z / 2, 0);
    expect(areas).toHaveLength(corners.length - 2);
    expect(areas.reduce((sum, part) => sum + Math.abs(part), 0) / area).toBeCloseTo(1, 9);
  };

  it('is filled exactly when it is a star of long spikes', () => {
    const random = seeded(5);
    for (let count = 5; count < 400; count += 37) {
      expectFilled(
        Array.from({ length: count }, (_, i) => {
          const radius = random.between(1, 50);
          return { x: radius * Math.cos((2 * PI * i) / count), y: radius * Math.sin((2 * PI * i) / count), z: 0 };
        }),
      );
    }
  });

  it('is filled exactly when it is a comb, whose corners lie on two lines', () => {
    const teeth = Array.from({ length: 800 }, (_, i) => ({ x: 400 - ((i + 1) >> 1), y: i & 2 ? 1 : 90, z: 0 }));
    expectFilled([{ x: 0, y: 0, z: 0 }, { x: 400, y: 0, z: 0 }, ...teeth]);
  });
});
