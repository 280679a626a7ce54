/** The truth for the raster tests: a shape is a function that says whether a point is inside, sampled 16 by 16. */
import type { Ink } from './canvas.js';

export type Shape = (x: number, y: number) => boolean;

const SAMPLES = 16;

function coverageAt(shape: Shape, x: number, y: number) {
  let inside = 0;
  for (let i = 0; i < SAMPLES; i++) {
    for (let j = 0; j < SAMPLES; j++) inside += Number(shape(x + (i + 0.5) / SAMPLES, y + (j + 0.5) / SAMPLES));
  }
  return inside / SAMPLES ** 2;
}

/** The largest error of any pixel, and the mean over those that either has ink in. */
export function errorOf(ink: Ink, shape: Shape) {
  const errors = [...ink.values].flatMap((value, i) => {
    const truth = coverageAt(shape, i % ink.width, Math.floor(i / ink.width));
    return value > 0 || truth > 0 ? Math.abs(value - truth) : [];
  });
  return { worst: Math.max(0, ...errors), mean: errors.reduce((sum, error) => sum + error, 0) / (errors.length || 1) };
}

/** From a point to the nearest segment of a polyline given as x, y for each vertex. */
export function distanceTo(points: readonly number[], x: number, y: number) {
  let nearest = Infinity;
  for (let i = 0; i + 3 < points.length; i += 2) {
    const dx = points[i + 2] - points[i];
    const dy = points[i + 3] - points[i + 1];
    const px = x - points[i];
    const py = y - points[i + 1];
    const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    nearest = Math.min(nearest, (px - t * dx) ** 2 + (py - t * dy) ** 2);
  }
  return Math.sqrt(nearest);
}

export function windingAt(points: readonly number[], x: number, y: number) {
  let winding = 0;
  for (let b = 0, a = points.length - 2; b < points.length; a = b, b += 2) {
    if (points[a + 1] > y === points[b + 1] > y) continue;
    const crossing = points[a] + ((y - points[a + 1]) / (points[b + 1] - points[a + 1])) * (points[b] - points[a]);
    if (crossing <= x) winding += points[a + 1] > y ? 1 : -1;
  }
  return winding;
}
