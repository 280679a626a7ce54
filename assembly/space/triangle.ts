// A triangle hides what lies within its three sides and behind its plane. Each of those four is a half-space, so it
// hides one stretch of a segment. A segment is six f64: x, y and z of either end.
import { cross, subtract, vector, xOf, yOf } from '../base/vector';
import { cornerOf } from './occluders';
import { takeOut } from './stretches';

/** Triangles grow by this much along x and y, so that rounding opens no gap between neighbours. */
export let slack: f64 = 0;

export function setSlack(distance: f64): void {
  slack = distance;
}

/** For both ends of a segment, whose x are `xs` and whose y are `ys`: how far to the left of a side, times its length. */
function leftOf(corner: v128, along: v128, xs: v128, ys: v128): v128 {
  const dx = subtract(xs, f64x2.splat(xOf(corner)));
  const dy = subtract(ys, f64x2.splat(yOf(corner)));
  const area = subtract(f64x2.mul(dy, f64x2.splat(xOf(along))), f64x2.mul(dx, f64x2.splat(yOf(along))));
  return f64x2.add(area, f64x2.splat(slack * (abs(xOf(along)) + abs(yOf(along)))));
}

/** From a value at both ends to the stretch where it is not negative, as its start and its end negated. */
export function stretchOf(values: v128): v128 {
  const crossing = xOf(values) / (xOf(values) - yOf(values));
  return v128.bitselect(vector(crossing, -crossing), f64x2(0, -1), f64x2.lt(values, f64x2.splat(0)));
}

export function isOutside(values: v128): bool {
  return i64x2.all_true(f64x2.lt(values, f64x2.splat(0)));
}

/** Takes what a triangle hides out of the visible stretches of a segment. */
export function hideBehind(triangle: i32, bias: f64, segment: usize): void {
  const first = cornerOf(triangle, 0);
  let second = cornerOf(triangle, 1);
  let third = cornerOf(triangle, 2);
  const a = v128.load(first);
  if (cross(subtract(v128.load(second), a), subtract(v128.load(third), a)) < 0) {
    second = third;
    third = cornerOf(triangle, 1);
  }
  const b = v128.load(second);
  const c = v128.load(third);
  const xs = vector(load<f64>(segment), load<f64>(segment, 24));
  const ys = vector(load<f64>(segment, 8), load<f64>(segment, 32));
  const ab = subtract(b, a);
  const ac = subtract(c, a);
  const besideAB = leftOf(a, ab, xs, ys);
  const besideBC = leftOf(b, subtract(c, b), xs, ys);
  const besideCA = leftOf(c, f64x2.neg(ac), xs, ys);
  if (isOutside(besideAB) || isOutside(besideBC) || isOutside(besideCA)) return;

  const z = load<f64>(first, 16);
  const riseB = load<f64>(second, 16) - z;
  const riseC = load<f64>(third, 16) - z;
  const normalX = yOf(ab) * riseC - riseB * yOf(ac);
  const normalY = riseB * xOf(ac) - xOf(ab) * riseC;
  const normalZ = cross(ab, ac);
  const zs = vector(load<f64>(segment, 16), load<f64>(segment, 40));
  const across = f64x2.add(
    f64x2.mul(subtract(f64x2.splat(xOf(a)), xs), f64x2.splat(normalX)),
    f64x2.mul(subtract(f64x2.splat(yOf(a)), ys), f64x2.splat(normalY)),
  );
  const depth = f64x2.add(across, f64x2.mul(subtract(f64x2.splat(z), zs), f64x2.splat(normalZ)));
  const behind = subtract(depth, f64x2.splat(bias * sqrt(normalX * normalX + normalY * normalY + normalZ * normalZ)));
  if (isOutside(behind)) return;

  const within = f64x2.pmax(stretchOf(besideAB), f64x2.pmax(stretchOf(besideBC), stretchOf(besideCA)));
  const hidden = f64x2.pmax(within, stretchOf(behind));
  if (xOf(hidden) < -yOf(hidden)) takeOut(xOf(hidden), -yOf(hidden));
}
