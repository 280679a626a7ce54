/** Polygons as flat lists: x, y for each corner. The last corner joins the first. */
import type { Bounds } from './bounds.js';
import type { Matrix } from './matrix.js';

export function encloses(ring: readonly number[], x: number, y: number): boolean {
  let inside = false;
  for (let b = 0, a = ring.length - 2; b < ring.length; a = b, b += 2) {
    const share = (y - ring[a + 1]) / (ring[b + 1] - ring[a + 1]);
    if (ring[a + 1] > y !== ring[b + 1] > y && x < ring[a] + share * (ring[b] - ring[a])) inside = !inside;
  }
  return inside;
}

/** By the even-odd rule. */
export function isInsideRings(rings: readonly (readonly number[])[], x: number, y: number): boolean {
  return rings.filter((ring) => encloses(ring, x, y)).length % 2 === 1;
}

export function areaOf(ring: readonly number[]): number {
  let sum = 0;
  for (let i = 2; i + 3 < ring.length; i += 2) {
    sum += (ring[i] - ring[0]) * (ring[i + 3] - ring[1]) - (ring[i + 1] - ring[1]) * (ring[i + 2] - ring[0]);
  }
  return Math.abs(sum) / 2;
}

export function mapped([a, b, c, d, e, f]: Matrix, points: ArrayLike<number>): number[] {
  const result: number[] = [];
  for (let i = 0; i < points.length; i += 2) {
    result.push(a * points[i] + c * points[i + 1] + e, b * points[i] + d * points[i + 1] + f);
  }
  return result;
}

export function boundsOf(points: readonly number[]): Bounds {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    x0 = Math.min(x0, points[i]);
    y0 = Math.min(y0, points[i + 1]);
    x1 = Math.max(x1, points[i]);
    y1 = Math.max(y1, points[i + 1]);
  }
  return [x0, y0, x1, y1];
}

export function ringOf([x0, y0, x1, y1]: Bounds): number[] {
  return [x0, y0, x1, y0, x1, y1, x0, y1];
}
