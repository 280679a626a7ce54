// A triangle hides what lies within its three sides and behind its plane. Each of those four is a half-space, so it
// hides one stretch of a segment. What no stretch covers is visible.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { cross, greater, lengthOf, lesser, subtract, vector, xOf, yOf } from '../base/vector';
import {
  boxAround,
  cellAfter,
  cellFrom,
  cellStarts,
  cornerOf,
  entries,
  inCells,
  occluderAt,
  reachInRow,
  side,
} from './occluders';

/** Three f64 for each visible part: its segment's number, and the shares of the way at which it starts and ends. */
const output = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** The stretches of the segment at hand that are still visible, in order, as two f64 each. */
const visible = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** Triangles grow by this much, so that rounding opens no gap between neighbours. */
let slack: f64 = 0;
let stamp = 0;

/**
 * A segment is six f64: x, y and z of either end. Returns how many triangles were looked at; it stops when those are
 * more than `budget`.
 */
export function findVisibleParts(segments: usize, count: i32, margin: f64, budget: f64): f64 {
  slack = margin;
  output.clear();
  let work: f64 = 0;
  for (let i = 0; i < count && work <= budget; i++) {
    v128.store(visible.reset(16), f64x2(0, 1));
    work += <f64>cutSegment(segments + <usize>i * 48);
    for (let at: usize = 0; at < visible.size; at += 16) {
      const part = output.push(24);
      store<f64>(part, <f64>i);
      v128.store(part, v128.load(visible.start + at), 8);
    }
  }
  return work;
}

export function outputStart(): usize {
  return output.start;
}

export function outputSize(): usize {
  return output.size;
}

function cutSegment(segment: usize): i64 {
  const from = inCells(v128.load(segment));
  const to = inCells(v128.load(segment, 24));
  const box = boxAround(from, to, to);
  const reversedBox = f32x4.neg(v128.shuffle<f32>(box, box, 2, 3, 0, 1));
  const farthest = lesser(load<f64>(segment, 16), load<f64>(segment, 40));
  let work: i64 = 0;
  stamp++;
  const endRow = cellAfter(greater(yOf(from), yOf(to)));
  for (let row = cellFrom(lesser(yOf(from), yOf(to))); row < endRow; row++) {
    const reach = reachInRow(from, to, row);
    // The cells of a row have their entries one after the other.
    const starts = cellStarts + ((<usize>(row * side)) << 2);
    const first = load<i32>(starts + (cellFrom(xOf(reach)) << 2));
    const end = load<i32>(starts + (cellAfter(-yOf(reach)) << 2));
    for (let entry = first; entry < end; entry++, work++) {
      const triangle = load<i32>(entries + ((<usize>entry) << 2));
      const occluder = occluderAt(triangle);
      if (occluder.stamp == stamp || occluder.nearest <= farthest) continue;
      occluder.stamp = stamp;
      if (!i32x4.all_true(f32x4.le(occluder.box, reversedBox))) continue;
      hideBehind(triangle, <f64>occluder.bias, segment);
      if (visible.size == 0) return work;
      work += <i64>(visible.size >> 6);
    }
  }
  return work;
}

/** For both ends of a segment, whose x are `xs` and whose y are `ys`: how far to the left of a side, times its length. */
function leftOf(corner: v128, along: v128, xs: v128, ys: v128): v128 {
  const dx = subtract(xs, f64x2.splat(xOf(corner)));
  const dy = subtract(ys, f64x2.splat(yOf(corner)));
  const area = subtract(f64x2.mul(dy, f64x2.splat(xOf(along))), f64x2.mul(dx, f64x2.splat(yOf(along))));
  return f64x2.add(area, f64x2.splat(slack * (abs(xOf(along)) + abs(yOf(along)))));
}

/** From a value at both ends to the stretch where it is not negative, as its start and its end negated. */
function stretchOf(values: v128): v128 {
  const crossing = xOf(values) / (xOf(values) - yOf(values));
  return v128.bitselect(vector(crossing, -crossing), f64x2(0, -1), f64x2.lt(values, f64x2.splat(0)));
}

function isOutside(values: v128): bool {
  return i64x2.all_true(f64x2.lt(values, f64x2.splat(0)));
}

function hideBehind(triangle: i32, bias: f64, segment: usize): void {
  const first = cornerOf(triangle, 0);
  let second = cornerOf(triangle, 1);
  let third = cornerOf(triangle, 2);
  const a = v128.load(first);
  if (cross(subtract(v128.load(second), a), subtract(v128.load(third), a)) < 0) {
    second = third;
    third = cornerOf(triangle, 1);
  }
  const b = v128.load(second);
  const c = v128.load(third);
  const xs = vector(load<f64>(segment), load<f64>(segment, 24));
  const ys = vector(load<f64>(segment, 8), load<f64>(segment, 32));
  const ab = subtract(b, a);
  const ac = subtract(c, a);
  const besideAB = leftOf(a, ab, xs, ys);
  const besideBC = leftOf(b, subtract(c, b), xs, ys);
  const besideCA = leftOf(c, f64x2.neg(ac), xs, ys);
  if (isOutside(besideAB) || isOutside(besideBC) || isOutside(besideCA)) return;

  const z = load<f64>(first, 16);
  const riseB = load<f64>(second, 16) - z;
  const riseC = load<f64>(third, 16) - z;
  const normalX = yOf(ab) * riseC - riseB * yOf(ac);
  const normalY = riseB * xOf(ac) - xOf(ab) * riseC;
  const normalZ = cross(ab, ac);
  const zs = vector(load<f64>(segment, 16), load<f64>(segment, 40));
  const across = f64x2.add(
    f64x2.mul(subtract(f64x2.splat(xOf(a)), xs), f64x2.splat(normalX)),
    f64x2.mul(subtract(f64x2.splat(yOf(a)), ys), f64x2.splat(normalY)),
  );
  const depth = f64x2.add(across, f64x2.mul(subtract(f64x2.splat(z), zs), f64x2.splat(normalZ)));
  const behind = subtract(depth, f64x2.splat(bias * sqrt(normalX * normalX + normalY * normalY + normalZ * normalZ)));
  if (isOutside(behind)) return;

  const within = f64x2.pmax(stretchOf(besideAB), f64x2.pmax(stretchOf(besideBC), stretchOf(besideCA)));
  const hidden = f64x2.pmax(within, stretchOf(behind));
  const length = lengthOf(subtract(v128.load(segment, 24), v128.load(segment)));
  if (xOf(hidden) < -yOf(hidden)) takeOut(xOf(hidden), -yOf(hidden), lesser(1e-3, (8 * slack) / length));
}

/** What would be left shorter than `least` goes too. */
function takeOut(start: f64, end: f64, least: f64): void {
  for (let at: usize = 0; at < visible.size; at += 16) {
    const from = load<f64>(visible.start + at);
    const to = load<f64>(visible.start + at, 8);
    if (from >= end) return;
    if (to <= start) continue;
    const keepsHead = start - from > least;
    const keepsTail = to - end > least;
    if (keepsHead && keepsTail) {
      visible.push(16);
      memory.copy(visible.start + at + 16, visible.start + at, visible.size - at - 16);
      store<f64>(visible.start + at, end, 16);
    }
    if (keepsHead) store<f64>(visible.start + at, start, 8);
    else if (keepsTail) store<f64>(visible.start + at, end);
    else {
      memory.copy(visible.start + at, visible.start + at + 16, visible.size - at - 16);
      visible.end -= 16;
      at -= 16;
    }
  }
}
