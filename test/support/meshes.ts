import { cross, dot, vectorAt } from '../../src/base/geometry/vector.js';
import type { Mesh } from '../../src/kernel/solids.js';

/** The volume within some meshes, and how many sides of triangles no other triangle runs back along. */
export function measureMeshes(meshes: readonly Mesh[]) {
  const sides = new Map<string, number>();
  let volume = 0;
  for (const { points, triangles } of meshes) {
    for (let i = 0; i < triangles.length; i += 3) {
      const corners = [0, 1, 2].map((k) => vectorAt(points, 3 * triangles[i + k]));
      volume += dot(corners[0], cross(corners[1], corners[2])) / 6;
      const names = corners.map(({ x, y, z }) => `${x} ${y} ${z}`);
      names.forEach((from, k) => {
        const to = names[(k + 1) % 3];
        const key = from < to ? `${from},${to}` : `${to},${from}`;
        if (from !== to) sides.set(key, (sides.get(key) ?? 0) + (from < to ? 1 : -1));
      });
    }
  }
  return { volume, openSides: [...sides.values()].filter(Boolean).length };
}
