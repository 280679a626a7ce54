// A coordinate system of text, in which a capital is 1 high. Its axes and its origin are in pixels.
import { add, combine, cross, lengthOf, same, scale, subtract, vector } from '../base/vector';

@unmanaged
export class Space {
  xAxis: v128;
  yAxis: v128;
  origin: v128;

  /** The height of a capital, square to the baseline. */
  get height(): f64 {
    return abs(cross(this.xAxis, this.yAxis)) / lengthOf(this.xAxis);
  }

  set(xAxis: v128, yAxis: v128, origin: v128): void {
    this.xAxis = xAxis;
    this.yAxis = yAxis;
    this.origin = origin;
  }

  /** Becomes another space, moved along its baseline by a distance in that space. */
  setMoved(other: Space, distance: f64): void {
    this.set(other.xAxis, other.yAxis, add(scale(other.xAxis, distance), other.origin));
  }

  hasAxesOf(other: Space): bool {
    return same(this.xAxis, other.xAxis) && same(this.yAxis, other.yAxis);
  }

  toPixels(point: v128): v128 {
    return add(combine(this.xAxis, this.yAxis, point), this.origin);
  }

  vectorFromPixels(step: v128): v128 {
    const area = f64x2.splat(cross(this.xAxis, this.yAxis));
    return f64x2.div(vector(cross(step, this.yAxis), cross(this.xAxis, step)), area);
  }

  fromPixels(point: v128): v128 {
    return this.vectorFromPixels(subtract(point, this.origin));
  }
}
