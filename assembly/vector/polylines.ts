// Paths as polylines, for formats that have no curves. The output is f64: for each polyline, how many numbers it has, and
// then x and y of each point. These are in pixels, and start from points that are rounded to hundredths.
import { CAP_ROUND, JOIN_ROUND } from '../../src/kernel/constants';
import { TRACE_CLOSE, TRACE_CURVE, TRACE_MOVE } from '../../src/kernel/trace-layout';
import { PathField } from '../../src/kernel/vector-layout';
import { slotsAt } from '../base/slots';
import { add, clamp, greater, lengthOf, scale, subtract } from '../base/vector';
import { output } from '../codec/output';
import { Clip, forEachPathOf } from './clips';
import { hundredthsOf, isStep, operatorOf, pointCountOf, pointOf, pointOnCubic, stepAfter, withinReach } from './path';
import { readShape, shape, ShapeType } from './shapes';

/** In pixels. */
const TOLERANCE: f64 = 0.1;
const MOST_CHORDS: f64 = 256;

export const PATH = memory.data(PathField.Size * 8, 8);

/** The offset in the output of the polyline that is being written. */
let polylineStart: usize = 0;

/** Fills the output and `PATH` from the next stroke, fill or glyph. False at the end of the trace. */
export function flattenNextPath(): bool {
  do if (!readShape()) return false;
  while (shape.type == ShapeType.Image);
  const row = slotsAt(PATH);
  row.set(PathField.Pen, shape.pen);
  row.set(PathField.Color, shape.color);
  row.set(PathField.Opacity, shape.opacity);
  row.set(PathField.Width, shape.width);
  row.setFlag(PathField.HasPenEnds, shape.cap != CAP_ROUND || shape.join != JOIN_ROUND);
  row.setFlag(PathField.IsNonzero, shape.isNonzero);
  row.set(PathField.Clip, <f64>changetype<usize>(shape.clip));
  output.clear();
  flatten(shape.path, shape.type == ShapeType.Glyph ? toHundredths(shape.origin) : f64x2.splat(0));
  return true;
}

/** Fills the output with the rings of a clip. Returns the address of the clip around it, or 0. */
export function flattenClip(address: usize): usize {
  output.clear();
  forEachPathOf(changetype<Clip>(address), (path: usize): void => flatten(path, f64x2.splat(0)));
  return changetype<usize>(changetype<Clip>(address).outer);
}

function toHundredths(point: v128): v128 {
  return f64x2.div(hundredthsOf(withinReach(point)), f64x2.splat(100));
}

function addPoint(point: v128): void {
  v128.store(output.push(16), point);
}

function beginPolyline(): void {
  polylineStart = output.size;
  output.push(8);
}

/** Drops a polyline that has fewer than two points. */
function endPolyline(): void {
  const count = ((output.size - polylineStart) >> 3) - 1;
  if (count < 4) output.truncate(polylineStart);
  else store<f64>(output.start + polylineStart, <f64>count);
}

function flatten(path: usize, origin: v128): void {
  beginPolyline();
  for (let step = path; isStep(step); step = stepAfter(step)) {
    const operator = operatorOf(step);
    if (operator == TRACE_MOVE) {
      endPolyline();
      beginPolyline();
    }
    const hasPoints = output.size > polylineStart + 8;
    if (operator == TRACE_CURVE && hasPoints) addCubic(v128.load(output.end - 16), step, origin);
    else if (operator == TRACE_CLOSE && hasPoints) addPoint(v128.load(output.start + polylineStart, 8));
    else for (let i = 0; i < pointCountOf(operator); i++) addPoint(add(toHundredths(pointOf(step, i)), origin));
  }
  endPolyline();
}

function addCubic(from: v128, step: usize, origin: v128): void {
  const first = add(toHundredths(pointOf(step, 0)), origin);
  const second = add(toHundredths(pointOf(step, 1)), origin);
  const to = add(toHundredths(pointOf(step, 2)), origin);
  const bend = greater(
    lengthOf(add(subtract(from, scale(first, 2)), second)),
    lengthOf(add(subtract(first, scale(second, 2)), to)),
  );
  const count = clamp(ceil(sqrt((0.75 * bend) / TOLERANCE)), 1, MOST_CHORDS);
  for (let i: f64 = 1; i <= count; i++) addPoint(pointOnCubic(from, first, second, to, i / count));
}
