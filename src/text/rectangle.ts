/** The rectangle around a text, which turns with its baseline. Lists of points are x, y for each. */
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import { boundsOf, encloses, mapped, ringOf } from '../base/geometry/polygon.js';

export interface Rectangle {
  /** The direction of the baseline, of length 1. */
  readonly cos: number;
  readonly sin: number;
  /** Along that direction, and to the left of it. */
  readonly bounds: Bounds;
}

/** The smallest that holds the points and runs in the direction (dx, dy). */
export function around(points: readonly number[], dx: number, dy: number): Rectangle {
  const length = Math.hypot(dx, dy);
  const [cos, sin] = length > 0 ? [dx / length, dy / length] : [1, 0];
  return { cos, sin, bounds: boundsOf(mapped([cos, -sin, sin, cos, 0, 0], points)) };
}

export function cornersOf({ cos, sin, bounds }: Rectangle): number[] {
  return mapped([cos, sin, -sin, cos, 0, 0], ringOf(bounds));
}

/** Unequal scales make a parallelogram of it, which is then squared off. */
export function transformed(rectangle: Rectangle, matrix: Matrix): Rectangle {
  const [{ cos, sin }, [a, b, c, d]] = [rectangle, matrix];
  return around(mapped(matrix, cornersOf(rectangle)), a * cos + c * sin, b * cos + d * sin);
}

/** In the direction of the first. */
export function united(first: Rectangle, second: Rectangle): Rectangle {
  return around([...cornersOf(first), ...cornersOf(second)], first.cos, first.sin);
}

/** Shrinks it to what lies inside the ring, or outside if `inverted`. Undefined if nothing does. */
export function clipped(rectangle: Rectangle, polygon: readonly number[], inverted = false): Rectangle | undefined {
  const { cos, sin, bounds } = rectangle;
  const ring = mapped([cos, -sin, sin, cos, 0, 0], polygon);
  // What is left has its corners among the rectangle's own, and the ends of the ring's edges within the rectangle.
  const kept: number[] = [];
  const corners = ringOf(bounds);
  for (let i = 0; i < corners.length; i += 2) {
    if (encloses(ring, corners[i], corners[i + 1]) !== inverted) kept.push(corners[i], corners[i + 1]);
  }
  for (let b = 0, a = ring.length - 2; b < ring.length; a = b, b += 2) {
    let [from, to] = [0, 1];
    for (let axis = 0; axis < 2; axis++) {
      const step = ring[b + axis] - ring[a + axis];
      const [low, high] = [bounds[axis] - ring[a + axis], bounds[axis + 2] - ring[a + axis]];
      if (step === 0 && (low > 0 || high < 0)) to = -1;
      if (step === 0) continue;
      from = Math.max(from, (step > 0 ? low : high) / step);
      to = Math.min(to, (step > 0 ? high : low) / step);
    }
    if (from > to) continue;
    for (const t of [from, to])
      kept.push(ring[a] + t * (ring[b] - ring[a]), ring[a + 1] + t * (ring[b + 1] - ring[a + 1]));
  }
  return kept.length > 0 ? { cos, sin, bounds: boundsOf(kept) } : undefined;
}
