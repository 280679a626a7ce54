// Points and vectors. So that no arithmetic allocates, a method writes its result to the object that it is called on,
// and returns that object. An argument may be the same object.
import { make } from './memory';

export const TAU: f64 = 2 * Math.PI;

@unmanaged
export class Vec3 {
  x: f64;
  y: f64;
  z: f64;

  get length(): f64 {
    return sqrt(this.dot(this));
  }

  set(x: f64, y: f64, z: f64): Vec3 {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(v: Vec3): Vec3 {
    return this.set(v.x, v.y, v.z);
  }

  /** Adds `factor` times `v`. */
  move(v: Vec3, factor: f64): Vec3 {
    return this.set(this.x + v.x * factor, this.y + v.y * factor, this.z + v.z * factor);
  }

  scale(factor: f64): Vec3 {
    return this.set(this.x * factor, this.y * factor, this.z * factor);
  }

  setDifference(a: Vec3, b: Vec3): Vec3 {
    return this.set(a.x - b.x, a.y - b.y, a.z - b.z);
  }

  setCross(a: Vec3, b: Vec3): Vec3 {
    return this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  /** To length one, or to `fallback` if it has no direction. */
  normalize(fallback: Vec3): Vec3 {
    const length = this.length;
    return length > 0 && length < Infinity ? this.scale(1 / length) : this.copy(fallback);
  }

  dot(v: Vec3): f64 {
    return this.x * v.x + this.y * v.y + this.z * v.z;
  }

  distanceTo(v: Vec3): f64 {
    const dx = this.x - v.x;
    const dy = this.y - v.y;
    const dz = this.z - v.z;
    return sqrt(dx * dx + dy * dy + dz * dz);
  }

  kept(): Vec3 {
    return make<Vec3>().copy(this);
  }
}

export const X_AXIS = make<Vec3>().set(1, 0, 0);
export const Y_AXIS = make<Vec3>().set(0, 1, 0);
export const Z_AXIS = make<Vec3>().set(0, 0, 1);

/** The two directions of a surface, as indices of a `Pair`. */
export const U = 0;
export const V = 1;

/** The parameters of a point on a surface, or its place in a chart. */
@unmanaged
export class Pair {
  u: f64;
  v: f64;

  at(direction: i32): f64 {
    return direction == U ? this.u : this.v;
  }

  setAt(direction: i32, value: f64): void {
    if (direction == U) this.u = value;
    else this.v = value;
  }

  set(u: f64, v: f64): Pair {
    this.u = u;
    this.v = v;
    return this;
  }

  copy(pair: Pair): Pair {
    return this.set(pair.u, pair.v);
  }
}
