// Plain cubic Béziers, which outline fonts are made of. A small one takes even steps, with no test of flatness.
import { Buffer } from '../base/arena';
import { add, dot, greater, scale, subtract, toInteger } from '../base/vector';
import { CONTROL_SIZE, controls, flattenBezier, setControl } from './bezier';
import { addVertex } from './polyline';
import { tolerance } from './precision';

/** A larger curve is halved, so that its parts can be culled. */
const MAX_STEPS: f64 = 32;

/** Adds the vertices after `p0`. */
export function flattenCubic(line: Buffer, p0: v128, p1: v128, p2: v128, p3: v128): void {
  const firstBend = add(subtract(p0, p1), subtract(p2, p1));
  const lastBend = add(subtract(p1, p2), subtract(p3, p2));
  // Wang's formula: n even steps stray no more than 3/4 of the larger bend over n squared.
  const bend = sqrt(greater(dot(firstBend, firstBend), dot(lastBend, lastBend)));
  const steps = ceil(sqrt((0.75 * bend) / tolerance));
  if (!(steps <= MAX_STEPS)) {
    setControl(controls, p0, 1);
    setControl(controls + CONTROL_SIZE, p1, 1);
    setControl(controls + 2 * CONTROL_SIZE, p2, 1);
    setControl(controls + 3 * CONTROL_SIZE, p3, 1);
    return flattenBezier(line, 3);
  }
  const linear = scale(subtract(p1, p0), 3);
  const square = scale(firstBend, 3);
  const cube = subtract(lastBend, firstBend);
  const step = 1 / steps;
  for (let i = 1, count = toInteger(steps); i < count; i++) {
    const t = <f64>i * step;
    inline.always(addVertex(line, add(p0, scale(add(linear, scale(add(square, scale(cube, t)), t)), t)), 0));
  }
  inline.always(addVertex(line, p3, 0));
}

/**
 * The x at which the curve turns along x, and the y at which it turns along y; its start where it does not.
 * There can be two such turns, one for each `sign` of the root.
 */
export function cubicExtreme(p0: v128, p1: v128, p2: v128, p3: v128, sign: f64): v128 {
  // A third of the derivative is a t^2 + 2 b t + c.
  const c = subtract(p1, p0);
  const b = subtract(subtract(p2, p1), c);
  const a = subtract(subtract(subtract(p3, p2), subtract(p2, p1)), b);
  const root = f64x2.sqrt(subtract(f64x2.mul(b, b), f64x2.mul(a, c)));
  // This form of the solution loses no digits when a is nearly zero, as it is for a quadratic.
  const q = f64x2.neg(add(b, v128.bitselect(b, root, f64x2.splat(-0.0))));
  const any = sign > 0 ? f64x2.div(q, a) : f64x2.div(c, q);
  const t = f64x2.pmin(f64x2.pmax(f64x2.splat(0), any), f64x2.splat(1));
  return add(p0, f64x2.mul(add(scale(c, 3), f64x2.mul(add(scale(b, 3), f64x2.mul(a, t)), t)), t));
}
