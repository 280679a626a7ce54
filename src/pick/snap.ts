/** The notable point of some curves that is nearest to a point. */
import type { Curve } from './curves.js';

export type SnapKind = 'end' | 'middle' | 'center' | 'crossing';

export interface Snap<Of> {
  readonly kind: SnapKind;
  readonly x: number;
  readonly y: number;
  readonly of: Of;
}

/** Crossings are looked for among so many segments, the nearest ones. */
const MOST_SEGMENTS = 200;

export function distanceToSegment(x: number, y: number, points: readonly number[], at: number): number {
  const [dx, dy] = [points[at + 2] - points[at], points[at + 3] - points[at + 1]];
  const t = Math.min(1, Math.max(0, ((x - points[at]) * dx + (y - points[at + 1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(points[at] + t * dx - x, points[at + 1] + t * dy - y);
}

export function snapTo<Of extends Curve>(
  curves: readonly Of[],
  x: number,
  y: number,
  radius: number,
): Snap<Of> | undefined {
  let [best, least]: [Snap<Of> | undefined, number] = [undefined, radius];
  const offer = (kind: SnapKind, [px, py]: readonly number[], of: Of): void => {
    const distance = Math.hypot(px - x, py - y);
    // Of two kinds in one place, the first stands.
    if (distance < least - 1e-6 * radius) [best, least] = [{ kind, x: px, y: py, of }, distance];
  };
  const near: { ends: number[]; curve: Of; distance: number }[] = [];
  for (const curve of curves) {
    const { points, center, isWhole } = curve;
    if (!isWhole) for (const end of [points.slice(0, 2), points.slice(-2)]) offer('end', end, curve);
    if (points.length === 4) offer('middle', [(points[0] + points[2]) / 2, (points[1] + points[3]) / 2], curve);
    if (center && !isWhole) offer('middle', points.slice(points.length / 2 - 1), curve);
    if (center) offer('center', center, curve);
    for (let at = 0; at + 3 < points.length; at += 2) {
      const distance = distanceToSegment(x, y, points, at);
      if (distance < radius) near.push({ ends: points.slice(at, at + 4), curve, distance });
    }
  }
  const segments =
    near.length > MOST_SEGMENTS ? near.sort((a, b) => a.distance - b.distance).slice(0, MOST_SEGMENTS) : near;
  segments.forEach(({ ends: [ax, ay, bx, by], curve }, i) => {
    for (const {
      ends: [cx, cy, dx, dy],
      curve: other,
    } of segments.slice(i + 1)) {
      const cross = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
      const [t, u] = [
        ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / cross,
        ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / cross,
      ];
      if (other !== curve && t >= 0 && t <= 1 && u >= 0 && u <= 1)
        offer('crossing', [ax + t * (bx - ax), ay + t * (by - ay)], curve);
    }
  });
  return best;
}
