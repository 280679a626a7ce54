// A band of one bit a pixel. 1 is ink, and the leftmost pixel of a byte is its lowest bit, so that a little-endian
// word holds pixels in order.
import { clamp, FIXED_ONE, lengthOf, pixelFrom, subtract, toInteger, xOf, yOf } from '../base/vector';
import { bottom, left, markDirty, markRowsDirty, right, rowAddress, stride, top } from './band';

const ALL: u64 = 0xffffffffffffffff;
const EACH_BYTE: u64 = 0x0101010101010101;
/** A word at any byte address holds this many pixels, whichever bit they start at. */
const WORD_PIXELS = 56;

/** The 65 levels of a halftone, each as eight rows of eight pixels. */
const halftones = memory.data(65 * 8, 8);

/** Spans clear the pixels of `erased`, then set those of `inked`. Both are 8 by 8 patterns, a byte a row. */
let erased: u64 = 0;
let inked: u64 = ALL;

/** A 45 degree screen of clustered dots: it prints evenly, and gives Group 4 few transitions. */
export function buildHalftones(): void {
  let pattern: u64 = 0;
  for (let level = 1; level <= 64; level++) {
    let best = 0;
    let bestHeight = -Infinity;
    for (let cell = 0; cell < 64; cell++) {
      // The peaks lie a little off the pixel grid, so that only the two dots of a cell ever tie.
      const height = wave(<f64>(cell & 7) - 1.4) * wave(<f64>(cell >> 3) - 1.3);
      if ((pattern >> cell) & 1 || height <= bestHeight) continue;
      best = cell;
      bestHeight = height;
    }
    pattern |= (<u64>1) << best;
    store<u64>(halftones + (level << 3), pattern);
  }
}

/** A triangle wave with a period of 8 and a peak at 0. */
function wave(position: f64): f64 {
  return 2 - abs(position - 8 * nearest(position / 8));
}

/** `tone` is the share of pixels that get ink. If `opaque`, the others are cleared. */
export function setBilevelPaint(tone: f64, opaque: bool): void {
  inked = load<u64>(halftones + (toInteger(clamp(ceil(tone * 64), 0, 64)) << 3));
  erased = opaque ? ALL : 0;
}

/** `count` pixels from `x` on, in the word that starts at the byte of `x`. */
function spanMask(x: i32, count: i32): u64 {
  return (((<u64>1) << count) - 1) << (x & 7);
}

/** Paints the pixels from `x0` up to `x1` of row `y`, which starts at `row`. */
export function paintSpan(row: usize, y: i32, x0: i32, x1: i32): void {
  const count = x1 - x0;
  if (inked == ALL && <u32>count <= <u32>WORD_PIXELS) {
    const at = row + (x0 >> 3);
    store<u64>(at, load<u64>(at) | spanMask(x0, count));
  } else if (count > 0) {
    paintLongSpan(row, y, x0, x1);
  }
}

function paintLongSpan(row: usize, y: i32, x0: i32, x1: i32): void {
  const shift = (y & 7) << 3;
  const set = ((inked >> shift) & 0xff) * EACH_BYTE;
  const clear = erased;
  const last = row + (((x1 - 1) >> 6) << 3);
  let mask = ALL << (x0 & 63);
  for (let at = row + ((x0 >> 6) << 3); at <= last; at += 8) {
    if (at == last) mask &= ALL >> (-x1 & 63);
    store<u64>(at, (load<u64>(at) & ~(clear & mask)) | (set & mask));
    mask = ALL;
  }
}

/** Copies the pixels from `x0` up to `x1` between two rows. */
export function copyBilevelSpan(row: usize, source: usize, x0: i32, x1: i32): void {
  for (let x = x0; x < x1; x += WORD_PIXELS) {
    const mask = spanMask(x, min(x1 - x, WORD_PIXELS));
    const at = row + (x >> 3);
    store<u64>(at, (load<u64>(at) & ~mask) | (load<u64>(source + (x >> 3)) & mask));
  }
}

/**
 * Paints the pixels whose centres are within `radius` of a segment: one span a row.
 * Each side of the capsule is an arc about the upper end, then a straight line, then an arc about the lower end.
 */
