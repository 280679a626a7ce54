import { DamageError } from '../base/damage.js';
import { IDENTITY, type Matrix } from '../base/geometry/matrix.js';
import { TAU } from '../base/geometry/vector.js';
import { NumberBuffer } from './buffer.js';
import { ARC_TO, CLOSE, CUBIC_TO, LINE_TO, MAX_DEGREE, MIN_BULGE, MOVE_TO, NURBS } from './layout.js';

/** Writes a path as `layout.ts` describes it. Curves stay exact under the matrix. */
export class PathWriter {
  private matrix: Matrix = IDENTITY;
  /** The pen, before the matrix. */
  private x = 0;
  private y = 0;
  /** Whether a subpath is under way. If not, whatever comes next starts one. */
  private open = false;

  constructor(private readonly out = new NumberBuffer<Float64Array>(Float64Array, 64)) {}

  /** Starts a path whose coordinates pass through `matrix`. */
  begin(matrix: Matrix = IDENTITY): this {
    this.matrix = matrix;
    this.open = false;
    return this;
  }

  /** Like `begin`, but drops all that has been written. */
  restart(matrix: Matrix): void {
    this.out.length = 0;
    this.begin(matrix);
  }

  moveTo(x: number, y: number): void {
    this.open = false;
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number): void {
    const at = this.out.reserve(3);
    this.out.values[at] = this.open ? LINE_TO : MOVE_TO;
    this.putPen(at + 1, x, y);
    this.open = true;
  }

  /** A circular arc; `bulge` is tan(sweep / 4), positive counter-clockwise. */
  bulgeTo(x: number, y: number, bulge: number): void {
    const dx = x - this.x;
    const dy = y - this.y;
    if (!this.open || Math.abs(bulge) < MIN_BULGE || (dx === 0 && dy === 0)) return this.lineTo(x, y);
    const apothem = (1 / bulge - bulge) / 4;
    const ux = dy * apothem - dx / 2;
    const uy = -dx * apothem - dy / 2;
    const turn = Math.sign(bulge);
    this.putArc(this.x - ux, this.y - uy, -uy * turn, ux * turn, 4 * Math.atan(Math.abs(bulge)), x, y);
  }

  /** The points c + u cos t + v sin t, for t from `start` through `sweep` of either sign. A line leads to it. */
  ellipse(cx: number, cy: number, ux: number, uy: number, vx: number, vy: number, start: number, sweep: number): void {
    const cos = Math.cos(start);
    const sin = Math.sin(start);
    const turn = sweep < 0 ? -1 : 1;
    this.lineTo(cx + ux * cos + vx * sin, cy + uy * cos + vy * sin);
    let { x, y } = this;
    if (Math.abs(sweep) < TAU) {
      const endCos = Math.cos(start + sweep);
      const endSin = Math.sin(start + sweep);
      x = cx + ux * endCos + vx * endSin;
      y = cy + uy * endCos + vy * endSin;
    }
    this.putArc(cx, cy, (vx * cos - ux * sin) * turn, (vy * cos - uy * sin) * turn, Math.min(sweep * turn, TAU), x, y);
  }

  arc(cx: number, cy: number, radius: number, start: number, sweep: number): void {
    this.ellipse(cx, cy, radius, 0, 0, radius, start, sweep);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (!this.open) this.lineTo(x1, y1);
    const at = this.out.reserve(7);
    this.out.values[at] = CUBIC_TO;
    this.putPoint(at + 1, x1, y1);
    this.putPoint(at + 3, x2, y2);
    this.putPen(at + 5, x, y);
  }

