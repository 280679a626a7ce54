// The surfaces of ACIS.
import { CurveKind, Damage } from '../../../src/kernel/solid-layout';
import { hasFailed, takeDamage } from '../base/damage';
import { make, scratchList, scratchTable } from '../base/memory';
import { Vec3, Z_AXIS } from '../base/vec3';
import { Face } from '../body';
import { makeCone, makePlane, makeTorus } from '../geometry/analytic-surfaces';
import { Spline } from '../geometry/curve';
import { makeBasis, Pole } from '../geometry/nurbs';
import { evenCut } from '../geometry/sampling';
import { makeSplineSurface } from '../geometry/spline-surface';
import { Surface } from '../geometry/surface-kinds';
import { readProceduralCurve } from './curves';
import { Record, Subtype, ValueKind } from './records';
import { readBasis, readPoles } from './splines';
import { Values } from './values';
import { CONE, EXTRUSION, INTCURVE, NUBS, NURBS, OLD_EXTRUSION, PLANE, SPHERE, SPLINE, TORUS } from './words';

/** The profile of an extrusion is measured at so many steps. */
const PROFILE_STEPS = 32;

const from = make<Values>();
const center = make<Vec3>();
const axis = make<Vec3>();
const start = make<Vec3>();
const poles = scratchTable<Pole>();
const knots = scratchList<f64>();
const corners = scratchTable<Vec3>();
const splineStarts = scratchList<i32>();

/** Whether ACIS has the front of the last surface that was read on the other side than we do. */
let isReversed = false;

/** Gives a face its surface. A face whose surface is damaged stays without one, and the damage ends here. */
export function readSurface(face: Face, record: Record | null): void {
  isReversed = false;
  const surface = record ? surfaceOf(record, face) : null;
  if (takeDamage() != Damage.None || !surface) return;
  face.surface = surface;
  face.isReversed = face.isReversed != isReversed;
}

function surfaceOf(record: Record, face: Face): Surface | null {
  from.openRecord(record);
  if (record.name == PLANE) return makePlane(from.vector(center), from.vector(axis));
  if (record.name == CONE) return readCone();
  if (record.name == SPHERE) return readSphere();
  if (record.name == TORUS) return readTorus();
  if (record.name != SPLINE) return null;
  isReversed = from.flag();
  const subtype = from.subtype();
  if (!subtype) return null;
  if (!subtype.surface) subtype.surface = readFittedSurface(subtype);
  return subtype.surface ? subtype.surface : readExtrusion(subtype, face);
}

function readCone(): Surface {
  from.vector(center);
  from.vector(axis);
  from.vector(start);
  const ratio = abs(from.number());
  if (from.peek().kind == ValueKind.True || from.peek().kind == ValueKind.False) from.skipInterval();
  // Of half the angle at its apex.
  const sine = from.number();
  const cosine = from.number();
  const isFlat = abs(cosine) < 1e-12;
  isReversed = isFlat ? sine > 0 : cosine < 0;
  if (isFlat) return makePlane(center, axis);
  return makeCone(center, axis, start, ratio == 0 ? 1 : ratio, sine / cosine);
}

function readSphere(): Surface {
  from.vector(center);
  const radius = from.number();
  from.vector(start);
  from.vector(axis);
  isReversed = radius < 0;
  return makeTorus(center, axis, start, 0, abs(radius));
}

function readTorus(): Surface {
  from.vector(center);
  from.vector(axis);
  const radius = from.number();
  const tubeRadius = from.number();
  isReversed = tubeRadius < 0;
  return makeTorus(center, axis, from.vector(start), radius, abs(tubeRadius));
}

/** The fitted surface follows the curves that define it, so the last spline that reads as a surface is taken. */
function readFittedSurface(subtype: Subtype): Surface | null {
  splineStarts.clear();
  for (from.open(subtype.firstValue, subtype.endValue); from.seek(NUBS, NURBS); from.next()) splineStarts.add(from.at);
  while (splineStarts.length > 0) {
    from.open(splineStarts.pop(), subtype.endValue);
    const surface = readNet();
    if (surface) return surface;
    // In binary, the numbers of a curve can start like those of a surface.
    takeDamage();
  }
  return null;
}

function readNet(): Surface | null {
  const isRational = from.word() == NURBS;
  const uDegree = from.number();
  const vDegree = from.number();
  // In which directions it is rational.
  if (isRational && from.next().kind != ValueKind.Word) return null;
  // Whether each direction is closed, and whether it ends in a point: a word, or one of four numbers.
  for (let i = 0; i < 4; i++) {
    const mark = from.next();
    const isCode = mark.kind == ValueKind.Number && mark.number == <f64>((<i32>mark.number) & 3);
    if (!isCode && mark.kind != ValueKind.Word) return null;
  }
  const uCount = from.number();
  const vCount = from.number();
  const u = readBasis(from, uDegree, uCount);
  const v = readBasis(from, vDegree, vCount);
  if (!u || !v || !readPoles(poles, from, <i64>u.poleCount * <i64>v.poleCount, isRational)) return null;
  return makeSplineSurface(u, v, poles);
}

/** A curve that is moved along a direction. It has no ends of its own, so it is made long enough for the face. */
function readExtrusion(subtype: Subtype, face: Face): Surface | null {
  const kind = from.open(subtype.firstValue, subtype.endValue).word();
  if ((kind != EXTRUSION && kind != OLD_EXTRUSION) || !from.seek(INTCURVE, INTCURVE)) return null;
  from.next();
  const isCurveReversed = from.flag();
  const curve = readProceduralCurve(from.subtype());
  if (!curve || curve.kind != CurveKind.Spline) return null;
  const profile = changetype<Spline>(curve);
  from.skipInterval();
  const direction = from.vector(axis).normalize(Z_AXIS);
  if (isCurveReversed) direction.scale(-1);

  corners.clear();
  for (let i = 0; i <= PROFILE_STEPS; i++)
    profile.pointAt(corners.append(), evenCut(profile.basis.low, profile.basis.high, i, PROFILE_STEPS));
  const profileBottom = -farthestAlong(direction, -1);
  const profileTop = farthestAlong(direction, 1);
  corners.clear();
  for (let i = 0; i < face.coedges.length; i++) face.coedges.at(i).edge.flatten(corners, Infinity);
  const low = -farthestAlong(direction, -1) - profileTop;
  const high = farthestAlong(direction, 1) - profileBottom;

  knots.fill(2, low);
  knots.add(high);
  knots.add(high);
  const along = makeBasis(1, knots);
  if (!along || hasFailed()) return null;
  poles.clear();
  addMovedPoles(profile, direction, low);
  addMovedPoles(profile, direction, high);
  return makeSplineSurface(profile.basis, along, poles);
}

/** How far `corners` reach along `sign` times the direction. */
function farthestAlong(direction: Vec3, sign: f64): f64 {
  let farthest = -Infinity;
  for (let i = 0; i < corners.length; i++) farthest = max(farthest, sign * corners.at(i).dot(direction));
  return farthest;
}

function addMovedPoles(profile: Spline, direction: Vec3, distance: f64): void {
  for (let i = 0; i < profile.poles.length; i++) {
    const pole = poles.append();
    pole.copy(profile.poles.at(i));
    pole.x += direction.x * distance * pole.weight;
    pole.y += direction.y * distance * pole.weight;
    pole.z += direction.z * distance * pole.weight;
  }
}
