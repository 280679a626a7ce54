import { DamageError } from '../../../base/damage.js';
import { interpolatingSlopes } from '../../../base/geometry/interpolation.js';
import { dot, normalized, ORIGIN, type Vec3 } from '../../../base/geometry/vector.js';
import type { PathWriter } from '../../../scene/path.js';
import type { SplineCurve } from '../model/entities.js';
import { type Projection, projectPoints } from './projection.js';

const KNOT_EXPONENTS = { chord: 1, 'square-root': 0.5, uniform: 0 };

/** Adds a spline to a path. Control points win over fit points, unless they make no curve. */
export function traceSpline(path: PathWriter, spline: SplineCurve, projection: Projection): void {
  const { degree, knots, weights } = spline;
  const points = projectPoints(projection, spline.controlPoints);
  const count = points.length / 2;
  if (count > degree && knots.length === count + degree + 1) path.nurbs(degree, knots, points, weights);
  else if (count > degree && knots.length === count + 1) tracePeriodic(path, spline, points);
  else if (spline.fitPoints.length >= 6) traceThrough(path, spline, projection);
  else if (count >= 2 && knots.length === 0) traceUniform(path, Math.min(degree, count - 1), points, weights);
  else throw new DamageError(`a spline of degree ${degree} cannot have ${count} points and ${knots.length} knots`);
}

/** The knots give one period, and the control points wrap around. */
function tracePeriodic(path: PathWriter, { degree, knots, weights }: SplineCurve, points: number[]): void {
  const count = points.length / 2;
  const period = knots[count] - knots[0];
  const unrolled = Array.from({ length: count + 2 * degree + 1 }, (_, i) => {
    const turns = Math.floor((i - degree) / count);
    return knots[i - degree - turns * count] + turns * period;
  });
  const allWeights = weights && Array.from({ length: count + degree }, (_, i) => weights[i % count]);
  path.nurbs(degree, unrolled, [...points, ...points.slice(0, 2 * degree)], allWeights);
}

/** Some writers give no knots at all. */
function traceUniform(
  path: PathWriter,
  degree: number,
  points: number[],
  weights: ArrayLike<number> | undefined,
): void {
  const count = points.length / 2;
  const knots = Array.from({ length: count + degree + 1 }, (_, i) => Math.min(Math.max(i, degree), count));
  path.nurbs(degree, knots, points, weights);
}

/** The cubic through the fit points. It is straight at an end that has no tangent. */
function traceThrough(path: PathWriter, spline: SplineCurve, projection: Projection): void {
  const { fitPoints, closed } = spline;
  const points: Vec3[] = [];
  const steps: number[] = [];
  let length = 0;
  for (let i = 0; i < fitPoints.length + (closed ? 3 : 0); i += 3) {
    const at = i % fitPoints.length;
    const point = { x: fitPoints[at], y: fitPoints[at + 1], z: fitPoints[at + 2] };
    const last = points.at(-1);
    const chord = last ? Math.hypot(point.x - last.x, point.y - last.y, point.z - last.z) : NaN;
    if (chord <= length * 1e-12) continue;
    if (last) {
      steps.push(chord ** KNOT_EXPONENTS[spline.knotSpacing ?? 'chord']);
      length += chord;
    }
    points.push(point);
  }

  const speed = length / steps.reduce((sum, step) => sum + step, 0);
  const [start, end] = [spline.startTangent, spline.endTangent].map((tangent) => normalized(tangent ?? ORIGIN, ORIGIN));
  const [[xs, dxs], [ys, dys]] = [projection.x, projection.y].map((axis) => {
    const values = points.map((point) => dot(axis, point));
    const [first, last] = [start, end].map((tangent) => (tangent === ORIGIN ? undefined : dot(axis, tangent) * speed));
    const periodic = closed && steps.length > 2 && first === undefined;
    return [values, interpolatingSlopes(values, steps, periodic ? 'periodic' : [first, last])];
  });
  path.lineTo(xs[0], ys[0]);
  steps.forEach((step, i) => {
    const third = step / 3;
    const [x, y] = [xs[i + 1], ys[i + 1]];
    path.cubicTo(xs[i] + dxs[i] * third, ys[i] + dys[i] * third, x - dxs[i + 1] * third, y - dys[i + 1] * third, x, y);
  });
}
