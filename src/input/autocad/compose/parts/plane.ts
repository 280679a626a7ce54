/** Vectors in the plane of an annotation. */
import { TAU, type Vec2 } from '../../../../base/geometry/vector.js';

const RIGHTWARDS: Vec2 = { x: 1, y: 0 };

/** The point `distance` times `direction` away from `from`. */
export function step(from: Vec2, direction: Vec2, distance = 1): Vec2 {
  return { x: from.x + direction.x * distance, y: from.y + direction.y * distance };
}

export function between(from: Vec2, to: Vec2): Vec2 {
  return { x: to.x - from.x, y: to.y - from.y };
}

export function times(v: Vec2, factor: number): Vec2 {
  return { x: v.x * factor, y: v.y * factor };
}

export function distance(a: Vec2, b: Vec2): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

export function midpoint(a: Vec2, b: Vec2): Vec2 {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/** The unit vector from one point to another, or `fallback` if they are the same. */
export function heading(from: Vec2, to: Vec2, fallback = RIGHTWARDS): Vec2 {
  const length = distance(from, to);
  return length > 0 ? times(between(from, to), 1 / length) : fallback;
}

export function unitAt(angle: number): Vec2 {
  return { x: Math.cos(angle), y: Math.sin(angle) };
}

export function angleOf(v: Vec2): number {
  return Math.atan2(v.y, v.x);
}

/** A quarter turn counter-clockwise. */
export function leftOf(v: Vec2): Vec2 {
  return { x: -v.y, y: v.x };
}

/** How far `to` lies beyond `from`, measured along a unit vector. */
export function reach(from: Vec2, to: Vec2, direction: Vec2): number {
  return (to.x - from.x) * direction.x + (to.y - from.y) * direction.y;
}

export function dot2(a: Vec2, b: Vec2): number {
  return a.x * b.x + a.y * b.y;
}

/** Positive if `b` points to the left of `a`. */
export function cross2(a: Vec2, b: Vec2): number {
  return a.x * b.y - a.y * b.x;
}

/** -1 or 1, never 0. */
export function sideOf(value: number): number {
  return value < 0 ? -1 : 1;
}

/** From 0 up to a whole turn. */
export function wrapped(angle: number): number {
  return angle - Math.floor(angle / TAU) * TAU;
}

/** The point (x, y) of the system that has this origin and x axis. */
export function inFrame(origin: Vec2, xAxis: Vec2, x: number, y: number): Vec2 {
  return step(step(origin, xAxis, x), leftOf(xAxis), y);
}

/** The stretches of `from` to `to` that lie in none of the gaps. */
export function outsideGaps(from: number, to: number, gaps: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const [start, end] of [...gaps].sort((a, b) => a[0] - b[0])) {
    if (Math.min(start, to) > from) spans.push([from, Math.min(start, to)]);
    from = Math.max(from, end);
  }
  if (to > from) spans.push([from, to]);
  return spans;
}

export type Span = readonly [start: number, end: number];
