/**
 * From view coordinates, where z points at the eye, to those of the picture. Perspective bends depth too, so that what
 * is flat stays flat and everything after it is the same as for a parallel view.
 */
import { minus, moved, scaled, type Vec3, Z_AXIS } from '../base/geometry/vector.js';

/** Of the way from the target to the eye. What lies beyond is cut off. */
const NEAR_PLANE = 0.995;

export class Camera {
  private readonly nearest: number;

  /** The eye is on the z axis, `distance` from the plane z = 0, which keeps its size. It is infinite for a parallel view. */
  constructor(private readonly distance: number) {
    this.nearest = NEAR_PLANE * distance;
  }

  get isParallel(): boolean {
    return this.distance === Infinity;
  }

  get eye(): Vec3 {
    return { x: 0, y: 0, z: this.distance };
  }

  sees(point: Vec3): boolean {
    return point.z <= this.nearest;
  }

  magnification(point: Vec3): number {
    return this.isParallel ? 1 : this.distance / (this.distance - Math.min(point.z, this.nearest));
  }

  project(point: Vec3): Vec3 {
    return this.isParallel ? point : scaled(point, this.magnification(point));
  }

  toEye(point: Vec3): Vec3 {
    return this.isParallel ? Z_AXIS : minus(this.eye, point);
  }

  /** Where a segment that has one end in sight leaves it. */
  cut(from: Vec3, to: Vec3): Vec3 {
    return moved(from, minus(to, from), (this.nearest - from.z) / (to.z - from.z));
  }
}
