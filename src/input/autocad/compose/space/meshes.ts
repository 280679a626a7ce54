/** Entities that are flat polygons, as facets. */
import {
  cross,
  dot,
  minus,
  moved,
  normalized,
  ORIGIN,
  scaled,
  type Vec3,
  vectorAt,
} from '../../../../base/geometry/vector.js';
import { type Edge, flattened } from '../../../../space/curves.js';
import { Facets } from '../../../../space/facets.js';
import type { PolyfaceMesh, PolygonMesh } from '../../model/entities.js';
import type { Surface } from '../parts/mesh.js';
import { pointsIn } from './wires.js';

export function polyfaceFacets({ points, faces }: PolyfaceMesh): Facets {
  const facets = new Facets();
  for (let at = 0; at + 3 < faces.length; at += 4) {
    const numbers = [faces[at], faces[at + 1], faces[at + 2], faces[at + 3]].filter(Boolean);
    const hiddenEdges = numbers.reduce((bits, number, i) => bits | (number < 0 ? 1 << i : 0), 0);
    facets.add(
      numbers.map((number) => vectorAt(points, 3 * (Math.abs(number) - 1))),
      hiddenEdges,
    );
  }
  return facets;
}

export function gridFacets({ points, m, n, closedM, closedN }: PolygonMesh): Facets {
  const facets = new Facets();
  const at = (row: number, column: number): Vec3 => vectorAt(points, 3 * ((row % m) * n + (column % n)));
  for (let row = 0; row < Math.max(1, closedM ? m : m - 1); row++) {
    for (let column = 0; column < Math.max(1, closedN ? n : n - 1); column++) {
      facets.add([at(row, column), at(row, column + 1), at(row + 1, column + 1), at(row + 1, column)]);
    }
  }
  return facets;
}

export function surfaceFacets({ points, faces }: Surface): Facets {
  const [facets, vertices] = [new Facets(), pointsIn(points)];
  for (const face of faces) facets.add(face.map((vertex) => vertices[vertex]));
  return facets;
}

/** A wide polyline with a thickness. `widths` has two for each edge. */
export function wallFacets(edges: readonly Edge[], widths: ArrayLike<number>, closed: boolean, lift: Vec3): Facets {
  const up = normalized(lift, ORIGIN);
  const pieces = edges
    .flatMap((edge, i) => {
      const points = flattened([edge], 0.02 * Math.max(widths[2 * i], widths[2 * i + 1]) || Infinity);
      const half = (k: number): number =>
        (widths[2 * i] + ((widths[2 * i + 1] - widths[2 * i]) * k) / (points.length - 1)) / 2;
      return points.slice(1).map((to, k) => {
        const side = normalized(cross(up, minus(to, points[k])), ORIGIN);
        return { ends: [points[k], to], halves: [half(k), half(k + 1)], side };
      });
    })
    .filter(({ side }) => side !== ORIGIN);
  const facets = new Facets();
  pieces.forEach(({ ends, halves, side }, i) => {
    const neighbours = closed ? [pieces.at(i - 1), pieces[(i + 1) % pieces.length]] : [pieces[i - 1], pieces[i + 1]];
    const [[a, d], [b, c]] = ends.map((end, k) => {
      const other = neighbours[k]?.side ?? side;
      const mitre = dot(side, other) > -0.9 ? scaled(moved(side, other), 1 / (1 + dot(side, other))) : side;
      return [moved(end, mitre, halves[k]), moved(end, mitre, -halves[k])];
    });
    const floor = [a, b, c, d];
    const roof = floor.map((corner) => moved(corner, lift));
    const joints = (neighbours[1] ? 2 : 0) | (neighbours[0] ? 8 : 0);
    for (const lid of [floor, roof]) facets.add(lid, joints);
    for (let k = 0; k < 4; k++) {
      const isSmooth = (end: number): boolean => dot(side, neighbours[end]?.side ?? ORIGIN) > 0.85;
      const posts = k % 2 ? 0 : (isSmooth(k ? 0 : 1) ? 2 : 0) | (isSmooth(k ? 1 : 0) ? 8 : 0);
      if (!(joints & (1 << k))) facets.add([floor[k], floor[(k + 1) % 4], roof[(k + 1) % 4], roof[k]], posts);
    }
  });
  return facets;
}
