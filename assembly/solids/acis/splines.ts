// The knots and poles of ACIS splines, which curves and surfaces write alike.
import { Damage } from '../../../src/kernel/solid-layout';
import { fail, hasFailed } from '../base/damage';
import { scratchList, Table } from '../base/memory';
import { Basis, makeBasis, Pole } from '../geometry/nurbs';
import { Values } from './values';

const MAX_MULTIPLICITY: f64 = 32;

const knots = scratchList<f64>();

/** Each of `count` knots comes with its multiplicity. ACIS leaves out the first knot and the last. */
export function readBasis(from: Values, degree: f64, count: f64): Basis | null {
  knots.clear();
  for (let i: f64 = 0; i < count && !hasFailed(); i++) {
    const knot = from.number();
    const times = from.number();
    if (times > MAX_MULTIPLICITY) fail(Damage.BadSpline);
    else for (let k: f64 = i == 0 || i == count - 1 ? -1 : 0; k < times; k++) knots.add(knot);
  }
  return hasFailed() ? null : makeBasis(degree, knots);
}

/** Fills `out`. Returns false for damage. */
export function readPoles(out: Table<Pole>, from: Values, count: i64, isRational: bool): bool {
  out.clear();
  for (let i: i64 = 0; i < count && !hasFailed(); i++) {
    const pole = out.append();
    const x = from.number();
    const y = from.number();
    const z = from.number();
    const weight = isRational ? from.number() : 1;
    if (!(weight > 0)) fail(Damage.BadSpline);
    pole.x = x * weight;
    pole.y = y * weight;
    pole.z = z * weight;
    pole.weight = weight;
  }
  return !hasFailed();
}
