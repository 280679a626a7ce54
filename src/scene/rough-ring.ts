import { ARC_TO, CLOSE, CUBIC_TO, NURBS } from './layout.js';

/** Radians. Fine enough to tell inside from outside for loops that do not nearly touch. */
const ARC_STEP = 0.1;

/** x, y along a path. Splines are taken as their control polygons. */
export function roughRing(path: Float64Array): number[] {
  const ring: number[] = [];
  for (let at = 0; at < path.length;) {
    const verb = path[at++];
    if (verb === CLOSE) continue;
    if (verb === NURBS) {
      const count = path[at + 1];
      at += 2 + count + path[at] + 1;
      for (let i = 0; i < count; i++, at += 3) ring.push(path[at], path[at + 1]);
      continue;
    }
    if (verb === ARC_TO) {
      const [cx, cy, vx, vy, sweep] = path.subarray(at, (at += 5));
      const [ux, uy] = [ring[ring.length - 2] - cx, ring[ring.length - 1] - cy];
      for (let t = ARC_STEP; t < sweep; t += ARC_STEP) {
        ring.push(cx + ux * Math.cos(t) + vx * Math.sin(t), cy + uy * Math.cos(t) + vy * Math.sin(t));
      }
    } else if (verb === CUBIC_TO) {
      ring.push(...path.subarray(at, (at += 4)));
    }
    ring.push(path[at++], path[at++]);
  }
  return ring;
}
