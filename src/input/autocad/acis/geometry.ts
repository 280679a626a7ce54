/** The curves and surfaces of ACIS. */
import { DamageError, rethrowUnlessDamage } from '../../../base/damage.js';
import { cross, dot, minus, norm, normalized, scaled, TAU, type Vec3, Z_AXIS } from '../../../base/geometry/vector.js';
import { Cone, plane, Torus } from '../../../space/analytic-surfaces.js';
import { type Curve, type Ellipse, pointOn } from '../../../space/curves.js';
import { type Basis, checkBasis, domainOf, poleCount, type SplineNet } from '../../../space/nurbs.js';
import { SplineSurface } from '../../../space/spline-surface.js';
import { evenCuts, type Surface } from '../../../space/surface.js';
import type { AcisRecord } from './records.js';
import { Values } from './values.js';

/** `reversed` tells that ACIS has its parameter, or its front, the other way round. */
export interface Oriented<Geometry> {
  readonly geometry: Geometry;
  readonly reversed: boolean;
}

const SPLINE_WORDS = ['nubs', 'nurbs'];

/** A straight line has no geometry. */
export function readCurve({ name, values }: AcisRecord): Oriented<Curve | undefined> {
  const from = new Values(values);
  if (name === 'straight' || name === 'degenerate') return { geometry: undefined, reversed: false };
  if (name === 'ellipse') return { geometry: readEllipse(from), reversed: false };
  if (name !== 'intcurve') throw new DamageError(`ACIS has no curve "${name}"`);
  const reversed = from.flag();
  return { geometry: readProcedural(from.subtype()), reversed };
}

function readEllipse(from: Values): Ellipse {
  const [center, normal, a] = [from.vector(), normalized(from.vector(), Z_AXIS), from.vector()];
  return { kind: 'ellipse', center, a, b: scaled(cross(normal, a), from.number()) };
}

/** Intersections and the like all start with a spline that was fitted to them. */
function readProcedural(from: Values): Curve {
  if (from.next() === 'helix_int_cur') return readHelix(from);
  const [spline] = from.after(...SPLINE_WORDS);
  if (!spline) throw new DamageError('an ACIS curve has no spline');
  const isRational = spline.next() === 'nurbs';
  const degree = spline.number();
  spline.next();
  const basis = readKnots(spline, degree, spline.number());
  return { kind: 'spline', ...basis, poles: readPoles(spline, poleCount(basis), isRational) };
}

function readHelix(from: Values): Curve {
  if (typeof from.peek() === 'number') from.next();
  from.bound();
  from.bound();
  const [center, a, b, pitch] = [from.vector(), from.vector(), from.vector(), from.vector()];
  return { kind: 'helix', center, a, b, pitch, growth: from.number() };
}

/** ACIS leaves out the first knot and the last. */
function readKnots(from: Values, degree: number, count: number): Basis {
  const knots: number[] = [];
  for (let i = 0; i < count; i++) {
    const [knot, times] = [from.number(), from.number()];
    if (times > 32) throw new DamageError('a spline has unusable knots');
    for (let k = i === 0 || i === count - 1 ? -1 : 0; k < times; k++) knots.push(knot);
  }
  return checkBasis({ degree, knots });
}

function readPoles(from: Values, count: number, isRational: boolean): number[] {
  const poles: number[] = [];
  for (let i = 0; i < count; i++) {
    const { x, y, z } = from.vector();
    const weight = isRational ? from.number() : 1;
    if (!(weight > 0)) throw new DamageError("a spline's weights must be positive");
    poles.push(x * weight, y * weight, z * weight, weight);
  }
  return poles;
}

/** `corners` are points of the face, for a surface that has no end of its own. */
export function readSurface({ name, values }: AcisRecord, corners: () => Vec3[]): Oriented<Surface> {
  const from = new Values(values);
  if (name === 'plane') return { geometry: plane(from.vector(), from.vector()), reversed: false };
  if (name === 'cone') {
    const [center, axis, major, ratio] = [from.vector(), from.vector(), from.vector(), from.number()];
    if (typeof from.peek() === 'boolean') [0, 1].forEach(() => from.bound());
    const [sine, cosine] = [from.number(), from.number()];
    if (Math.abs(cosine) < 1e-12) return { geometry: plane(center, axis), reversed: sine > 0 };
    return { geometry: new Cone(center, axis, major, Math.abs(ratio) || 1, sine / cosine), reversed: cosine < 0 };
  }
  if (name === 'sphere') {
    const [center, radius, start, pole] = [from.vector(), from.number(), from.vector(), from.vector()];
    return { geometry: new Torus(center, pole, start, 0, Math.abs(radius)), reversed: radius < 0 };
  }
  if (name === 'torus') {
    const [center, axis, major, minor] = [from.vector(), from.vector(), from.number(), from.number()];
    return { geometry: new Torus(center, axis, from.vector(), major, Math.abs(minor)), reversed: minor < 0 };
  }
  if (name !== 'spline') throw new DamageError(`ACIS has no surface "${name}"`);
  const reversed = from.flag();
  return { geometry: new SplineSurface(readNet(from.subtype(), corners)), reversed };
}

