// Elliptical arcs: the points centre + u cos t + v sin t, for t from 0 to sweep.
import { Buffer } from '../base/arena';
import { add, dot, greater, lesser, scale, subtract, toInteger } from '../base/vector';
import { addVertex } from './polyline';
import { MAX_DEPTH, ROUNDING, tolerance, toleranceWithin } from './precision';

/** A longer arc is halved, so that the halves can be culled and rounding cannot build up. */
const MAX_STEPS: f64 = 64;
/** Radians. Even a circle of less than a pixel keeps an area. */
const MAX_STEP: f64 = 1.1;

/** The semi-major axis. */
export function majorRadius(u: v128, v: v128): f64 {
  const uu = dot(u, u);
  const vv = dot(v, v);
  const uv = dot(u, v);
  const difference = (uu - vv) * 0.5;
  return sqrt((uu + vv) * 0.5 + sqrt(difference * difference + uv * uv));
}

/** A chord over the angle a strays r (1 - cos(a/2)) <= r a^2 / 8 from the arc. */
export function arcSteps(radius: f64, sweep: f64, allowed: f64): f64 {
  return greater(1, ceil(sweep * greater(sqrt(radius / (8 * allowed)), 1 / MAX_STEP)));
}

/** Taylor's series, exact to 1e-13 up to `MAX_STEP`, and much cheaper than the library's sine. */
export function sineOfStep(a: f64): f64 {
  const s = a * a;
  const tail = 1 - s * (1.0 / 110) * (1 - s * (1.0 / 156) * (1 - s * (1.0 / 210)));
  return a * (1 - s * (1.0 / 6) * (1 - s * (1.0 / 20) * (1 - s * (1.0 / 42) * (1 - s * (1.0 / 72) * tail))));
}

/** Adds the vertices after the start, the last being `end`. */
export function flattenArc(line: Buffer, centre: v128, u: v128, v: v128, sweep: f64, end: v128): void {
  const radius = majorRadius(u, v);
  flattenPiece(line, centre, u, v, sweep, end, radius, radius * sweep, 0);
}

function flattenPiece(
  line: Buffer,
  centre: v128,
  u: v128,
  v: v128,
  sweep: f64,
  end: v128,
  radius: f64,
  size: f64,
  depth: i32,
): void {
  const start = add(centre, u);
  const sagitta = f64x2.splat(radius * lesser(2, sweep * sweep * 0.125));
  const low = subtract(f64x2.pmin(start, end), sagitta);
  const allowed = toleranceWithin(low, add(f64x2.pmax(start, end), sagitta), size);
  const steps = arcSteps(radius, sweep, greater(allowed, radius * ROUNDING));
  if (steps > MAX_STEPS && allowed == tolerance && depth < MAX_DEPTH) {
    const half = sweep * 0.5;
    const cos = Math.cos(half);
    const sin = Math.sin(half);
    const middle = add(scale(u, cos), scale(v, sin));
    flattenPiece(line, centre, u, v, half, add(centre, middle), radius, size, depth + 1);
    flattenPiece(line, centre, middle, subtract(scale(v, cos), scale(u, sin)), half, end, radius, size, depth + 1);
    return;
  }
  const count = toInteger(lesser(steps, 4096));
  const sin = sineOfStep(sweep / count);
  const cos = sqrt(1 - sin * sin);
  for (let i = 1; i < count; i++) {
    const next = add(scale(u, cos), scale(v, sin));
    v = subtract(scale(v, cos), scale(u, sin));
    u = next;
    addVertex(line, add(centre, u), 0);
  }
  addVertex(line, end, 0);
}
