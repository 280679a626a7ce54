// The curves of ACIS, and the edges on them.
import { CurveKind, Damage } from '../../../src/kernel/solid-layout';
import { fail, hasFailed } from '../base/damage';
import { make, scratchTable } from '../base/memory';
import { TAU, Vec3, Z_AXIS } from '../base/vec3';
import { Curve, Ellipse, Helix, makeEllipse, makeSpline, Spline } from '../geometry/curve';
import { Edge, makeEdge, makeStraightEdge } from '../geometry/edge';
import { Pole } from '../geometry/nurbs';
import { evenCut } from '../geometry/sampling';
import { Record, Subtype, ValueKind } from './records';
import { readBasis, readPoles } from './splines';
import { Values } from './values';
import { DEGENERATE, ELLIPSE, HELIX, INTCURVE, NUBS, NURBS, STRAIGHT } from './words';

const recordValues = make<Values>();
const subtypeValues = make<Values>();
const poles = scratchTable<Pole>();
const offset = make<Vec3>();

/** The edge between two kept points. It is straight if its curve is damaged. */
export function readEdge(edge: Record, curveRecord: Record | null, start: Vec3, end: Vec3): Edge {
  if (!curveRecord || curveRecord.name == STRAIGHT || curveRecord.name == DEGENERATE)
    return makeStraightEdge(start, end);
  const from = recordValues.openRecord(curveRecord);
  let curve: Curve | null = null;
  let isCurveReversed = false;
  if (curveRecord.name == ELLIPSE) {
    curve = readEllipse(from);
  } else if (curveRecord.name == INTCURVE) {
    isCurveReversed = from.flag();
    curve = readProceduralCurve(from.subtype());
  } else fail(Damage.UnknownGeometry);
  if (!curve) return makeStraightEdge(start, end);

  from.openRecord(edge).next();
  const hasParameters = from.peek().kind == ValueKind.Number;
  from.openRecord(edge);
  if (hasParameters) {
    const startParameter = from.number();
    const endParameter = from.number();
    const sign: f64 = from.flag() != isCurveReversed ? -1 : 1;
    return makeEdge(start, end, curve, sign * startParameter, sign * endParameter);
  }
  // Old versions do not store where an edge starts and ends on its curve.
  const isReversed = from.flag() != isCurveReversed;
  const period = periodOf(curve);
  const low = nearestParameter(curve, isReversed ? end : start);
  let high = nearestParameter(curve, isReversed ? start : end);
  if (!(high > low + 1e-9 * period)) high += period;
  return makeEdge(start, end, curve, isReversed ? high : low, isReversed ? low : high);
}

function readEllipse(from: Values): Ellipse {
  const center = from.keptVector();
  const normal = from.vector(offset).normalize(Z_AXIS);
  const major = from.keptVector();
  const ratio = from.number();
  return makeEllipse(center, major, make<Vec3>().setCross(normal, major).scale(ratio));
}

/** A helix, or an intersection or the like. Those all start with a spline that was fitted to them. */
export function readProceduralCurve(subtype: Subtype | null): Curve | null {
  if (!subtype) {
    fail(Damage.BadSpline);
    return null;
  }
  if (!subtype.curve) {
    const from = subtypeValues.open(subtype.firstValue, subtype.endValue);
    subtype.curve = from.peekWord() == HELIX ? <Curve | null>readHelix(from) : <Curve | null>readFittedSpline(from);
  }
  return subtype.curve;
}

function readFittedSpline(from: Values): Spline | null {
  if (!from.seek(NUBS, NURBS)) fail(Damage.BadSpline);
  const isRational = from.word() == NURBS;
  const degree = from.number();
  // Whether it is open, closed or periodic.
  from.next();
  const basis = readBasis(from, degree, from.number());
  return basis && readPoles(poles, from, basis.poleCount, isRational) ? makeSpline(basis, poles) : null;
}

function readHelix(from: Values): Helix | null {
  from.next();
  // Newer versions put their own number here.
  if (from.peek().kind == ValueKind.Number) from.next();
  from.skipInterval();
  const helix = make<Helix>();
  helix.kind = CurveKind.Helix;
  helix.center = from.keptVector();
  helix.a = from.keptVector();
  helix.b = from.keptVector();
  helix.pitch = from.keptVector();
  helix.growth = from.number();
  return hasFailed() ? null : helix;
}

function periodOf(curve: Curve): f64 {
  if (curve.kind != CurveKind.Spline) return TAU;
  const basis = changetype<Spline>(curve).basis;
  return basis.high - basis.low;
}

function nearestParameter(curve: Curve, point: Vec3): f64 {
  if (curve.kind == CurveKind.Spline) return nearestOnSpline(changetype<Spline>(curve), point);
  const ellipse = changetype<Ellipse>(curve);
  const a = ellipse.a;
  const b = ellipse.b;
  offset.setDifference(point, ellipse.center);
  return Math.atan2(offset.dot(b) / b.dot(b), offset.dot(a) / a.dot(a));
}

/** Tries even steps, and then smaller and smaller ones around the best. */
function nearestOnSpline(spline: Spline, point: Vec3): f64 {
  const basis = spline.basis;
  let nearest = basis.low;
  let leastMiss = Infinity;
  let from = basis.low;
  let to = basis.high;
  for (let steps = 4 * basis.knots.length; to - from > 1e-9 * (basis.high - basis.low); steps = 8) {
    for (let i = 0; i <= steps; i++) {
      const t = evenCut(from, to, i, steps);
      const miss = spline.pointAt(offset, t).distanceTo(point);
      if (!(miss < leastMiss)) continue;
      nearest = t;
      leastMiss = miss;
    }
    const width = to - from;
    from = max(basis.low, nearest - width / <f64>steps);
    to = min(basis.high, nearest + width / <f64>steps);
    if (!(to - from < width)) break;
  }
  return nearest;
}
