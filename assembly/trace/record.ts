// While a page is traced, the capsules and polygons that would become pixels are written to `output` instead, as
// src/kernel/trace-layout.ts describes. So dashes, hatches and wide polylines follow one set of rules in any format.
import { TRACE_FILL, TRACE_LINE, TRACE_MOVE, TRACE_STROKE } from '../../src/kernel/trace-layout';
import { Buffer } from '../base/arena';
import { disjoint, same } from '../base/vector';
import { output } from '../codec/output';
import { pointAt, STARTS, VERTEX_SIZE, vertexAt } from '../curve/polyline';
import { scissorHigh, scissorLow } from '../raster/band';

/** Bytes. No viewer would open what a longer trace becomes. */
const MAX_TRACE: usize = 1 << 29;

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

export function putNumber(value: f64): void {
  if (output.size > MAX_TRACE) unreachable();
  store<f64>(output.push(8), value);
}

export function putPoint(point: v128): void {
  v128.store(output.push(16), point);
}

export function putStep(operator: i32, point: v128): void {
  putNumber(operator);
  putPoint(point);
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

export function putVertices(first: usize, end: usize): void {
  for (let at = first; at < end; at += VERTEX_SIZE) {
    putStep(vertexAt(at).flags & STARTS ? TRACE_MOVE : TRACE_LINE, pointAt(at));
  }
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
  putVertices(polygon.start, polygon.end);
}
