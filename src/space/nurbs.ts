/** B-spline curves and surfaces in space. A pole is four numbers: x, y and z times its weight, and the weight. */
import { lastUpTo } from '../base/bisect.js';
import { DamageError } from '../base/damage.js';
import type { Vec3 } from '../base/geometry/vector.js';

export interface Basis {
  readonly degree: number;
  readonly knots: ArrayLike<number>;
}

export interface Spline extends Basis {
  readonly poles: ArrayLike<number>;
}

/** Its poles run fastest along u. */
export interface SplineNet {
  readonly u: Basis;
  readonly v: Basis;
  readonly poles: ArrayLike<number>;
}

const MAX_DEGREE = 31;
const work = new Float64Array(4 * (MAX_DEGREE + 1));
const column = new Float64Array(4 * (MAX_DEGREE + 1));

export function poleCount({ degree, knots }: Basis): number {
  return knots.length - degree - 1;
}

export function domainOf(basis: Basis): [low: number, high: number] {
  return [basis.knots[basis.degree], basis.knots[poleCount(basis)]];
}

export function checkBasis(basis: Basis): Basis {
  const { degree, knots } = basis;
  let usable = Number.isInteger(degree) && degree >= 1 && degree <= MAX_DEGREE && poleCount(basis) > degree;
  for (let i = 1; usable && i < knots.length; i++) usable = knots[i] >= knots[i - 1];
  const [low, high] = domainOf(basis);
  if (!usable || !(low < high && high - low < Infinity)) throw new DamageError('a spline has unusable knots');
  return basis;
}

/** `from`, the distinct knots between, and `to`. */
export function knotsBetween({ knots }: Basis, from: number, to: number): number[] {
  const inner = Array.from(knots).filter((knot, i) => knot > from && knot < to && knot !== knots[i - 1]);
  return [from, ...inner, to];
}

function spanOf(basis: Basis, t: number): number {
  const { degree, knots } = basis;
  let span = Math.max(degree, Math.min(poleCount(basis) - 1, lastUpTo(knots, t)));
  while (span > degree && knots[span] === knots[span + 1]) span--;
  return span;
}

/**
 * De Boor's algorithm on the poles from `first` on, which are those of `span`. The first `atOther` levels take `other`
 * in place of `t`, which gives the blossom. The result is the pole of `work` at the degree.
 */
function reduce(
  { degree, knots }: Basis,
  span: number,
  poles: ArrayLike<number>,
  first: number,
  t: number,
  other = t,
  atOther = 0,
): void {
  for (let k = 0; k < 4 * (degree + 1); k++) work[k] = poles[4 * first + k];
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const low = knots[span - degree + i];
      const share = ((level <= atOther ? other : t) - low) / (knots[span + 1 + i - level] - low);
      for (let k = 4 * i; k < 4 * i + 4; k++) work[k] = work[k - 4] + (work[k] - work[k - 4]) * share;
    }
  }
}

function result({ degree }: Basis): Vec3 {
  const at = 4 * degree;
  return { x: work[at] / work[at + 3], y: work[at + 1] / work[at + 3], z: work[at + 2] / work[at + 3] };
}

export function splinePoint(spline: Spline, t: number): Vec3 {
  const span = spanOf(spline, t);
  reduce(spline, span, spline.poles, span - spline.degree, t);
  return result(spline);
}

export function netPoint(net: SplineNet, u: number, v: number): Vec3 {
  const uSpan = spanOf(net.u, u);
  const vSpan = spanOf(net.v, v);
  for (let row = 0; row <= net.v.degree; row++) {
    reduce(net.u, uSpan, net.poles, (vSpan - net.v.degree + row) * poleCount(net.u) + uSpan - net.u.degree, u);
    for (let k = 0; k < 4; k++) column[4 * row + k] = work[4 * net.u.degree + k];
  }
  reduce(net.v, vSpan, column, 0, v);
  return result(net.v);
}

/** The part from `from` up to `to`, exactly, as a chain of Bézier curves. */
export function trimmed(spline: Spline, from: number, to: number): Spline {
  const { degree } = spline;
  const breaks = knotsBetween(spline, from, to);
  const poles: number[] = [];
  for (let i = 1; i < breaks.length; i++) {
    const span = spanOf(spline, (breaks[i - 1] + breaks[i]) / 2);
    for (let pole = i === 1 ? 0 : 1; pole <= degree; pole++) {
      reduce(spline, span, spline.poles, span - degree, breaks[i - 1], breaks[i], pole);
      for (let k = 0; k < 4; k++) poles.push(work[4 * degree + k]);
    }
  }
  return { degree, knots: [from, ...breaks.flatMap((knot) => Array<number>(degree).fill(knot)), to], poles };
}
