// While a page is traced, the capsules and polygons that would become pixels are written to `output` instead, as
// src/kernel/trace-layout.ts describes. So dashes, hatches and wide polylines follow one set of rules in any format.
import { TRACE_CLIP, TRACE_FILL, TRACE_LINE, TRACE_MOVE, TRACE_STROKE } from '../../src/kernel/trace-layout';
import { Buffer } from '../base/arena';
import { disjoint, lerp, same, subtract, xOf, yOf } from '../base/vector';
import { output } from '../codec/output';
import { pointAt, subpathEnd, VERTEX_SIZE } from '../curve/polyline';
import { scissorHigh, scissorLow } from '../raster/band';

/** Bytes. No viewer would open what a longer trace becomes. */
const MAX_TRACE: usize = 1 << 29;
/** Pixels. */
const GUARD: f64 = 16;

export let tracing = false;
let penIndex = 0;
let strength: f64 = 1;
/** Of the stroke that the next capsule may continue; 0 if there is none. */
let openRadius: f64 = 0;
let openEnd = f64x2.splat(0);

export function setTracing(on: bool): void {
  tracing = on;
}

export function setTracePen(index: i32): void {
  penIndex = index;
  setTraceStrength(1);
}

export function setTraceStrength(value: f64): void {
  strength = value;
  openRadius = 0;
}

/** Returns the address of so many more bytes of the trace. */
function extend(size: usize): usize {
  const at = output.end;
  if (output.limit - at < size) return grow(size);
  output.end = at + size;
  return at;
}

function grow(size: usize): usize {
  if (output.size + size > MAX_TRACE) unreachable();
  return output.push(size);
}

export function putNumber(value: f64): void {
  store<f64>(inline.always(extend(8)), value);
}

export function putPoint(point: v128): void {
  v128.store(inline.always(extend(16)), point);
}

export function putStep(operator: i32, point: v128): void {
  const step = inline.always(extend(24));
  store<f64>(step, operator);
  v128.store(step, point, 8);
}

/** A stroke or a fill, up to its path. */
export function beginShape(operator: i32, third: f64, fourth: bool): void {
  putNumber(operator);
  putNumber(penIndex);
  putNumber(strength);
  putNumber(third);
  putNumber(fourth ? 1 : 0);
  openRadius = 0;
}

/**
 * Folds what lies far outside the scissor onto a box around it. That keeps the winding within the box, and the
 * coordinates within what viewers can hold.
 */
export function putPolygon(polygon: Buffer): void {
  const low = scissorLow(GUARD);
  const high = scissorHigh(GUARD);
  for (let first = polygon.start; first < polygon.end;) {
    const last = subpathEnd(polygon, first);
    putStep(TRACE_MOVE, f64x2.pmin(f64x2.pmax(pointAt(first), low), high));
    for (let at = first; at <= last; at += VERTEX_SIZE) {
      const from = pointAt(at);
      const to = pointAt(at < last ? at + VERTEX_SIZE : first);
      // The shares of the edge at which it crosses each of the box's four lines.
      const atLow = f64x2.div(subtract(low, from), subtract(to, from));
      const atHigh = f64x2.div(subtract(high, from), subtract(to, from));
      for (let share: f64 = 0; share < 1;) {
        share = nextShare(atLow, share, nextShare(atHigh, share, 1));
        if (share == 1 && at == last) break;
        putStep(TRACE_LINE, f64x2.pmin(f64x2.pmax(share < 1 ? lerp(from, to, share) : to, low), high));
      }
    }
    first = last + VERTEX_SIZE;
  }
}

/** The least of `limit` and those of two shares that come after `share`. */
function nextShare(shares: v128, share: f64, limit: f64): f64 {
  if (xOf(shares) > share && xOf(shares) < limit) limit = xOf(shares);
  return yOf(shares) > share && yOf(shares) < limit ? yOf(shares) : limit;
}

export function traceCapsule(a: v128, b: v128, radius: f64): void {
  if (disjoint(f64x2.pmin(a, b), f64x2.pmax(a, b), scissorLow(radius), scissorHigh(radius))) return;
  const continues = radius == openRadius;
  if (!continues) beginShape(TRACE_STROKE, 2 * radius, false);
  if (!continues || !same(a, openEnd)) putStep(TRACE_MOVE, a);
  putStep(TRACE_LINE, b);
  openRadius = radius;
  openEnd = b;
}

export function tracePolygon(polygon: Buffer, nonzero: bool): void {
  beginShape(TRACE_FILL, nonzero ? 1 : 0, false);
  putPolygon(polygon);
}

export function traceClip(polygon: Buffer, inverted: bool): void {
  putNumber(TRACE_CLIP);
  putNumber(inverted ? 1 : 0);
  putPolygon(polygon);
}
