// Planes, cones, spheres and tori.
import { make, Table } from '../base/memory';
import { Pair, TAU, U, V, Vec3, X_AXIS, Y_AXIS, Z_AXIS } from '../base/vec3';
import { Axis } from './axis';
import { stepsAround } from './sampling';
import { FACING_BIAS, Surface, SurfaceKind } from './surface-kinds';

const offset = make<Vec3>();

/** A surface with an origin and three axes of length one, square to each other. */
@unmanaged
class Framed extends Surface {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;

  /** The x axis is as near to `towards` as it can be. */
  setFrame(origin: Vec3, axis: Vec3, towards: Vec3): void {
    const z = axis.kept().normalize(Z_AXIS);
    const anyX = offset.setCross(z, abs(z.x) < 0.9 ? X_AXIS : Y_AXIS).normalize(X_AXIS);
    const x = towards.kept().move(z, -towards.dot(z));
    this.origin = origin.kept();
    this.x = x.length > 1e-9 * towards.length ? x.normalize(anyX) : x.copy(anyX);
    this.y = make<Vec3>().setCross(z, x);
    this.z = z;
  }
}

function lowest(boundary: Table<Pair>, direction: i32): f64 {
  let low = Infinity;
  for (let i = 0; i < boundary.length; i++) low = min(low, boundary.at(i).at(direction));
  return low;
}

function highest(boundary: Table<Pair>, direction: i32): f64 {
  let high = -Infinity;
  for (let i = 0; i < boundary.length; i++) high = max(high, boundary.at(i).at(direction));
  return high;
}

@unmanaged
export class Plane extends Framed {
  pointAt(out: Vec3, u: f64, v: f64): Vec3 {
    return out.copy(this.origin).move(this.x, u).move(this.y, v);
  }

  findParameters(out: Pair, point: Vec3): void {
    offset.setDifference(point, this.origin);
    out.set(offset.dot(this.x), offset.dot(this.y));
  }

  /** A square of about as many cells as the boundary has points. */
  setAxes(u: Axis, v: Axis, boundary: Table<Pair>): void {
    const uLow = lowest(boundary, U);
    const vLow = lowest(boundary, V);
    const size = max(highest(boundary, U) - uLow, highest(boundary, V) - vLow);
    const cellCount = max(1, <i32>ceil(sqrt(<f64>boundary.length)));
    u.setEven(uLow, uLow + size, cellCount, false);
    v.setEven(vLow, vLow + size, cellCount, false);
  }
}

export function makePlane(origin: Vec3, normal: Vec3): Plane {
  const plane = make<Plane>();
  plane.kind = SurfaceKind.Plane;
  plane.setFrame(origin, normal, X_AXIS);
  return plane;
}

/**
 * A profile that is turned about the z axis, with u as the angle. A cone's v is the height. A torus's v is the angle
 * around its tube; with no `radius` it is a sphere, and with a small one an apple or a lemon.
 */
@unmanaged
export class Revolved extends Framed {
  /** Of a cone at v = 0, or of the middle of a torus's tube. */
  radius: f64;
  /** Of the y to the x of its sections, which are ellipses unless this is one. */
  ratio: f64;
  /** Of a cone: how much its radius grows for each unit of height. */
  slope: f64;
  /** Of a torus. */
  tubeRadius: f64;

  get isCone(): bool {
    return this.kind == SurfaceKind.Cone;
  }

  pointAt(out: Vec3, u: f64, v: f64): Vec3 {
    const radius = this.radius + (this.isCone ? this.slope * v : this.tubeRadius * Math.cos(v));
    out.copy(this.origin).move(this.z, this.isCone ? v : this.tubeRadius * Math.sin(v));
    return out.move(this.x, radius * Math.cos(u)).move(this.y, radius * this.ratio * Math.sin(u));
  }

  normalAt(out: Vec3, u: f64, v: f64): Vec3 {
    const outward = this.isCone ? 1 : Math.cos(v);
    out.copy(this.z).scale(this.isCone ? -this.slope : Math.sin(v));
    out.move(this.x, outward * Math.cos(u)).move(this.y, (outward * Math.sin(u)) / this.ratio);
    return out.normalize(this.z);
  }

