/** From the three dimensions of a block to the plane of the Scene. */
import { IDENTITY, type Matrix } from '../../../base/geometry/matrix.js';
import { cross, dot, normalized, scaled, type Vec3, X_AXIS, Y_AXIS, Z_AXIS } from '../../../base/geometry/vector.js';

/** A parallel projection: a point p lands at (x · p, y · p). */
export interface Projection {
  readonly x: Vec3;
  readonly y: Vec3;
}

/** From straight above. */
export const PLAN: Projection = { x: X_AXIS, y: Y_AXIS };

export interface Axes extends Projection {
  readonly z: Vec3;
}

const WORLD: Axes = { ...PLAN, z: Z_AXIS };

/** The object coordinate system of a normal, by the arbitrary axis algorithm. */
export function objectAxes(normal: Vec3): Axes {
  if (normal.x === 0 && normal.y === 0 && normal.z >= 0) return WORLD;
  const z = normalized(normal, Z_AXIS);
  const nearPole = Math.abs(z.x) < 1 / 64 && Math.abs(z.y) < 1 / 64;
  const x = normalized(cross(nearPole ? Y_AXIS : Z_AXIS, z), X_AXIS);
  return { x, y: cross(z, x), z };
}

/** The projection of coordinates that are measured along `axes`. */
export function along(projection: Projection, axes: Axes): Projection {
  if (axes === WORLD) return projection;
  const row = (v: Vec3): Vec3 => ({ x: dot(v, axes.x), y: dot(v, axes.y), z: dot(v, axes.z) });
  return { x: row(projection.x), y: row(projection.y) };
}

/** Maps the x and y of an entity that lies in its OCS at `elevation`. */
export function objectPlane(projection: Projection, normal: Vec3, elevation: number): Matrix {
  const seen = along(projection, objectAxes(normal));
  if (seen === PLAN) return IDENTITY;
  const { x, y } = seen;
  return [x.x, y.x, x.y, y.y, x.z * elevation, y.z * elevation];
}

/** Maps the plane through `origin` that has these two axes. */
export function spannedPlane({ x, y }: Projection, origin: Vec3, xAxis: Vec3, yAxis: Vec3): Matrix {
  return [dot(x, xAxis), dot(y, xAxis), dot(x, yAxis), dot(y, yAxis), dot(x, origin), dot(y, origin)];
}

/** Maps the plane of an entity that is given in WCS by a point, a normal and the direction of its x axis. */
export function directedPlane(projection: Projection, origin: Vec3, direction: Vec3, normal: Vec3): Matrix {
  const axes = objectAxes(normal);
  const yAxis = normalized(cross(axes.z, direction), axes.y);
  return spannedPlane(projection, origin, cross(yAxis, axes.z), yAxis);
}

/** The view from `direction` towards the origin, with the picture turned counter-clockwise by `twist`. */
export function viewProjection(direction: Vec3, twist: number): Projection {
  const { x, y } = objectAxes(direction);
  const mix = (a: number, b: number): Vec3 => ({ x: a * x.x + b * y.x, y: a * x.y + b * y.y, z: a * x.z + b * y.z });
  return { x: mix(Math.cos(twist), -Math.sin(twist)), y: mix(Math.sin(twist), Math.cos(twist)) };
}

export function magnified({ x, y }: Projection, factor: number): Projection {
  return { x: scaled(x, factor), y: scaled(y, factor) };
}

/** From x, y, z for each point to x, y. */
export function projectPoints({ x, y }: Projection, points: ArrayLike<number>): number[] {
  const flat: number[] = [];
  for (let i = 0; i + 2 < points.length; i += 3) {
    flat.push(
      x.x * points[i] + x.y * points[i + 1] + x.z * points[i + 2],
      y.x * points[i] + y.y * points[i + 1] + y.z * points[i + 2],
    );
  }
  return flat;
}
