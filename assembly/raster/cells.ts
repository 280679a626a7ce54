// Anti-aliased fills by signed area. Each edge adds to the cells that it passes how the coverage changes there;
// a running sum along the row then gives the exact area of each pixel that is inside.
//
// Cells are i32 with 1.0 as 65536, laid out like the band. Integers sum to exactly zero at the end of a row, and
// the sweep leaves every cell zero.
import { allocate, allocateZeroed } from '../base/arena';
import { clamp, greater, lesser, toInteger, xOf, yOf } from '../base/vector';
import { bandTop, bottom, left, markDirty, pixels, right, rowAddress, stride, top } from './band';
import { paintFill } from './smooth';

const ONE = 65536;

/** From a pixel of the band to its cell. */
let cellOffset: usize = 0;
/** Two i32 for each row: its first and last cell in use. */
let extents: usize = 0;

export function allocateCells(maxRows: i32): void {
  cellOffset = allocateZeroed(stride * maxRows) - pixels;
  extents = allocate(maxRows << 3);
  for (let row = 0; row < maxRows; row++) clearExtent(extents + (row << 3));
}

function clearExtent(extent: usize): void {
  store<i32>(extent, i32.MAX_VALUE);
  store<i32>(extent, -1, 4);
}

/** `weight` is 1, or -1 to count the edge as reversed. */
export function accumulateEdge(from: v128, to: v128, weight: i32): void {
  const downward = yOf(from) < yOf(to);
  const a = downward ? from : to;
  const b = downward ? to : from;
  const yFrom = greater(yOf(a), <f64>top);
  const yTo = lesser(yOf(b), <f64>bottom);
  if (!(yFrom < yTo)) return;
  const sign = downward ? weight : -weight;
  const slope = (xOf(b) - xOf(a)) / (yOf(b) - yOf(a));
  const end = toInteger(ceil(yTo));
  let upper = yFrom;
  let xUpper = xOf(a) + (upper - yOf(a)) * slope;
  for (let y = toInteger(floor(yFrom)); y < end; y++) {
    const lower = lesser(<f64>(y + 1), yTo);
    const xLower = xOf(a) + (lower - yOf(a)) * slope;
    const height = toInteger((lower - <f64>y) * ONE) - toInteger((upper - <f64>y) * ONE);
    inline.always(accumulateRow(y, lesser(xUpper, xLower), greater(xUpper, xLower), height * sign));
    upper = lower;
    xUpper = xLower;
  }
}

/** The integral of clamp(t, 0, 1) up to `u`. */
function rampArea(u: f64): f64 {
  const inside = clamp(u, 0, 1);
  return inside * inside * 0.5 + greater(0, u - 1);
}

/** Adds the part of an edge that lies in one row, from `x0` to `x1 >= x0`. */
function accumulateRow(y: i32, x0: f64, x1: f64, height: i32): void {
  const first = toInteger(clamp(floor(x0), <f64>left, <f64>right));
  const last = toInteger(clamp(floor(x1) + 1, <f64>left, <f64>right));
  const cells = rowAddress(y) + cellOffset;
  const width = x1 - x0;
  const simple = width < 1e-6 || floor(x0) == floor(x1);
  let covered = 0;
  for (let x = first; x < last; x++) {
    const edge = <f64>(x + 1);
    const share = simple ? clamp(edge - (x0 + x1) * 0.5, 0, 1) : (rampArea(edge - x0) - rampArea(edge - x1)) / width;
    const total = toInteger(share * <f64>height);
    addToCell(cells, x, total - covered);
    covered = total;
  }
  addToCell(cells, last, height - covered);
  const extent = extents + ((y - bandTop) << 3);
  store<i32>(extent, min(load<i32>(extent), first));
  store<i32>(extent, max(load<i32>(extent, 4), last), 4);
}

function addToCell(cells: usize, x: i32, amount: i32): void {
  const cell = cells + ((<usize>x) << 2);
  store<i32>(cell, load<i32>(cell) + amount);
}

/** Paints what has been accumulated in rows `first` up to `end`. */
export function sweepCells(first: i32, end: i32, nonzero: bool): void {
  const zero = i32x4.splat(0);
  for (let y = first; y < end; y++) {
    const extent = extents + ((y - bandTop) << 3);
    if (load<i32>(extent, 4) < 0) continue;
    const row = rowAddress(y);
    const last = row + (load<i32>(extent, 4) << 2);
    let carry = zero;
    for (let at = row + (load<i32>(extent) << 2); at <= last; at += 16) {
      let sum = v128.load(at + cellOffset);
      if (!v128.any_true(v128.or(sum, carry))) continue;
      v128.store(at + cellOffset, zero);
      sum = i32x4.add(sum, v128.shuffle<i32>(zero, sum, 3, 4, 5, 6));
      sum = i32x4.add(i32x4.add(sum, v128.shuffle<i32>(zero, sum, 2, 3, 4, 5)), carry);
      carry = v128.shuffle<i32>(sum, sum, 3, 3, 3, 3);
      const area = nonzero ? i32x4.min_s(i32x4.abs(sum), i32x4.splat(ONE)) : evenOdd(sum);
      const scaled = i32x4.sub(i32x4.shl(area, 8), area);
      inline.always(paintFill(at, i32x4.shr_u(i32x4.add(scaled, i32x4.splat(ONE / 2)), 16)));
    }
    clearExtent(extent);
    markDirty(y);
  }
}

function evenOdd(winding: v128): v128 {
  const phase = v128.and(winding, i32x4.splat(2 * ONE - 1));
  return i32x4.min_s(phase, i32x4.sub(i32x4.splat(2 * ONE), phase));
}
