import { TAU } from './vector.js';

/** Radians. Some writers keep only three decimals, and round both angles outwards. */
const ROUNDING = 2e-3;

/** Counter-clockwise from `start` to `end`: 0 if they are equal, and a whole turn if they are whole turns apart. */
export function sweepBetween(start: number, end: number): number {
  if (start === end) return 0;
  const sweep = (((end - start) % TAU) + TAU) % TAU;
  const span = end - start;
  // A sweep that is a hair above nothing is a real one, unless the two angles are themselves a turn apart.
  const wholeTurn =
    (span > Math.PI && sweep < ROUNDING) || (Math.abs(span) > Math.PI && Math.min(sweep, TAU - sweep) < 1e-6);
  return wholeTurn ? TAU : sweep;
}
