// B-spline curves and surfaces in space. The names and algorithms are those of Piegl and Tiller, The NURBS Book.
import { Damage } from '../../../src/kernel/solid-layout';
import { MAX_DEGREE } from '../../../src/scene/layout';
import { fail } from '../base/damage';
import { List, make, Table } from '../base/memory';
import { Vec3 } from '../base/vec3';

/** A control point in homogeneous form: x, y and z times the weight, and the weight. It is worked on as two f64x2. */
@unmanaged
export class Pole {
  x: f64;
  y: f64;
  z: f64;
  weight: f64;

  get xy(): v128 {
    return v128.load(changetype<usize>(this));
  }

  get zw(): v128 {
    return v128.load(changetype<usize>(this), 16);
  }

  setLanes(xy: v128, zw: v128): void {
    v128.store(changetype<usize>(this), xy);
    v128.store(changetype<usize>(this), zw, 16);
  }

  clear(): void {
    this.setLanes(f64x2.splat(0), f64x2.splat(0));
  }

  copy(pole: Pole): void {
    this.setLanes(pole.xy, pole.zw);
  }

  /** Adds `factor` times the pole. */
  @inline
  move(pole: Pole, factor: f64): void {
    const factors = f64x2.splat(factor);
    this.setLanes(f64x2.add(this.xy, f64x2.mul(pole.xy, factors)), f64x2.add(this.zw, f64x2.mul(pole.zw, factors)));
  }

  toPoint(out: Vec3): Vec3 {
    return out.set(this.x / this.weight, this.y / this.weight, this.z / this.weight);
  }
}

@unmanaged
export class Basis {
  degree: i32;
  poleCount: i32;
  knots: List<f64>;
  /** The ends of its domain. */
  low: f64;
  high: f64;

  /** The index of the knot at which the span of `t` starts. Beyond the domain it is the nearest span. */
  spanOf(t: f64): i32 {
    const knots = this.knots;
    let span = lastUpTo(knots, t, this.degree, this.poleCount - 1);
    while (span > this.degree && knots.at(span) == knots.at(span + 1)) span--;
    while (knots.at(span) == knots.at(span + 1)) span++;
    return span;
  }

  /** Adds the distinct knots between `from` and `to`, and then `to`, each moved by `shift`. */
  addBreaks(out: List<f64>, from: f64, to: f64, shift: f64): void {
    let previous = from;
    for (let i = this.spanOf(from); i < this.knots.length && this.knots.at(i) < to; i++) {
      const knot = this.knots.at(i);
      if (knot <= previous) continue;
      out.add(knot + shift);
      previous = knot;
    }
    out.add(to + shift);
  }
}

/** The last index from `first` to `last` at which the rising numbers are at most `value`, or else `first`. */
export function lastUpTo(rising: List<f64>, value: f64, first: i32, last: i32): i32 {
  while (first < last) {
    const middle = (first + last + 1) >> 1;
    if (rising.at(middle) <= value) first = middle;
    else last = middle - 1;
  }
  return first;
}

/** Checks the knots, and keeps a copy of them. */
export function makeBasis(degree: f64, knots: List<f64>): Basis | null {
  const wholeDegree = <i32>degree;
  const poleCount = knots.length - wholeDegree - 1;
  let isUsable = <f64>wholeDegree == degree && degree >= 1 && degree <= MAX_DEGREE && poleCount > wholeDegree;
  for (let i = 1; isUsable && i < knots.length; i++) isUsable = knots.at(i) >= knots.at(i - 1);
  const width = isUsable ? knots.at(poleCount) - knots.at(wholeDegree) : 0;
  if (!(width > 0 && width < Infinity)) {
    fail(Damage.BadSpline);
    return null;
  }
  const basis = make<Basis>();
  basis.degree = wholeDegree;
  basis.poleCount = poleCount;
  basis.knots = knots.kept();
  basis.low = knots.at(wholeDegree);
  basis.high = knots.at(poleCount);
  return basis;
}

const WORK = memory.data(offsetof<Pole>() * (MAX_DEGREE + 1), 16);

function workPole(index: i32): Pole {
  return changetype<Pole>(WORK + <usize>index * offsetof<Pole>());
}

/**
 * De Boor's algorithm in one span of a curve. The first `levelsAtOther` levels take `other` in place of `t`, which
 * gives the blossom. The result is valid until the next call.
 */
export function blossom(basis: Basis, poles: Table<Pole>, span: i32, t: f64, other: f64, levelsAtOther: i32): Pole {
  const degree = basis.degree;
  const knots = basis.knots;
  for (let i = 0; i <= degree; i++) workPole(i).copy(poles.at(span - degree + i));
  for (let level = 1; level <= degree; level++) {
    const parameter = level <= levelsAtOther ? other : t;
    for (let i = degree; i >= level; i--) {
      const low = knots.at(span - degree + i);
      const share = f64x2.splat((parameter - low) / (knots.at(span + 1 + i - level) - low));
      const before = workPole(i - 1);
      const pole = workPole(i);
      pole.setLanes(
        f64x2.add(before.xy, f64x2.mul(f64x2.sub(pole.xy, before.xy), share)),
        f64x2.add(before.zw, f64x2.mul(f64x2.sub(pole.zw, before.zw), share)),
      );
    }
  }
  return workPole(degree);
}

