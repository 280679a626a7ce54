// Capsules in an anti-aliased band. Lengths are pixels. In the loops they are f32 and relative to the segment's start,
// and the lanes are four pixels side by side.
import { add, FIXED_ONE, greater, INTEGER_BIAS, lengthOf, lesser, scale, subtract } from '../base/vector';
import { toInteger, xOf, yOf } from '../base/vector';
import { markRowsDirty, rowAddress, scissorHigh, scissorLow, stride } from './band';
import { opacity, paintStroke, ROUNDER, strokePaint } from './smooth';

/** A shorter segment is not worth the case of its own that level and upright ones have. */
const LONG: f64 = 8;
/** A segment that strays less than this from an axis runs along it. */
const ASKEW: f64 = 1e-3;

/** A shorter segment is drawn as a dot at its middle. */
const SPECK: f64 = 0.125;

/** Paints the pixels within `radius` of a segment, with a ramp one pixel wide at the edge. */
export function smoothCapsule(a: v128, b: v128, radius: f64): void {
  const reach = radius + 0.5;
  const low = inline.always(pixelsFrom(subtract(f64x2.pmin(a, b), f64x2.splat(reach))));
  const high = inline.always(pixelsFrom(add(f64x2.pmax(a, b), f64x2.splat(reach))));
  const minX = i32x4.extract_lane(low, 0);
  const first = i32x4.extract_lane(low, 2);
  const maxX = i32x4.extract_lane(high, 0);
  const end = i32x4.extract_lane(high, 2);
  if (minX == maxX || first == end) return;
  markRowsDirty(first, end);

  const delta = subtract(b, a);
  const run = abs(xOf(delta));
  const rise = abs(yOf(delta));
  if (run < ASKEW && rise > LONG) return paintUpright(a, b, reach, minX, maxX, first, end);
  if (rise < ASKEW && run > LONG) return paintLevel(a, b, reach, minX, maxX, first, end);

  if (run + rise < SPECK && maxX - minX <= 4) return paintSpeck(scale(add(a, b), 0.5), reach, minX, maxX, first, end);

  const length = lengthOf(delta);
  const direction = scale(delta, 1 / greater(length, 1e-30));
  // Each row covers `span` pixels from `edge`. Pixels too far away get no coverage, so the span may be generous.
  let edge = (<i64>minX) << 32;
  let step: i64 = 0;
  let span = maxX - minX;
  // For a small or shallow segment, following its side costs more than covering the whole box.
  if (span > 4 && rise > 1 && 2 * reach * length < <f64>span * rise) {
    const halfSpan = (reach * length) / rise;
    const slope = xOf(delta) / yOf(delta);
    edge = <i64>((xOf(a) + (<f64>first + 0.5 - yOf(a)) * slope - halfSpan + 0.5) * FIXED_ONE);
    step = <i64>(slope * FIXED_ONE);
    span = toInteger(ceil(2 * halfSpan));
  }

  const alongX = f32x4.splat(<f32>xOf(direction));
  const alongY = f32x4.splat(<f32>yOf(direction));
  const longest = f32x4.splat(<f32>length);
  const reaches = f32x4.splat(<f32>reach);
  const strength = f32x4.splat(<f32>opacity);
  const paint = strokePaint();
  const zero = f32x4.splat(0);
  const anchor = toInteger(floor(xOf(a)));
  const fraction = f32x4.splat(<f32>(<f64>anchor + 0.5 - xOf(a)));
  const lanes = i32x4.sub(i32x4(0, 1, 2, 3), i32x4.splat(anchor));
  const limit = i32x4.splat(maxX - anchor);
  const pitch = stride;
  let row = rowAddress(first);
  // Rows that are further than this from both ends see only the segment's side, and need no square root.
  const upper = lesser(yOf(a), yOf(b)) + reach;
  const lower = greater(yOf(a), yOf(b)) - reach - 1;
  for (let y = first; y < end; y++, row += pitch, edge += step) {
    const py = f32x4.splat(<f32>(<f64>y + 0.5 - yOf(a)));
    const stop = min(<i32>(edge >> 32) + span, maxX);
    const isBeside = <f64>y > upper && <f64>y < lower;
    for (let x = max(<i32>(edge >> 32), minX); x < stop; x += 4) {
      const columns = i32x4.add(i32x4.splat(x), lanes);
      const px = f32x4.add(f32x4.convert_i32x4_s(columns), fraction);
      let distance = f32x4.abs(f32x4.sub(f32x4.mul(px, alongY), f32x4.mul(py, alongX)));
      if (!isBeside) {
        const along = f32x4.pmin(longest, f32x4.pmax(zero, f32x4.add(f32x4.mul(px, alongX), f32x4.mul(py, alongY))));
        distance = inline.always(
          hypotenuse(f32x4.sub(px, f32x4.mul(along, alongX)), f32x4.sub(py, f32x4.mul(along, alongY))),
        );
      }
      const level = inline.always(coverageOf(distance, reaches, strength));
      inline.always(paintStroke(row + ((<usize>x) << 2), paint, v128.and(level, i32x4.gt_s(limit, columns))));
    }
  }
}