  quadraticTo(x1: number, y1: number, x: number, y: number): void {
    if (!this.open) this.lineTo(x1, y1);
    this.cubicTo((this.x + 2 * x1) / 3, (this.y + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
  }

  /** `points` holds x, y for each control point. A line leads to the curve's start. */
  nurbs(degree: number, knots: ArrayLike<number>, points: ArrayLike<number>, weights?: ArrayLike<number>): void {
    const count = points.length / 2;
    checkNurbs(degree, count, knots, weights);
    if (!this.open) this.lineTo(...nurbsPoint(degree, knots, points, weights, knots[degree]));
    const at = this.out.reserve(3);
    this.out.values.set([NURBS, degree, count], at);
    this.out.append(knots);
    const first = this.out.reserve(3 * count);
    for (let i = 0; i < count; i++) {
      this.putPoint(first + 3 * i, points[2 * i], points[2 * i + 1]);
      this.out.values[first + 3 * i + 2] = weights ? weights[i] : 1;
    }
    [this.x, this.y] = nurbsPoint(degree, knots, points, weights, knots[count]);
  }

  /** A closed subpath through x, y for each corner. */
  polygon(corners: ArrayLike<number>): void {
    this.open = false;
    for (let i = 0; i + 1 < corners.length; i += 2) this.lineTo(corners[i], corners[i + 1]);
    this.close();
  }

  close(): void {
    if (!this.open) return;
    const at = this.out.reserve(1);
    this.out.values[at] = CLOSE;
    this.open = false;
  }

  /** All that was written, until more is. */
  view(): Float64Array {
    return this.out.view();
  }

  /** A copy of all that was written. */
  toArray(): Float64Array {
    return this.out.view().slice();
  }

  private putArc(cx: number, cy: number, vx: number, vy: number, sweep: number, x: number, y: number): void {
    const at = this.out.reserve(8);
    const { values } = this.out;
    const m = this.matrix;
    values[at] = ARC_TO;
    this.putPoint(at + 1, cx, cy);
    values[at + 3] = m[0] * vx + m[2] * vy;
    values[at + 4] = m[1] * vx + m[3] * vy;
    values[at + 5] = sweep;
    this.putPen(at + 6, x, y);
  }

  private putPen(at: number, x: number, y: number): void {
    this.putPoint(at, x, y);
    this.x = x;
    this.y = y;
  }

  private putPoint(at: number, x: number, y: number): void {
    const m = this.matrix;
    this.out.values[at] = m[0] * x + m[2] * y + m[4];
    this.out.values[at + 1] = m[1] * x + m[3] * y + m[5];
  }
}

/** The kernel trusts these. */
function checkNurbs(degree: number, count: number, knots: ArrayLike<number>, weights?: ArrayLike<number>): void {
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE) {
    throw new DamageError(`a spline's degree must be 1 to ${MAX_DEGREE}, not ${degree}`);
  }
  if (!Number.isInteger(count) || count <= degree || knots.length !== count + degree + 1) {
    throw new DamageError(`a spline of degree ${degree} cannot have ${count} points and ${knots.length} knots`);
  }
  for (let i = 1; i < knots.length; i++) {
    if (!(knots[i] >= knots[i - 1])) throw new DamageError("a spline's knots must not decrease");
  }
  if (knots[degree] === knots[count]) throw new DamageError("a spline's knots must span an interval");
  for (let i = 0; weights && i < count; i++) {
    if (!(weights[i] > 0)) throw new DamageError("a spline's weights must be positive");
  }
}

/** De Boor's algorithm. Only the two ends are needed here; the kernel tessellates. */
export function nurbsPoint(
  degree: number,
  knots: ArrayLike<number>,
  points: ArrayLike<number>,
  weights: ArrayLike<number> | undefined,
  t: number,
): [number, number] {
  const count = points.length / 2;
  let span = degree;
  while (span < count - 1 && knots[span + 1] <= t && knots[span + 1] < knots[count]) span++;
  const work: number[] = [];
  for (let i = span - degree; i <= span; i++) {
    const weight = weights ? weights[i] : 1;
    work.push(points[2 * i] * weight, points[2 * i + 1] * weight, weight);
  }
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const low = knots[span - degree + i];
      const share = (t - low) / (knots[span + 1 + i - level] - low);
      for (let k = 3 * i; k < 3 * i + 3; k++) work[k] = work[k - 3] * (1 - share) + work[k] * share;
    }
  }
  const last = 3 * degree;
  return [work[last] / work[last + 2], work[last + 1] / work[last + 2]];
}
