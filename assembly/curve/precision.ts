// How finely curves are flattened, and where.
import { disjoint } from '../base/vector';

/** No chord of a drawn curve strays further from it than this many pixels. */
export const PIXEL_TOLERANCE: f64 = 0.1;
/** Out of view, a dashed curve keeps its length to about this share, so that dashes line up from tile to tile. */
const LENGTH_PRECISION: f64 = 1e-6;

export let tolerance: f64 = PIXEL_TOLERANCE;
let viewLow = f64x2.splat(0);
let viewHigh = f64x2.splat(0);
let keepsLength = false;

/** Parts of a curve outside the view become chords, so a deep zoom costs only what it shows. */
export function setPrecision(pixels: f64, low: v128, high: v128, lengthMatters: bool): void {
  tolerance = pixels;
  viewLow = low;
  viewHigh = high;
  keepsLength = lengthMatters;
}

/** The tolerance for the part of a curve that lies within a box. `size` is that of the whole curve. */
export function toleranceWithin(low: v128, high: v128, size: f64): f64 {
  if (!disjoint(low, high, viewLow, viewHigh)) return tolerance;
  return keepsLength ? max(tolerance, size * LENGTH_PRECISION) : Infinity;
}

/** Halving stops here. By then f64 has no more to give. */
export const MAX_DEPTH = 40;
/** A computed point is uncertain by this share of its coordinates, so a finer tolerance cannot be met. */
export const ROUNDING: f64 = 1e-14;
