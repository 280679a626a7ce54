// Triangles, sorted into the cells of a square grid over the picture.
//
// A vertex is four f64: x, y, z and one that is not used here. A triangle is four i32, of which three are vertices.
import { allocate, allocateZeroed } from '../base/arena';
import { cross, greater, lesser, subtract, toInteger, vector, xOf, yOf } from '../base/vector';

@unmanaged
export class Occluder {
  /** In cells: minX, minY, -maxX, -maxY, so that one comparison tells whether two boxes meet. */
  box: v128;
  /** Its largest z, or minus infinity if it hides nothing within the grid. */
  nearest: f64;
  /** How far behind its plane a point must be to be hidden. */
  bias: f32;
  /** The last segment that was tested against it, counted from 1. */
  stamp: i32;
}

const OCCLUDER_SIZE: usize = 32;
const MAX_SIDE = 1024;
/** Long triangles lie in many cells. The grid is made coarser until they take no more entries than this each. */
const ENTRIES_EACH = 24;
/** Cells. It covers the rounding of boxes to f32. */
const PADDING: f64 = 1e-3;

export let triangleCount = 0;
let vertices: usize = 0;
let triangles: usize = 0;
let occluders: usize = 0;
export let gridOrigin = f64x2.splat(0);
let gridScale = f64x2.splat(0);
/** Cells along a side. */
export let side = 0;
/** For each cell, and one more, where its triangles start in `entries`. Both are i32. */
export let cellStarts: usize = 0;
export let entries: usize = 0;

export function occluderAt(triangle: i32): Occluder {
  return changetype<Occluder>(occluders + <usize>triangle * OCCLUDER_SIZE);
}

export function cornerOf(triangle: i32, corner: i32): usize {
  return vertices + ((<usize>load<i32>(triangles + ((<usize>triangle) << 4) + (corner << 2))) << 5);
}

export function inCells(point: v128): v128 {
  return f64x2.mul(subtract(point, gridOrigin), gridScale);
}

/** The form of `Occluder.box`, for the box around these points in cells. */
function boxAround(a: v128, b: v128, c: v128): v128 {
  const padding = f64x2.splat(PADDING);
  const low = f32x4.demote_f64x2_zero(subtract(f64x2.pmin(a, f64x2.pmin(b, c)), padding));
  const high = f32x4.demote_f64x2_zero(subtract(f64x2.neg(f64x2.pmax(a, f64x2.pmax(b, c))), padding));
  return v128.shuffle<f32>(low, high, 0, 1, 4, 5);
}

/** The box of a segment in cells, as maxX, maxY, -minX, -minY. That is the form which `mayCover` compares. */
export function reversedBoxOf(segment: usize): v128 {
  const to = inCells(v128.load(segment, 24));
  const box = boxAround(inCells(v128.load(segment)), to, to);
  return f32x4.neg(v128.shuffle<f32>(box, box, 2, 3, 0, 1));
}

export function mayCover(occluder: Occluder, reversedBox: v128): bool {
  return i32x4.all_true(f32x4.le(occluder.box, reversedBox));
}

/** The cell that holds a coordinate, from 0 to `side`; the second for the one after. */
export function cellFrom(coordinate: f64): i32 {
  return toInteger(floor(lesser(greater(coordinate - PADDING, 0), <f64>side)));
}

export function cellAfter(coordinate: f64): i32 {
  return toInteger(ceil(lesser(greater(coordinate + PADDING, 0), <f64>side)));
}

/** The least x of a segment within a row of cells, and the greatest negated. Both are infinite if it is not there. */
export function reachInRow(a: v128, b: v128, row: i32): v128 {
  const low = <f64>row - PADDING;
  const high = <f64>row + 1 + PADDING;
  if (greater(yOf(a), yOf(b)) < low || lesser(yOf(a), yOf(b)) > high) return f64x2.splat(Infinity);
  const step = subtract(b, a);
  let from = xOf(a);
  let to = xOf(b);
  if (yOf(step) != 0) {
    from = xOf(a) + ((lesser(greater(yOf(a), low), high) - yOf(a)) * xOf(step)) / yOf(step);
    to = xOf(a) + ((lesser(greater(yOf(b), low), high) - yOf(a)) * xOf(step)) / yOf(step);
  }
  return vector(lesser(from, to), -greater(from, to));
}

/** `biases` has an f32 for each triangle, which is negative if it hides nothing. The grid spans the box given. */
export function loadOccluders(
  points: usize,
  corners: usize,
  biases: usize,
  count: i32,
  minX: f64,
  minY: f64,
  maxX: f64,
  maxY: f64,
): void {
  triangleCount = count;
  vertices = points;
  triangles = corners;
  occluders = allocateZeroed(<usize>count * OCCLUDER_SIZE);
  gridOrigin = vector(minX, minY);
  side = min(MAX_SIDE, toInteger(ceil(sqrt(<f64>count * 0.5))));
  cellStarts = allocate((<usize>(side * side + 2)) << 2);
  const most = <i64>count * ENTRIES_EACH + 100000;
  while (true) {
    gridScale = vector(<f64>side / (maxX - minX), <f64>side / (maxY - minY));
    memory.fill(cellStarts, 0, (<usize>(side * side + 2)) << 2);
    let total: i64 = 0;
    for (let i = 0; i < count && total <= most; i++) total += enter(i, load<f32>(biases + ((<usize>i) << 2)), false);
    if (total <= most) break;
    side >>= 1;
  }
  // The counts lie two places on. Summing, and then entering, moves each start down to its own place.
  let sum = 0;
  for (let at = cellStarts + 8, end = at + ((<usize>(side * side)) << 2); at < end; at += 4)
    store<i32>(at, (sum += load<i32>(at)));
  entries = allocate((<usize>sum) << 2);
  for (let i = 0; i < count; i++) {
    if (enter(i, load<f32>(biases + ((<usize>i) << 2)), true) == 0) occluderAt(i).nearest = -Infinity;
  }
}

/** Counts a triangle in each cell that it reaches, or lists it there. Returns how many those are. */
function enter(triangle: i32, bias: f32, listing: bool): i32 {
  const first = cornerOf(triangle, 0);
  const second = cornerOf(triangle, 1);
  const third = cornerOf(triangle, 2);
  const a = inCells(v128.load(first));
  const b = inCells(v128.load(second));
  const c = inCells(v128.load(third));
  // What is seen edge on hides nothing.
  if (bias < 0 || !(abs(cross(subtract(b, a), subtract(c, a))) > 1e-9)) return 0;
  const occluder = occluderAt(triangle);
  occluder.box = boxAround(a, b, c);
  occluder.nearest = greater(load<f64>(first, 16), greater(load<f64>(second, 16), load<f64>(third, 16)));
  occluder.bias = bias;
  let cells = 0;
  const endRow = cellAfter(greater(yOf(a), greater(yOf(b), yOf(c))));
  for (let row = cellFrom(lesser(yOf(a), lesser(yOf(b), yOf(c)))); row < endRow; row++) {
    const reach = f64x2.pmin(reachInRow(a, b, row), f64x2.pmin(reachInRow(b, c, row), reachInRow(c, a, row)));
    for (let column = cellFrom(xOf(reach)), end = cellAfter(-yOf(reach)); column < end; column++, cells++) {
      const counter = cellStarts + ((<usize>(row * side + column + (listing ? 1 : 2))) << 2);
      if (listing) store<i32>(entries + ((<usize>load<i32>(counter)) << 2), triangle);
      store<i32>(counter, load<i32>(counter) + 1);
    }
  }
  return cells;
}
