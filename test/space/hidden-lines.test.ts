import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { cross, dot, minus, moved, type Vec3, Z_AXIS } from '../../src/base/geometry/vector.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { visibleParts } from '../../src/kernel/hidden-lines.js';
import { seeded } from '../support/random.js';
import { STACKS } from '../support/stacks.js';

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

it('refuses more tests than the limit on faces allows', () => {
  const triangle = [
    { x: 0, y: 0, z: 1 },
    { x: 9, y: 0, z: 0 },
    { x: 0, y: 9, z: 0 },
  ];
  const heap = occluders(Array(200).fill(triangle));
  expect(() =>
    visibleParts(heap, numbersOf(Array(200).fill(triangle.slice(1))), { ...DEFAULT_LIMITS, maxFaces: 1 }),
  ).toThrow(/maxFaces/);
});

describe.each(Object.entries(STACKS))('a stack of faces: %s', (_, stack) => {
  const VIEWS = [
    { azimuth: Math.PI / 4, tilt: 0.955 },
    { azimuth: 0, tilt: 0 },
    { azimuth: 0.3, tilt: 1.4 },
  ];

  function seen(count: number, { azimuth, tilt }: (typeof VIEWS)[number]) {
    const faces = stack(count).map((face) =>
      face.map(({ x, y, z }) => {
        const away = y * Math.cos(azimuth) - x * Math.sin(azimuth);
        return {
          x: x * Math.cos(azimuth) + y * Math.sin(azimuth),
          y: away * Math.cos(tilt) + z * Math.sin(tilt),
          z: z * Math.cos(tilt) - away * Math.sin(tilt),
        };
      }),
    );
    const triangles = faces.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]);
    return {
      faces: { ...occluders(triangles), box: [-150, -150, 150, 150] as const },
      edges: faces.flatMap((face) => face.map((corner, i) => [corner, face[(i + 1) % 4]])),
    };
  }

  it.each(VIEWS)('takes at most 2,000 tests for each of 6,000 faces, from %o', (view) => {
    // Testing every edge against every triangle would take 48,000. The limit allows 500 for each face that it counts.
    const { faces, edges } = seen(6000, view);
    faces.biases.fill(1e-3);
    expect(() => visibleParts(faces, numbersOf(edges), { ...DEFAULT_LIMITS, maxFaces: 4 * 6000 })).not.toThrow();
  });

  it.each(VIEWS)('leaves the same of an edge among all the others as of that edge alone, from %o', (view) => {
    // One edge alone is cut by the grid. Among all the others, the later edges are cut by the tree.
    const { faces, edges } = seen(600, view);
    faces.biases.fill(1e-3);
    const together = visibleParts(faces, numbersOf(edges), DEFAULT_LIMITS);
    for (let i = edges.length - 1; i >= 0; i -= 61) {
      const alone = visibleParts(faces, numbersOf([edges[i]]), DEFAULT_LIMITS).filter((_, at) => at % 3 > 0);
      const own = together.filter((_, at) => at % 3 > 0 && together[at - (at % 3)] === i);
      expect([...own]).toEqual([...alone].map((share): unknown => expect.closeTo(share, 6)));
    }
  });
});

it('draws 10,000 stacked plates within the work that their 20,000 triangles allow', async () => {
  const file = readFileSync(new URL('../cases/hidden-stack-10000.dxf.gz', import.meta.url));
  const options = { view: 'iso', shade: 'hidden', size: 200, maxFaces: 20_000, workers: 0 } as const;
  const { data, width, height, warnings } = await render(file, { ...options, format: 'raw', color: 'gray' });
  const inMiddleAt = (share: number): number => data[Math.floor(share * height) * width + (width >> 1)];
  // The top plate hides all that is behind it, and the front edges of the others merge into black sides.
  expect([inMiddleAt(0.35), inMiddleAt(0.8) < 16, warnings]).toEqual([255, true, []]);
});