/** `pixelFrom` for both axes and within the scissor: x in i32 lane 0, y in lane 2. */
function pixelsFrom(position: v128): v128 {
  const pixel = f64x2.ceil(subtract(position, f64x2.splat(0.5)));
  return add(f64x2.pmin(f64x2.pmax(scissorLow(0), pixel), scissorHigh(0)), f64x2.splat(INTEGER_BIAS));
}

function hypotenuse(dx: v128, dy: v128): v128 {
  return f32x4.sqrt(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)));
}

function coverageAt(dx: v128, dy: v128, reaches: v128, strength: v128): v128 {
  return inline.always(coverageOf(inline.always(hypotenuse(dx, dy)), reaches, strength));
}

/** Of pixels that lie so far from the nearest point of the segment, in the top byte of each lane. */
function coverageOf(distance: v128, reaches: v128, strength: v128): v128 {
  const share = f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), f32x4.sub(reaches, distance)));
  return i32x4.shl(f32x4.add(f32x4.mul(share, strength), f32x4.splat(ROUNDER)), 24);
}

/** How far the centre of a pixel lies beyond the stretch from `low` to `high`. */
function beyond(pixel: i32, low: f64, high: f64): f32 {
  return <f32>greater(0, greater(low - (<f64>pixel + 0.5), <f64>pixel + 0.5 - high));
}

/** Most strokes of a thumbnail are this short. The dot is at most four pixels wide. */
function paintSpeck(center: v128, reach: f64, minX: i32, maxX: i32, first: i32, end: i32): void {
  const dx = f32x4.add(f32x4.splat(<f32>(<f64>minX - xOf(center))), f32x4(0.5, 1.5, 2.5, 3.5));
  const inside = i32x4.gt_s(i32x4.splat(maxX - minX), i32x4(0, 1, 2, 3));
  const paint = strokePaint();
  for (let y = first; y < end; y++) {
    const dy = f32x4.splat(<f32>(<f64>y + 0.5 - yOf(center)));
    const level = inline.always(coverageAt(dx, dy, f32x4.splat(<f32>reach), f32x4.splat(<f32>opacity)));
    inline.always(paintStroke(rowAddress(y) + ((<usize>minX) << 2), paint, v128.and(level, inside)));
  }
}

/** Between its ends, the rows of an upright line are all alike. */
function paintUpright(a: v128, b: v128, reach: f64, minX: i32, maxX: i32, first: i32, end: i32): void {
  const upper = lesser(yOf(a), yOf(b));
  const lower = greater(yOf(a), yOf(b));
  const lastAlike = min(toInteger(floor(lower - 0.5)), end - 1);
  const reaches = f32x4.splat(<f32>reach);
  const strength = f32x4.splat(<f32>opacity);
  const paint = strokePaint();
  const pitch = stride;
  for (let x = minX; x < maxX; x += 4) {
    const dx = inline.always(fourBeyond(x, xOf(a), xOf(a)));
    const inside = i32x4.gt_s(i32x4.splat(maxX - x), i32x4(0, 1, 2, 3));
    let at = rowAddress(first) + ((<usize>x) << 2);
    for (let y = first; y < end;) {
      const dy = beyond(y, upper, lower);
      const level = v128.and(inline.always(coverageAt(dx, f32x4.splat(dy), reaches, strength)), inside);
      const last = dy > 0 ? y : max(y, lastAlike);
      for (; y <= last; y++, at += pitch) inline.always(paintStroke(at, paint, level));
    }
  }
}

/** Between its ends, the pixels of a row of a level line are all alike. */
function paintLevel(a: v128, b: v128, reach: f64, minX: i32, maxX: i32, first: i32, end: i32): void {
  const leftEnd = lesser(xOf(a), xOf(b));
  const rightEnd = greater(xOf(a), xOf(b));
  const lastAlike = min(toInteger(floor(rightEnd - 0.5)), maxX - 1) - 3;
  const reaches = f32x4.splat(<f32>reach);
  const strength = f32x4.splat(<f32>opacity);
  const paint = strokePaint();
  for (let y = first; y < end; y++) {
    const dy = f32x4.splat(beyond(y, yOf(a), yOf(a)));
    const row = rowAddress(y);
    for (let x = minX; x < maxX;) {
      const dx = inline.always(fourBeyond(x, leftEnd, rightEnd));
      const inside = i32x4.gt_s(i32x4.splat(maxX - x), i32x4(0, 1, 2, 3));
      const level = v128.and(inline.always(coverageAt(dx, dy, reaches, strength)), inside);
      const last = v128.any_true(dx) ? x : max(x, lastAlike);
      for (; x <= last; x += 4) inline.always(paintStroke(row + ((<usize>x) << 2), paint, level));
    }
  }
}

/** `beyond` for four pixels side by side. */
function fourBeyond(pixel: i32, low: f64, high: f64): v128 {
  const lanes = f32x4(0.5, 1.5, 2.5, 3.5);
  const before = f32x4.sub(f32x4.splat(<f32>(low - <f64>pixel)), lanes);
  const after = f32x4.sub(lanes, f32x4.splat(<f32>(high - <f64>pixel)));
  return f32x4.pmax(f32x4.splat(0), f32x4.pmax(before, after));
}