export function bilevelCapsule(from: v128, to: v128, radius: f64): void {
  const downward = yOf(from) <= yOf(to);
  const a = downward ? from : to;
  const b = downward ? to : from;
  const delta = subtract(b, a);
  const length = lengthOf(delta);
  const first = pixelFrom(yOf(a) - radius, top, bottom);
  const end = pixelFrom(yOf(b) + radius, top, bottom);
  if (first < end) markRowsDirty(first, end);
  // So small a capsule may fall between the pixel centres.
  if (radius < 0.75 && length < 1.5) paintPixel((xOf(a) + xOf(b)) * 0.5, (yOf(a) + yOf(b)) * 0.5);

  // The left line touches each circle this far below its centre, and the right line as far above.
  const drop = length > 0 ? (radius * xOf(delta)) / length : 0;
  const level = yOf(delta) < 1e-9;
  const slope = level ? 0 : xOf(delta) / yOf(delta);
  const halfSpan = level ? 0 : (radius * length) / yOf(delta);
  const straightFrom = pixelFrom(yOf(a) + abs(drop), first, end);
  const straightTo = pixelFrom(yOf(b) - abs(drop), straightFrom, end);

  // Lane 0 is the left side and lane 1 the right.
  const sides = f64x2(-1, 1);
  const touch = f64x2.mul(sides, f64x2.splat(-drop));
  const lowest = f64x2.splat(<f64>left);
  const highest = f64x2.splat(<f64>right);
  for (let y = first; y < end; y++) {
    if (y == straightFrom && straightTo > y) {
      paintStraightRows(a, slope, halfSpan, straightFrom, straightTo);
      y = straightTo - 1;
      continue;
    }
    const belowA = f64x2.splat(<f64>y + 0.5 - yOf(a));
    const belowB = f64x2.splat(<f64>y + 0.5 - yOf(b));
    const onA = f64x2.lt(belowA, touch);
    const onArc = v128.or(onA, f64x2.ge(belowB, touch));
    const rise = v128.bitselect(belowA, belowB, onA);
    const chord = f64x2.sqrt(
      f64x2.pmax(f64x2.splat(0), f64x2.sub(f64x2.splat(radius * radius), f64x2.mul(rise, rise))),
    );
    const arc = f64x2.add(v128.bitselect(f64x2.splat(xOf(a)), f64x2.splat(xOf(b)), onA), f64x2.mul(sides, chord));
    const line = f64x2.add(f64x2.splat(xOf(a) + xOf(belowA) * slope), f64x2.mul(sides, f64x2.splat(halfSpan)));
    const edges = f64x2.ceil(f64x2.sub(v128.bitselect(arc, line, onArc), f64x2.splat(0.5)));
    const span = f64x2.pmin(f64x2.pmax(lowest, edges), highest);
    inline.always(paintSpan(rowAddress(y), y, toInteger(xOf(span)), toInteger(yOf(span))));
  }
}

/** The rows where both sides are straight. Integer steps from the row of `a` give the same pixels in any band. */
function paintStraightRows(a: v128, slope: f64, halfSpan: f64, first: i32, end: i32): void {
  const anchor = floor(yOf(a));
  const step = <i64>(slope * FIXED_ONE);
  const width = <i64>(halfSpan * 2 * FIXED_ONE);
  // Rounding x - 0.5 up is rounding x + 0.5 down, but for the last bit.
  const atAnchor = <i64>((xOf(a) + (anchor + 0.5 - yOf(a)) * slope - halfSpan + 0.5) * FIXED_ONE) - 1;
  let edge = atAnchor + step * <i64>(first - toInteger(anchor));
  let row = rowAddress(first);
  const lowest = left;
  const highest = right;
  const lastEdge = edge + step * <i64>(end - 1 - first);
  const inside = <i32>(min(edge, lastEdge) >> 32) >= lowest && <i32>((max(edge, lastEdge) + width) >> 32) <= highest;
  if (inside && inked == ALL && <i32>(width >> 32) < WORD_PIXELS)
    return inkNarrowRows(row, end - first, edge, step, width);
  for (let y = first; y < end; y++) {
    inline.always(
      paintSpan(row, y, min(max(<i32>(edge >> 32), lowest), highest), min(<i32>((edge + width) >> 32), highest)),
    );
    edge += step;
    row += stride;
  }
}

/** The common case of the above, which needs no clipping and one word a row. */
function inkNarrowRows(row: usize, rows: i32, edge: i64, step: i64, width: i64): void {
  const pitch = stride;
  const end = row + pitch * rows;
  if (step == 0) {
    const x = <i32>(edge >> 32);
    const mask = spanMask(x, <i32>((edge + width) >> 32) - x);
    for (let at = row + (x >> 3); at < end; at += pitch) store<u64>(at, load<u64>(at) | mask);
    return;
  }
  for (; row < end; row += pitch, edge += step) {
    const x = <i32>(edge >> 32);
    const at = row + (x >> 3);
    store<u64>(at, load<u64>(at) | spanMask(x, <i32>((edge + width) >> 32) - x));
  }
}

function paintPixel(x: f64, y: f64): void {
  // A point on the border of two pixels goes to the one that a span would take.
  const column = toInteger(ceil(x)) - 1;
  const row = toInteger(ceil(y)) - 1;
  if (column < left || column >= right || row < top || row >= bottom) return;
  markDirty(row);
  paintSpan(rowAddress(row), row, column, column + 1);
}
