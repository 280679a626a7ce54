// Curves in space.
import { CurveKind } from '../../../src/kernel/solid-layout';
import { make, Table } from '../base/memory';
import { TAU, Vec3 } from '../base/vec3';
import { Basis, Pole, splinePoint } from './nurbs';

@unmanaged
export class Curve {
  kind: CurveKind;

  pointAt(out: Vec3, t: f64): Vec3 {
    if (this.kind == CurveKind.Spline) {
      const spline = changetype<Spline>(this);
      return splinePoint(out, spline.basis, spline.poles, t - spline.shiftOf(t));
    }
    const helix = changetype<Helix>(this);
    const isHelix = this.kind == CurveKind.Helix;
    const size = isHelix ? 1 + (helix.growth * t) / TAU : 1;
    const ellipse = changetype<Ellipse>(this);
    out.copy(ellipse.center);
    out.move(ellipse.a, size * Math.cos(t));
    out.move(ellipse.b, size * Math.sin(t));
    return isHelix ? out.move(helix.pitch, t / TAU) : out;
  }
}

/** The points center + a cos t + b sin t. */
@unmanaged
export class Ellipse extends Curve {
  center: Vec3;
  a: Vec3;
  b: Vec3;
}

/** An ellipse that moves by `pitch` in each turn, and grows by the share `growth`. */
@unmanaged
export class Helix extends Ellipse {
  pitch: Vec3;
  growth: f64;
}

const first = make<Vec3>();
const other = make<Vec3>();

/** A closed one repeats beyond its knots. */
@unmanaged
export class Spline extends Curve {
  basis: Basis;
  poles: Table<Pole>;

  /** The whole periods by which `t` lies beyond the knots, as a parameter. A little beyond is rounding. */
  shiftOf(t: f64): f64 {
    const basis = this.basis;
    const period = basis.high - basis.low;
    const turns = (t - basis.low) / period;
    if (turns > -1e-3 && turns < 1 + 1e-3) return 0;
    splinePoint(first, basis, this.poles, basis.low);
    const gap = first.distanceTo(splinePoint(other, basis, this.poles, basis.high));
    const size = first.distanceTo(splinePoint(other, basis, this.poles, (basis.low + basis.high) / 2));
    return gap < 1e-3 * size ? floor(turns) * period : 0;
  }

  /** Fills `out` with the intervals within the knots that make up the part from `from` up to `to`. */
  findIntervals(out: Table<Interval>, from: f64, to: f64): void {
    const basis = this.basis;
    const period = basis.high - basis.low;
    const firstShift = this.shiftOf(from);
    const turns = min<f64>(2, Math.round((this.shiftOf(to) - firstShift) / period));
    out.clear();
    for (let turn: f64 = 0; turn <= turns; turn++) {
      const shift = firstShift + turn * period;
      const start = max(basis.low, from - shift);
      const end = min(basis.high, to - shift);
      if (!(start < end)) continue;
      const interval = out.append();
      interval.from = start;
      interval.to = end;
      interval.shift = shift;
    }
  }
}

/** A rising range of parameters within a spline's knots. An edge has them moved by `shift`. */
@unmanaged
export class Interval {
  from: f64;
  to: f64;
  shift: f64;
}

/** It takes the vectors as they are, so they must be kept ones. */
export function makeEllipse(center: Vec3, a: Vec3, b: Vec3): Ellipse {
  const ellipse = make<Ellipse>();
  ellipse.kind = CurveKind.Ellipse;
  ellipse.center = center;
  ellipse.a = a;
  ellipse.b = b;
  return ellipse;
}

/** It keeps a copy of the poles. */
export function makeSpline(basis: Basis, poles: Table<Pole>): Spline {
  const spline = make<Spline>();
  spline.kind = CurveKind.Spline;
  spline.basis = basis;
  spline.poles = poles.kept();
  return spline;
}
