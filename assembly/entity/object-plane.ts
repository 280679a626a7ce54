// The object coordinate system of a normal, by the arbitrary axis algorithm of the DXF reference.
import { Slots } from '../base/slots';

/** The fields of `axes`, which are points. */
export const enum Axis {
  X = 0,
  Y = 3,
  Z = 6,
}

export const axes = changetype<Slots>(memory.data(9 * 8, 16));

/** Whether the normal at a field points straight up, so that its coordinate system is the block's. */
export function pointsUp(row: Slots, field: i32): bool {
  return !v128.any_true(f64x2.ne(row.point(field), f64x2.splat(0))) && row.height(field) >= 0;
}

/** Sets an axis to a vector at length one. False, with the axis left as it was, if the vector has no direction. */
export function setDirection(axis: Axis, x: f64, y: f64, z: f64): bool {
  const length = sqrt(x * x + y * y + z * z);
  if (!(length > 0 && length < Infinity)) return false;
  const factor = 1 / length;
  axes.setPoint(axis, x * factor, y * factor, z * factor);
  return true;
}

/** Sets one axis to the cross product of the other two. */
export function setCross(axis: Axis, a: Axis, b: Axis): void {
  axes.setPoint(
    axis,
    axes.number(a + 1) * axes.number(b + 2) - axes.number(a + 2) * axes.number(b + 1),
    axes.number(a + 2) * axes.number(b) - axes.number(a) * axes.number(b + 2),
    axes.number(a) * axes.number(b + 1) - axes.number(a + 1) * axes.number(b),
  );
}

/** Sets `axes` for the normal at a field. */
export function findAxes(row: Slots, field: i32): void {
  axes.setPoint(Axis.X, 1, 0, 0);
  axes.setPoint(Axis.Y, 0, 1, 0);
  axes.setPoint(Axis.Z, 0, 0, 1);
  if (pointsUp(row, field)) return;
  setDirection(Axis.Z, row.number(field), row.number(field + 1), row.height(field));
  const x = axes.number(Axis.Z);
  const y = axes.number(Axis.Z + 1);
  if (abs(x) < 1.0 / 64 && abs(y) < 1.0 / 64) setDirection(Axis.X, axes.height(Axis.Z), 0, -x);
  else setDirection(Axis.X, -y, x, 0);
  setCross(Axis.Y, Axis.Z, Axis.X);
}
