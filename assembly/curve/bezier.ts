// Rational Bézier curves of any degree, halved until their control polygon is flat. With positive weights a curve
// lies in the hull of that polygon, so the tolerance is a guarantee and not an estimate.
//
// A control point is homogeneous: x w and y w as f64x2, then w, in 32 bytes.
import { MAX_DEGREE } from '../../src/scene/layout';
import { Buffer } from '../base/arena';
import { add, clamp, dot, greater, lengthOf, scale, subtract } from '../base/vector';
import { addVertex } from './polyline';
import { MAX_DEPTH, ROUNDING, toleranceWithin } from './precision';

export const CONTROL_SIZE: usize = 32;
const CURVE_SIZE = (MAX_DEGREE + 1) * <i32>CONTROL_SIZE;

/** A stack of curves. The caller writes its control points to the first. */
export const controls = memory.data(CURVE_SIZE * (MAX_DEPTH + 1), 16);

export function setControl(at: usize, point: v128, weight: f64): void {
  v128.store(at, scale(point, weight));
  store<f64>(at, weight, 16);
}

/** Sets a control point to the one a share `t` of the way between two others. */
export function blendControls(target: usize, from: usize, to: usize, t: f64): void {
  v128.store(target, add(scale(v128.load(from), 1 - t), scale(v128.load(to), t)));
  store<f64>(target, load<f64>(from, 16) * (1 - t) + load<f64>(to, 16) * t, 16);
}

export function projectControl(at: usize): v128 {
  return f64x2.div(v128.load(at), v128.load64_splat(at, 16));
}

/** Adds the vertices after the start of the curve in `controls`. */
export function flattenBezier(line: Buffer, degree: i32): void {
  const last = <usize>degree * CONTROL_SIZE;
  let size: f64 = 0;
  for (let at = controls; at < controls + last; at += CONTROL_SIZE) {
    size += lengthOf(subtract(projectControl(at + CONTROL_SIZE), projectControl(at)));
  }
  flattenPiece(line, controls, last, size, 0);
}

function flattenPiece(line: Buffer, curve: usize, last: usize, size: f64, depth: i32): void {
  for (; depth < MAX_DEPTH && !isFlat(curve, last, size); depth++) {
    // De Casteljau's algorithm leaves the second half in place and sheds the first half point by point.
    const firstHalf = curve + CURVE_SIZE;
    for (let done: usize = 0; done <= last; done += CONTROL_SIZE) {
      v128.store(firstHalf + done, v128.load(curve));
      store<f64>(firstHalf + done, load<f64>(curve, 16), 16);
      for (let at = curve; at < curve + last - done; at += CONTROL_SIZE) blendControls(at, at, at + CONTROL_SIZE, 0.5);
    }
    flattenPiece(line, firstHalf, last, size, depth + 1);
  }
  addVertex(line, projectControl(curve + last), 0);
}

function isFlat(curve: usize, last: usize, size: f64): bool {
  const start = projectControl(curve);
  const end = projectControl(curve + last);
  const chord = subtract(end, start);
  const inverse = 1 / dot(chord, chord);
  let low = f64x2.pmin(start, end);
  let high = f64x2.pmax(start, end);
  let farthest: f64 = 0;
  for (let at = curve + CONTROL_SIZE; at < curve + last; at += CONTROL_SIZE) {
    const point = projectControl(at);
    const offset = subtract(point, start);
    const stray = subtract(offset, scale(chord, clamp(dot(offset, chord) * inverse, 0, 1)));
    farthest = greater(farthest, dot(stray, stray));
    low = f64x2.pmin(low, point);
    high = f64x2.pmax(high, point);
  }
  // Far from the origin, rounding alone would keep a curve from ever being flat.
  const allowed = greater(toleranceWithin(low, high, size), lengthOf(start) * ROUNDING);
  return !(farthest > allowed * allowed);
}
