// The stretches of the segment at hand that are still visible. They are in order, and each is two f64: the shares of
// the way along the segment at which it starts and ends.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { greater, lesser } from '../base/vector';

export const visible = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** A share of the segment. Anything shorter is only rounding. */
let least: f64 = 0;
/** The tests made so far, of triangles and of groups of them. */
export let work: i64 = 0;

export function resetWork(): void {
  work = 0;
}

export function addWork(tests: i32): void {
  work += tests;
}

/** Begins a segment, all of which is visible. */
export function beginSegment(leastShare: f64): void {
  least = leastShare;
  v128.store(visible.reset(16), f64x2(0, 1));
}

/** The offset in `visible` of the first stretch that ends after `share`. */
function firstAfter(share: f64): usize {
  let low: usize = 0;
  let high = visible.size >> 4;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (load<f64>(visible.start + (middle << 4), 8) <= share) low = middle + 1;
    else high = middle;
  }
  return low << 4;
}

/** Whether more than a rounding error is visible between two shares. */
export function isVisibleBetween(start: f64, end: f64): bool {
  const at = firstAfter(start + 0.5 * least);
  if (at == visible.size) return false;
  return lesser(end, load<f64>(visible.start + at, 8)) - greater(start, load<f64>(visible.start + at)) > 0.5 * least;
}

/** Hides what lies between two shares. What would be left shorter than `least` goes too. */
export function takeOut(start: f64, end: f64): void {
  const first = firstAfter(start);
  let after = first;
  while (after < visible.size && load<f64>(visible.start + after) < end) after += 16;
  if (after == first) return;
  const from = load<f64>(visible.start + first);
  const to = load<f64>(visible.start + after - 8);
  const keepsHead = start - from > least;
  const keepsTail = to - end > least;
  const afterKept = first + (keepsHead ? 16 : 0) + (keepsTail ? 16 : 0);
  if (afterKept != after) {
    const rest = visible.size - after;
    if (afterKept > after) visible.push(16);
    if (rest > 0) memory.copy(visible.start + afterKept, visible.start + after, rest);
    visible.end = visible.start + afterKept + rest;
    // Moving 256 bytes takes about as long as a test.
    addWork(<i32>(rest >> 8));
  }
  if (keepsHead) store<f64>(visible.start + first, start, 8);
  if (keepsTail) {
    store<f64>(visible.start + afterKept - 16, end);
    store<f64>(visible.start + afterKept - 8, to);
  }
}