export function splinePoint(out: Vec3, basis: Basis, poles: Table<Pole>, t: f64): Vec3 {
  return blossom(basis, poles, basis.spanOf(t), t, t, 0).toPoint(out);
}

/** One of the basis functions that are not zero at a parameter. */
@unmanaged
class BasisFunction {
  value: f64;
  slope: f64;
}

/** The degree + 1 basis functions that are not zero at a parameter. They follow this head in memory. */
@unmanaged
class BasisFunctions {
  /** The pole that the first of them belongs to. */
  firstPole: i32;

  at(index: i32): BasisFunction {
    return changetype<BasisFunction>(changetype<usize>(this) + <usize>(index + 1) * offsetof<BasisFunction>());
  }

  /** The recurrence of Cox and de Boor. At a knot, the slopes are those on the side of the domain's middle. */
  evaluate(basis: Basis, t: f64): void {
    const degree = basis.degree;
    const knots = basis.knots;
    const span = basis.spanOf(t + (2 * t > basis.low + basis.high ? -1e-12 : 1e-12) * (basis.high - basis.low));
    this.firstPole = span - degree;
    this.at(0).value = 1;
    for (let level = 1; level <= degree; level++) {
      let carried: f64 = 0;
      let previousShare: f64 = 0;
      for (let i = 0; i < level; i++) {
        const low = knots.at(span + 1 + i - level);
        const high = knots.at(span + 1 + i);
        const share = this.at(i).value / (high - low);
        this.at(i).value = carried + (high - t) * share;
        this.at(i).slope = <f64>level * (previousShare - share);
        carried = (t - low) * share;
        previousShare = share;
      }
      this.at(level).value = carried;
      this.at(level).slope = <f64>level * previousShare;
    }
  }
}

const FUNCTIONS_BYTES = <i32>offsetof<BasisFunction>() * (MAX_DEGREE + 2);
const uFunctions = changetype<BasisFunctions>(memory.data(FUNCTIONS_BYTES, 16));
const vFunctions = changetype<BasisFunctions>(memory.data(FUNCTIONS_BYTES, 16));
const rowSum = make<Pole>();
const rowSlope = make<Pole>();
const sum = make<Pole>();
const uSlope = make<Pole>();
const vSlope = make<Pole>();

/** The control net of a surface. Its poles run fastest along u. */
@unmanaged
export class Net {
  u: Basis;
  v: Basis;
  poles: Table<Pole>;

  /** Also prepares `tangents` for the same place. */
  pointAt(out: Vec3, u: f64, v: f64): Vec3 {
    uFunctions.evaluate(this.u, u);
    vFunctions.evaluate(this.v, v);
    sum.clear();
    uSlope.clear();
    vSlope.clear();
    for (let row = 0; row <= this.v.degree; row++) {
      const first = (vFunctions.firstPole + row) * this.u.poleCount + uFunctions.firstPole;
      rowSum.clear();
      rowSlope.clear();
      for (let column = 0; column <= this.u.degree; column++) {
        const pole = this.poles.at(first + column);
        rowSum.move(pole, uFunctions.at(column).value);
        rowSlope.move(pole, uFunctions.at(column).slope);
      }
      sum.move(rowSum, vFunctions.at(row).value);
      uSlope.move(rowSlope, vFunctions.at(row).value);
      vSlope.move(rowSum, vFunctions.at(row).slope);
    }
    return sum.toPoint(out);
  }

  /** The derivatives by u and by v where `pointAt` was last called. */
  tangents(alongU: Vec3, alongV: Vec3): void {
    quotientRule(alongU, uSlope);
    quotientRule(alongV, vSlope);
  }

  /** Fills `out` with the poles of the curve along u, or else along v, on which the other parameter is `level`. */
  isoparametricPoles(out: Table<Pole>, isAlongU: bool, level: f64): void {
    const along = isAlongU ? this.u : this.v;
    const across = isAlongU ? this.v : this.u;
    const alongStep = isAlongU ? 1 : this.u.poleCount;
    const acrossStep = isAlongU ? this.u.poleCount : 1;
    uFunctions.evaluate(across, level);
    out.clear();
    for (let i = 0; i < along.poleCount; i++) {
      const pole = out.append();
      pole.clear();
      for (let k = 0; k <= across.degree; k++)
        pole.move(this.poles.at(i * alongStep + (uFunctions.firstPole + k) * acrossStep), uFunctions.at(k).value);
    }
  }
}

/** The derivative of the point `sum`, from that of its homogeneous form. */
function quotientRule(out: Vec3, slope: Pole): void {
  const share = slope.weight / sum.weight;
  out.set(slope.x - share * sum.x, slope.y - share * sum.y, slope.z - share * sum.z).scale(1 / sum.weight);
}
