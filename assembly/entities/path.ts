// Writes the numbers of one item as src/scene/path.ts does, through the current transform, and keeps a box around them.
import { ARC_TO, MAX_MAGNITUDE, MOVE_TO } from '../../src/scene/layout';
import { mapPoint, mapVector, setIdentity, xAxis, yAxis } from '../base/transform';
import { add, subtract, vector, xOf, yOf } from '../base/vector';

export const TAU: f64 = 2 * Math.PI;

export let out: usize = 0;
let limit: usize = 0;
export let low = f64x2.splat(0);
export let high = f64x2.splat(0);

export function beginPath(start: usize, end: usize): void {
  out = start;
  limit = end;
  low = f64x2.splat(Infinity);
  high = f64x2.splat(-Infinity);
  setIdentity();
}

export function hasRoom(numbers: i32): bool {
  return <u64>out + 8 * <u64>numbers <= <u64>limit;
}

/** Whether a Scene would take what was written from `start` on. */
export function isUsable(start: usize): bool {
  for (let at = start; at < out; at += 8) if (!(abs(load<f64>(at)) < MAX_MAGNITUDE)) return false;
  return true;
}

export function put(value: f64): void {
  store<f64>(out, value);
  out += 8;
}

export function putPoint(point: v128): void {
  const mapped = inline.always(mapPoint(point));
  v128.store(out, mapped);
  out += 16;
  low = f64x2.pmin(low, mapped);
  high = f64x2.pmax(high, mapped);
}

/** `v` is the second radius, a quarter turn on from the pen. The box takes in the whole ellipse. */
export function putArc(center: v128, v: v128, sweep: f64, end: v128): void {
  put(ARC_TO);
  putPoint(center);
  const radius = abs(xOf(v)) + abs(yOf(v));
  const reach = f64x2.mul(add(f64x2.abs(xAxis), f64x2.abs(yAxis)), f64x2.splat(radius));
  low = f64x2.pmin(low, subtract(mapPoint(center), reach));
  high = f64x2.pmax(high, add(mapPoint(center), reach));
  v128.store(out, mapVector(v));
  out += 16;
  put(sweep);
  putPoint(end);
}

export function putCircular(center: v128, radius: f64, start: f64, sweep: f64): void {
  const u = f64x2.mul(f64x2.splat(radius), start == 0 ? f64x2(1, 0) : vector(Math.cos(start), Math.sin(start)));
  put(MOVE_TO);
  putPoint(add(center, u));
  const last =
    sweep < TAU ? f64x2.mul(f64x2.splat(radius), vector(Math.cos(start + sweep), Math.sin(start + sweep))) : u;
  putArc(center, vector(-yOf(u), xOf(u)), sweep, add(center, last));
}

export function putBulge(from: v128, to: v128, bulge: f64): void {
  const chord = subtract(to, from);
  const apothem = (1 / bulge - bulge) / 4;
  const u = vector(yOf(chord) * apothem - xOf(chord) / 2, -xOf(chord) * apothem - yOf(chord) / 2);
  const turn: f64 = bulge < 0 ? -1 : 1;
  putArc(subtract(from, u), vector(-yOf(u) * turn, xOf(u) * turn), 4 * Math.atan(abs(bulge)), to);
}
