export interface Vec2 {
  readonly x: number;
  readonly y: number;
}

export interface Vec3 extends Vec2 {
  readonly z: number;
}

export const ORIGIN: Vec3 = { x: 0, y: 0, z: 0 };
export const X_AXIS: Vec3 = { x: 1, y: 0, z: 0 };
export const Y_AXIS: Vec3 = { x: 0, y: 1, z: 0 };
export const Z_AXIS: Vec3 = { x: 0, y: 0, z: 1 };

export const TAU = 2 * Math.PI;
export const RADIANS_PER_DEGREE = Math.PI / 180;

export function cross(a: Vec3, b: Vec3): Vec3 {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

export function dot(a: Vec3, b: Vec3): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function scaled(v: Vec3, factor: number): Vec3 {
  return { x: v.x * factor, y: v.y * factor, z: v.z * factor };
}

/** `v` at length one, or `fallback` if it has no direction. */
export function normalized(v: Vec3, fallback: Vec3): Vec3 {
  const length = Math.sqrt(dot(v, v));
  return length > 0 && length < Infinity ? scaled(v, 1 / length) : fallback;
}

/** `p` moved by `factor` times `v`. */
export function moved(p: Vec3, v: Vec3, factor = 1): Vec3 {
  return { x: p.x + v.x * factor, y: p.y + v.y * factor, z: p.z + v.z * factor };
}

export function minus(a: Vec3, b: Vec3): Vec3 {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function norm(v: Vec3): number {
  return Math.sqrt(dot(v, v));
}

/** The point whose x is at `at` in a list of numbers. */
export function vectorAt(numbers: ArrayLike<number>, at: number): Vec3 {
  return { x: numbers[at], y: numbers[at + 1], z: numbers[at + 2] };
}
