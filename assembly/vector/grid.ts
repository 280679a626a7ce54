// The cells of a grid over the page that a box reaches into.
import { scale } from '../base/vector';
import { pageSize } from './page';

export let firstColumn = 0;
export let firstRow = 0;
export let lastColumn = 0;
export let lastRow = 0;

/** The grid has `side` cells along each side of the page. */
export function findCells(low: v128, high: v128, side: i32): void {
  const first = cellOf(low, side);
  const last = cellOf(high, side);
  firstColumn = i32x4.extract_lane(first, 0);
  firstRow = i32x4.extract_lane(first, 1);
  lastColumn = i32x4.extract_lane(last, 0);
  lastRow = i32x4.extract_lane(last, 1);
}

function cellOf(point: v128, side: i32): v128 {
  const cell = scale(f64x2.div(point, pageSize()), side);
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.pmin(f64x2.splat(side - 1), f64x2.pmax(f64x2.splat(0), cell)));
}
