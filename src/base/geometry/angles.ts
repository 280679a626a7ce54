import { TAU } from './vector.js';

/** Counter-clockwise from `start` to `end`: 0 if they are equal, and a whole turn if they are whole turns apart. */
export function sweepBetween(start: number, end: number): number {
  if (start === end) return 0;
  const sweep = (((end - start) % TAU) + TAU) % TAU;
  // Writers round 2 pi, up or down.
  const wholeTurn = Math.abs(end - start) > Math.PI && Math.min(sweep, TAU - sweep) < 1e-6;
  return wholeTurn ? TAU : sweep;
}
