/** Affine maps of space. */
import { cross, dot, moved, norm, ORIGIN, scaled, type Vec3, X_AXIS, Y_AXIS, Z_AXIS } from './vector.js';

/** Takes a point p to (x · p, y · p, z · p) + origin. */
export interface Transform {
  readonly x: Vec3;
  readonly y: Vec3;
  readonly z: Vec3;
  readonly origin: Vec3;
}

export const UNMOVED: Transform = { x: X_AXIS, y: Y_AXIS, z: Z_AXIS, origin: ORIGIN };

/** Takes the axes to these three vectors. */
export function frameOf(a: Vec3, b: Vec3, c: Vec3, origin: Vec3): Transform {
  return { x: { x: a.x, y: b.x, z: c.x }, y: { x: a.y, y: b.y, z: c.y }, z: { x: a.z, y: b.z, z: c.z }, origin };
}

export function mapVector({ x, y, z }: Transform, v: Vec3): Vec3 {
  return { x: dot(x, v), y: dot(y, v), z: dot(z, v) };
}

export function mapPoint({ x, y, z, origin }: Transform, p: Vec3): Vec3 {
  return { x: dot(x, p) + origin.x, y: dot(y, p) + origin.y, z: dot(z, p) + origin.z };
}

/** `inner` applies first. */
export function chained(outer: Transform, inner: Transform): Transform {
  if (inner === UNMOVED) return outer;
  const row = ({ x, y, z }: Vec3): Vec3 => moved(moved(scaled(inner.x, x), inner.y, y), inner.z, z);
  return { x: row(outer.x), y: row(outer.y), z: row(outer.z), origin: mapPoint(outer, inner.origin) };
}

/** About the most that it lengthens a vector. */
export function stretchOf({ x, y, z }: Transform): number {
  return Math.max(norm(x), norm(y), norm(z));
}

/** What it does to normals, but for their length. */
export function normalMap({ x, y, z }: Transform): Transform {
  return { x: cross(y, z), y: cross(z, x), z: cross(x, y), origin: ORIGIN };
}

export function transposed({ x, y, z }: Transform): Transform {
  return frameOf(x, y, z, ORIGIN);
}