  findParameters(out: Pair, point: Vec3): void {
    offset.setDifference(point, this.origin);
    const x = offset.dot(this.x);
    const y = offset.dot(this.y) / this.ratio;
    const height = offset.dot(this.z);
    const outward = sqrt(x * x + y * y) - this.radius;
    out.u = Math.atan2(y, x);
    // On a cone it is the foot of the perpendicular, so that one that is nearly flat is as exact as a steep one.
    out.v = this.isCone ? (height + this.slope * outward) / (1 + this.slope * this.slope) : Math.atan2(height, outward);
  }

  setAxes(u: Axis, v: Axis, boundary: Table<Pair>, tolerance: f64): void {
    const largestRadius = this.isCone ? this.setConeAxis(v, boundary) : this.setTubeAxis(v, tolerance);
    setFullTurn(u, largestRadius * max<f64>(1, this.ratio), tolerance);
  }

  /** The normal times `toEye` is a constant plus a sine of u, which changes sign only if the sine is the larger. */
  coneHasSilhouette(toEye: Vec3): bool {
    const amplitude = Math.hypot(toEye.dot(this.x), toEye.dot(this.y) / this.ratio);
    const constant = abs(this.slope * toEye.dot(this.z));
    const noise = FACING_BIAS * toEye.length;
    return amplitude > 0.99 * constant && amplitude * max<f64>(1, this.ratio) + constant > noise / 2;
  }

  /** Returns the largest radius on the axis. */
  private setConeAxis(axis: Axis, boundary: Table<Pair>): f64 {
    const low = lowest(boundary, V);
    const high = highest(boundary, V);
    const cuts = axis.cuts;
    axis.setEven(low, high, 1, false);
    cuts.set(1, high);
    if (this.isClosed) {
      const apex = -this.radius / this.slope;
      const near = this.slope > 0 ? low : high;
      const far = this.slope > 0 ? high : low;
      cuts.set(0, apex);
      cuts.set(1, far);
      if (min(abs(near - apex), high - low) > 1e-6 * abs(far - apex)) cuts.add(near);
      cuts.sort();
      const tip = this.pointAt(make<Vec3>(), 0, apex);
      if (this.slope > 0) axis.firstPole = tip;
      else axis.lastPole = tip;
    }
    return this.radius + max(this.slope * low, this.slope * high);
  }

  /** Returns the largest radius on the axis. */
  private setTubeAxis(axis: Axis, tolerance: f64): f64 {
    const tubeRadius = this.tubeRadius;
    if (this.radius > tubeRadius * (1 + 1e-9)) {
      setFullTurn(axis, tubeRadius, tolerance);
    } else {
      const limit = Math.acos(max<f64>(-1, -this.radius / tubeRadius));
      const halfCount = max(2, <i32>ceil((stepsAround(tubeRadius, tolerance) * limit) / TAU - 1e-6));
      axis.setEven(-limit, limit, 2 * halfCount, false);
      axis.firstPole = this.pointAt(make<Vec3>(), 0, -limit);
      axis.lastPole = this.pointAt(make<Vec3>(), 0, limit);
    }
    return this.radius + tubeRadius;
  }
}

function setFullTurn(axis: Axis, radius: f64, tolerance: f64): void {
  axis.setEven(-Math.PI, Math.PI, <i32>stepsAround(radius, tolerance), true);
}

/** `major` leads from the centre to the surface, where u and v are 0. */
export function makeCone(center: Vec3, axis: Vec3, major: Vec3, ratio: f64, slope: f64): Revolved {
  const cone = make<Revolved>();
  cone.kind = SurfaceKind.Cone;
  cone.isClosed = abs(slope) > 1e-9;
  cone.uTurn = TAU;
  cone.setFrame(center, axis, major);
  cone.radius = major.length;
  cone.ratio = ratio;
  cone.slope = slope;
  return cone;
}

export function makeTorus(center: Vec3, axis: Vec3, start: Vec3, radius: f64, tubeRadius: f64): Revolved {
  const torus = make<Revolved>();
  torus.kind = SurfaceKind.Torus;
  torus.isClosed = true;
  torus.uTurn = TAU;
  torus.vTurn = radius == 0 ? Math.PI : TAU;
  torus.setFrame(center, axis, start);
  torus.radius = radius;
  torus.ratio = 1;
  torus.tubeRadius = tubeRadius;
  return torus;
}
