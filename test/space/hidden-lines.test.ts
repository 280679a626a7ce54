import { expect, it } from 'vitest';
import { cross, dot, minus, moved, type Vec3, Z_AXIS } from '../../src/base/geometry/vector.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { visibleParts } from '../../src/kernel/hidden-lines.js';
import { seeded } from '../support/random.js';

/** Möller and Trumbore's test, for a ray towards the eye. */
function hits(point: Vec3, [a, b, c]: Vec3[]) {
  const [ab, ac, offset] = [minus(b, a), minus(c, a), minus(point, a)];
  const [p, q] = [cross(Z_AXIS, ac), cross(offset, ab)];
  const [u, v, distance] = [dot(offset, p), dot(Z_AXIS, q), dot(ac, q)].map((value) => value / dot(ab, p));
  return u >= 0 && v >= 0 && u + v <= 1 && distance > 0;
}

function occluders(triangles: Vec3[][]) {
  return {
    vertices: Float64Array.from(triangles.flat().flatMap(({ x, y, z }) => [x, y, z, 0])),
    triangles: Int32Array.from(triangles.flatMap((_, i) => [3 * i, 3 * i + 1, 3 * i + 2, 0])),
    biases: new Float32Array(triangles.length).fill(1e-9),
    box: [-4, -4, 14, 14] as const,
  };
}

const numbersOf = (segments: Vec3[][]) => Float64Array.from(segments.flat().flatMap(({ x, y, z }) => [x, y, z]));

it.each([1, 2, 3, 4])('agrees with a ray caster, seed %i', (seed) => {
  const random = seeded(seed);
  const point = (low: number, high: number) => ({
    x: random.between(low, high),
    y: random.between(low, high),
    z: random.between(low, high),
  });
  const triangles = Array.from({ length: 40 * seed }, () => point(0, 10)).map((center) =>
    [0, 1, 2].map(() => moved(center, point(-3, 3))),
  );
  const segments = Array.from({ length: 60 }, () => [point(-5, 15), point(0, 10)]);
  const parts = visibleParts(occluders(triangles), numbersOf(segments), DEFAULT_LIMITS);
  const [ours, cast]: boolean[][] = [[], []];
  segments.forEach(([from, to], i) => {
    for (let share = 0.01; share < 1; share += 0.02) {
      ours.push(
        parts.some((segment, at) => at % 3 === 0 && segment === i && parts[at + 1] < share && share < parts[at + 2]),
      );
      cast.push(!triangles.some((triangle) => hits(moved(from, minus(to, from), share), triangle)));
    }
  });
  expect(ours).toEqual(cast);
  expect(new Set(cast).size).toBe(2);
});

it('leaves no gap where triangles meet, and does not hide what lies on them', () => {
  const [a, b, c, d] = [
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ].map(([x, y]) => ({ x, y, z: 0.3 * x }));
  const segments = [
    [a, c],
    [b, d],
    [moved(a, Z_AXIS, -1), moved(c, Z_AXIS, -1)],
    [moved(b, Z_AXIS, -1), moved(d, Z_AXIS, -1)],
  ];
  expect([
    ...visibleParts(
      occluders([
        [a, b, c],
        [a, d, c],
      ]),
      numbersOf(segments),
      DEFAULT_LIMITS,
    ),
  ]).toEqual([0, 0, 1, 1, 0, 1]);
});

it('gives up on a heap of faces', () => {
  const triangle = [
    { x: 0, y: 0, z: 1 },
    { x: 9, y: 0, z: 0 },
    { x: 0, y: 9, z: 0 },
  ];
  const heap = occluders(Array(200).fill(triangle));
  expect(() =>
    visibleParts(heap, numbersOf(Array(200).fill(triangle.slice(1))), { ...DEFAULT_LIMITS, maxFaces: 10 }),
  ).toThrow(/maxFaces/);
});
