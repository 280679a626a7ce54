import { areaOf, boundsOf, encloses } from '../../../base/geometry/polygon.js';
import type { Vec2 } from '../../../base/geometry/vector.js';

/** For each ring, how many of the others it lies within. */
export function nestingDepths(rings: readonly (readonly number[])[]): number[] {
  const sizes = rings.map(areaOf);
  const depths = rings.map(() => 0);
  // With the probes in order, a ring is tried only against those in its box.
  const probes = rings
    .map((ring, index) => ({ index, ...probeOf(ring) }))
    .filter(({ x }) => Number.isFinite(x))
    .sort((a, b) => a.x - b.x);
  rings.forEach((ring, k) => {
    const box = boundsOf(ring);
    let at = 0;
    for (let step = 1 << 24; step > 0; step >>= 1) {
      if (at + step <= probes.length && probes[at + step - 1].x < box[0]) at += step;
    }
    for (; at < probes.length && probes[at].x <= box[2]; at++) {
      const { index, x, y } = probes[at];
      if (y >= box[1] && y <= box[3] && sizes[k] > sizes[index] && encloses(ring, x, y)) depths[index]++;
    }
  });
  return depths;
}

/** Loops often share corners, so the probe lies along an edge. */
function probeOf(ring: readonly number[]): Vec2 {
  const at = ring.findIndex((value, k) => k >= 2 && value !== ring[k - 2]) & ~1;
  return { x: ring[at - 2] * 0.618 + ring[at] * 0.382, y: ring[at - 1] * 0.618 + ring[at + 1] * 0.382 };
}
