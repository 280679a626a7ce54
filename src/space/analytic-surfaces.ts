/** Planes, cones, spheres and tori. */
import {
  cross,
  dot,
  minus,
  moved,
  norm,
  normalized,
  scaled,
  TAU,
  type Vec3,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from '../base/geometry/vector.js';
import { stepsAround } from './sampling.js';
import { type Axis, evenCuts, NO_POLES, rangeOf, type Surface, type UV } from './surface.js';

/** Square to `axis`, and as near to `wanted` as that allows. */
function squareTo(axis: Vec3, wanted: Vec3): Vec3 {
  const any = normalized(cross(axis, Math.abs(axis.x) < 0.9 ? X_AXIS : Y_AXIS), X_AXIS);
  const rest = moved(wanted, axis, -dot(wanted, axis));
  return norm(rest) > 1e-9 * norm(wanted) ? normalized(rest, any) : any;
}

export function plane(origin: Vec3, direction: Vec3): Surface {
  const normal = normalized(direction, Z_AXIS);
  const x = squareTo(normal, X_AXIS);
  const y = cross(normal, x);
  return {
    shape: 'plane',
    isClosed: false,
    turns: [0, 0],
    point: (u, v) => moved(moved(origin, x, u), y, v),
    normal: () => normal,
    parameters: (point) => [dot(minus(point, origin), x), dot(minus(point, origin), y)],
    axes(boundary) {
      const [us, vs] = [rangeOf(boundary, 0), rangeOf(boundary, 1)];
      const size = Math.max(us[1] - us[0], vs[1] - vs[0]);
      const steps = Math.ceil(Math.sqrt(boundary.length));
      const axis = (low: number): Axis => ({
        cuts: evenCuts(low, low + size, steps),
        periodic: false,
        poles: NO_POLES,
      });
      return [axis(us[0]), axis(vs[0])];
    },
  };
}

/** A profile that is turned about an axis: u is the angle, and v runs along the profile. */
abstract class Revolved implements Surface {
  abstract readonly shape: Surface['shape'];
  abstract readonly isClosed: boolean;
  abstract readonly turns: readonly number[];
  private readonly x: Vec3;
  private readonly y: Vec3;
  private readonly z: Vec3;

  /** With a `ratio` other than one, its sections are ellipses. */
  constructor(
    private readonly center: Vec3,
    axis: Vec3,
    start: Vec3,
    private readonly ratio = 1,
  ) {
    this.z = normalized(axis, Z_AXIS);
    this.x = squareTo(this.z, start);
    this.y = cross(this.z, this.x);
  }

  /** The radius and the height at v, and the same two parts of the normal. */
  protected abstract profile(v: number): [radius: number, height: number, outward: number, upward: number];
  protected abstract parameterOf(radius: number, height: number): number;
  /** The axis of v, and the largest radius on it. */
  protected abstract profileAxis(boundary: readonly UV[], tolerance: number): [Axis, number];

  point(u: number, v: number): Vec3 {
    const [radius, height] = this.profile(v);
    return this.combined(moved(this.center, this.z, height), radius * Math.cos(u), radius * this.ratio * Math.sin(u));
  }

  normal(u: number, v: number): Vec3 {
    const [, , outward, upward] = this.profile(v);
    const normal = this.combined(scaled(this.z, upward), outward * Math.cos(u), (outward * Math.sin(u)) / this.ratio);
    return normalized(normal, this.z);
  }

  parameters(point: Vec3): UV {
    const offset = minus(point, this.center);
    const [x, y] = [dot(offset, this.x), dot(offset, this.y) / this.ratio];
    return [Math.atan2(y, x), this.parameterOf(Math.sqrt(x * x + y * y), dot(offset, this.z))];
  }

  axes(boundary: readonly UV[], tolerance: number): [Axis, Axis] {
    const [along, radius] = this.profileAxis(boundary, tolerance);
    return [fullTurn(radius * Math.max(1, this.ratio), tolerance), along];
  }

  private combined(from: Vec3, x: number, y: number): Vec3 {
    return moved(moved(from, this.x, x), this.y, y);
  }
}

function fullTurn(radius: number, tolerance: number): Axis {
  return { cuts: evenCuts(-Math.PI, Math.PI, stepsAround(radius, tolerance)), periodic: true, poles: NO_POLES };
}

/** Its v is the height. The radius grows by `slope` for each unit of that. */
export class Cone extends Revolved {
  readonly shape = 'ruled';
  readonly turns = [TAU, 0];
  readonly isClosed: boolean;
  private readonly radius: number;

  constructor(
    center: Vec3,
    axis: Vec3,
    major: Vec3,
    ratio: number,
    private readonly slope: number,
  ) {
    super(center, axis, major, ratio);
    this.radius = norm(major);
    this.isClosed = Math.abs(slope) > 1e-9;
  }

  protected profile(v: number): [number, number, number, number] {
    return [this.radius + this.slope * v, v, 1, -this.slope];
  }

  protected parameterOf(radius: number, height: number): number {
    // The foot of the perpendicular, so that a cone that is nearly flat is as exact as a steep one.
    return (height + this.slope * (radius - this.radius)) / (1 + this.slope ** 2);
  }

  protected profileAxis(boundary: readonly UV[]): [Axis, number] {
    const [low, high] = rangeOf(boundary, 1);
    const radius = Math.max(this.profile(low)[0], this.profile(high)[0]);
    if (!this.isClosed) return [{ cuts: [low, high], periodic: false, poles: NO_POLES }, radius];
    const apex = -this.radius / this.slope;
    const [near, far] = this.slope > 0 ? [low, high] : [high, low];
    const hasTwoEnds = Math.min(Math.abs(near - apex), high - low) > 1e-6 * Math.abs(far - apex);
    const cuts = (hasTwoEnds ? [apex, near, far] : [apex, far]).sort((a, b) => a - b);
    const tip = this.point(0, apex);
    return [{ cuts, periodic: false, poles: this.slope > 0 ? [tip, undefined] : [undefined, tip] }, radius];
  }
}

/** Its v is the angle around the tube. With no `major` radius it is a sphere; with a small one, an apple or a lemon. */
export class Torus extends Revolved {
  readonly shape = 'curved';
  readonly isClosed = true;
  readonly turns: readonly number[];

  constructor(
    center: Vec3,
    axis: Vec3,
    start: Vec3,
    private readonly major: number,
    private readonly minor: number,
  ) {
    super(center, axis, start);
    this.turns = [TAU, major === 0 ? Math.PI : TAU];
  }

  protected profile(v: number): [number, number, number, number] {
    const [cos, sin] = [Math.cos(v), Math.sin(v)];
    return [this.major + this.minor * cos, this.minor * sin, cos, sin];
  }

  protected parameterOf(radius: number, height: number): number {
    return Math.atan2(height, radius - this.major);
  }

  protected profileAxis(_: readonly UV[], tolerance: number): [Axis, number] {
    const { major, minor } = this;
    if (major > minor * (1 + 1e-9)) return [fullTurn(minor, tolerance), major + minor];
    const limit = Math.acos(Math.max(-1, -major / minor));
    const cuts = evenCuts(
      -limit,
      limit,
      2 * Math.max(2, Math.ceil((stepsAround(minor, tolerance) * limit) / TAU - 1e-6)),
    );
    return [{ cuts, periodic: false, poles: [this.point(0, -limit), this.point(0, limit)] }, major + minor];
  }
}