/** The fitted surface follows the curves that define it. Unlike them it has two degrees. */
function readNet(from: Values, corners: () => Vec3[]): SplineNet {
  for (const net of from.after(...SPLINE_WORDS).reverse()) {
    const isRational = net.next() === 'nurbs';
    const [uDegree, vDegree] = [net.number(), net.next()];
    if (typeof vDegree !== 'number' || (isRational && typeof net.next() !== 'string')) continue;
    // Whether each direction is closed, and whether it ends in a point.
    const marks = [0, 1, 2, 3].map(() => net.next());
    if (!marks.every((mark) => typeof mark === 'string' || [0, 1, 2, 3].includes(mark as number))) continue;
    try {
      const [uCount, vCount] = [net.number(), net.number()];
      const [u, v] = [readKnots(net, uDegree, uCount), readKnots(net, vDegree, vCount)];
      return { u, v, poles: readPoles(net, poleCount(u) * poleCount(v), isRational) };
    } catch (error) {
      // In binary, the numbers of a curve can start like those of a surface.
      rethrowUnlessDamage(error);
    }
  }
  if (!['cyl_spl_sur', 'cylsur'].includes(from.next() as string))
    throw new DamageError('an ACIS surface has no spline');
  return readExtrusion(from, corners());
}

function readExtrusion(from: Values, corners: readonly Vec3[]): SplineNet {
  const [named] = from.after('intcurve');
  named?.next();
  const reversed = named?.flag();
  const curve = named && readProcedural(named.subtype());
  if (curve?.kind !== 'spline') throw new DamageError('an ACIS surface has no spline');
  [0, 1].forEach(() => named.bound());
  const direction = scaled(normalized(named.vector(), Z_AXIS), reversed ? -1 : 1);
  const heights = (points: readonly Vec3[]): number[] =>
    points.map((point) => dot(point, direction)).sort((a, b) => a - b);
  const [own, face] = [heights(evenCuts(...domainOf(curve), 32).map((t) => pointOn(curve, t))), heights(corners)];
  const [low, high] = [face[0] - own[own.length - 1], face[face.length - 1] - own[0]];
  const shifts = [direction.x, direction.y, direction.z, 0];
  const row = (height: number): number[] =>
    Array.from(curve.poles, (value, i) => value + shifts[i % 4] * height * curve.poles[i | 3]);
  return { u: curve, v: checkBasis({ degree: 1, knots: [low, low, high, high] }), poles: [...row(low), ...row(high)] };
}

/** Old versions do not store where an edge starts and ends on its curve. It runs towards larger parameters. */
export function parametersBetween(curve: Curve, start: Vec3, end: Vec3): [from: number, to: number] {
  const [low, high] = curve.kind === 'spline' ? domainOf(curve) : [0, TAU];
  const [from, to] = [start, end].map((point) => nearestParameter(curve, point, low, high));
  return [from, to > from + 1e-9 * (high - low) ? to : to + high - low];
}

function nearestParameter(curve: Curve, point: Vec3, low: number, high: number): number {
  if (curve.kind !== 'spline') {
    const [x, y] = [curve.a, curve.b].map((axis) => dot(minus(point, curve.center), axis) / dot(axis, axis));
    return Math.atan2(y, x);
  }
  let [nearest, least] = [low, Infinity];
  for (let [from, to, steps] = [low, high, 4 * curve.knots.length]; to - from > 1e-9 * (high - low); steps = 8) {
    for (const t of evenCuts(from, to, steps)) {
      const miss = norm(minus(pointOn(curve, t), point));
      if (miss < least) [nearest, least] = [t, miss];
    }
    const step = (to - from) / steps;
    const narrower = [Math.max(low, nearest - step), Math.min(high, nearest + step)];
    if (!(narrower[1] - narrower[0] < to - from)) break;
    [from, to] = narrower;
  }
  return nearest;
}
