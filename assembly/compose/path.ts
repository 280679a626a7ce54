// Writes a path to the current item through the current transform, as `PathWriter` in src/scene/path.ts does.
import { Common, Curve, Vertex } from '../../src/kernel/drawing/entity-layout';
import { ARC_TO, CLOSE, LINE_TO, MAX_DEGREE, MIN_BULGE, MOVE_TO, NURBS } from '../../src/scene/layout';
import { Slots, slotsAt } from '../base/slots';
import { mapPoint, mapVector, origin, setIdentity, setTransform, xAxis, yAxis } from '../base/transform';
import { add, same, scale, subtract, vector, xOf, yOf } from '../base/vector';
import { axes, Axis, findAxes, pointsUp } from '../entity/object-plane';
import { record } from '../entity/record';
import * as trigonometry from '../entity/trigonometry';
import { put } from './output';

export const TAU: f64 = 2 * Math.PI;
/** Radians. Some writers keep only three decimals, and round both angles outwards. */
const ROUNDING: f64 = 2e-3;

/** The pen, before the transform. */
let pen = f64x2.splat(0);
/** Whether a subpath is under way. If not, whatever comes next starts one. */
let isOpen = false;

/** Makes the transform map the x and y of the entity in the record, which lies in its own plane at `elevation`. */
export function useObjectPlane(elevation: f64): void {
  if (pointsUp(record, Common.Normal)) return setIdentity();
  findAxes(record, Common.Normal);
  setTransform(axes.point(Axis.X), axes.point(Axis.Y), scale(axes.point(Axis.Z), elevation));
}

/** A point seen from above. A height that is no number makes the result none, as it does in any other view. */
export function planOf(row: Slots, field: i32): v128 {
  return add(row.point(field), f64x2.splat(0 * row.height(field)));
}

/** Writes the transform as the six numbers of a matrix. */
export function putTransform(): void {
  const matrix = put(6);
  matrix.setXY(0, xAxis);
  matrix.setXY(2, yAxis);
  matrix.setXY(4, origin);
}

/** Counter-clockwise from `start` to `end`: 0 if they are equal, and a whole turn if they are whole turns apart. */
export function sweepBetween(start: f64, end: f64): f64 {
  if (start == end) return 0;
  const span = end - start;
  const sweep = withinTurn(withinTurn(span) + TAU);
  // A sweep that is a hair above nothing is a real one, unless the two angles are themselves a turn apart.
  const isWhole = (span > Math.PI && sweep < ROUNDING) || (abs(span) > Math.PI && min(sweep, TAU - sweep) < 1e-6);
  return isWhole ? TAU : sweep;
}

/** This is `angle % TAU`, which is slow, and which most angles do not need. */
export function withinTurn(angle: f64): f64 {
  return abs(angle) < TAU ? angle : angle >= TAU && angle < 2 * TAU ? angle - TAU : angle % TAU;
}

export function beginPath(): void {
  isOpen = false;
}

export function lineTo(point: v128): void {
  const verb = put(3);
  verb.set(0, isOpen ? LINE_TO : MOVE_TO);
  verb.setXY(1, inline.always(mapPoint(point)));
  pen = point;
  isOpen = true;
}

export function close(): void {
  if (isOpen) put(1).set(0, CLOSE);
  isOpen = false;
}

/** `v` is the second radius, a quarter turn on from the pen. */
function arcTo(center: v128, v: v128, sweep: f64, end: v128): void {
  const verb = put(8);
  verb.set(0, ARC_TO);
  verb.setXY(1, mapPoint(center));
  verb.setXY(3, mapVector(v));
  verb.set(5, sweep);
  verb.setXY(6, mapPoint(end));
  pen = end;
}

/** A circular arc. `bulge` is tan(sweep / 4), and positive counter-clockwise. */
function bulgeTo(end: v128, bulge: f64): void {
  if (abs(bulge) < MIN_BULGE || same(pen, end)) return inline.always(lineTo(end));
  const chord = subtract(end, pen);
  const apothem = (1 / bulge - bulge) / 4;
  const u = vector(yOf(chord) * apothem - xOf(chord) / 2, -xOf(chord) * apothem - yOf(chord) / 2);
  const turn: f64 = bulge < 0 ? -1 : 1;
  arcTo(subtract(pen, u), vector(-yOf(u) * turn, xOf(u) * turn), 4 * trigonometry.atan(abs(bulge)), end);
}

/** The points center + u cos t + v sin t, for t from `start` through a positive `sweep`. A line leads to the first. */
export function ellipse(center: v128, u: v128, v: v128, start: f64, sweep: f64): void {
  const cos = start == 0 ? 1 : trigonometry.cos(start);
  const sin = start == 0 ? 0 : trigonometry.sin(start);
  lineTo(add(add(center, scale(u, cos)), scale(v, sin)));
  const end =
    sweep < TAU
      ? add(add(center, scale(u, trigonometry.cos(start + sweep))), scale(v, trigonometry.sin(start + sweep)))
      : pen;
  arcTo(center, subtract(scale(v, cos), scale(u, sin)), min(sweep, TAU), end);
}

/** Adds `segments` segments from vertex `first` on. Past the last of `count` vertices they go on to the first. */
export function traceVertices(vertices: Slots, count: i32, first: i32, segments: i32): void {
  if (count == 0) return;
  beginPath();
  lineTo(vertices.point(first * Vertex.Size));
  for (let from = first; from < first + segments; from++) {
    const to = from + 1 < count ? from + 1 : 0;
    bulgeTo(vertices.point(to * Vertex.Size), vertices.number(from * Vertex.Size + Vertex.Bulge));
  }
}

/** Adds a `Curve`. False, with nothing added, unless its control points and its knots make a spline as they stand. */
export function traceCurve(curve: Slots): bool {
  const degree = curve.integer(Curve.Degree);
  const count = curve.integer(Curve.ControlCount);
  const knotCount = curve.integer(Curve.KnotCount);
  if (degree < 1 || degree > MAX_DEGREE || degree != curve.number(Curve.Degree)) return false;
  if (count <= degree || knotCount != count + degree + 1) return false;
  const knots = curve.after(Curve.Size);
  const points = knots.after(knotCount);
  for (let i = 1; i < knotCount; i++) if (!(knots.number(i) >= knots.number(i - 1))) return false;
  if (knots.number(degree) == knots.number(count)) return false;
  for (let i = 0; i < count; i++) if (!(weightAt(curve, i) > 0)) return false;

  if (!isOpen) lineTo(startOfCurve(curve));
  put(3).setPoint(0, NURBS, degree, count);
  memory.copy(put(knotCount).addressOf(0), knots.addressOf(0), (<usize>knotCount) << 3);
  for (let i = 0; i < count; i++) {
    const point = put(3);
    point.setXY(0, mapPoint(planOf(points, 3 * i)));
    point.set(2, weightAt(curve, i));
  }
  return true;
}

export function controlPointsOf(curve: Slots): Slots {
  return curve.after(Curve.Size + curve.integer(Curve.KnotCount));
}

function weightAt(curve: Slots, index: i32): f64 {
  return curve.flag(Curve.WeightCount)
    ? controlPointsOf(curve).number(3 * curve.integer(Curve.ControlCount) + index)
    : 1;
}

/** x w, y w and w for each point of a span. */
const WORK = memory.data(24 * (MAX_DEGREE + 1), 16);

/** De Boor's algorithm. */
function startOfCurve(curve: Slots): v128 {
  const degree = curve.integer(Curve.Degree);
  const count = curve.integer(Curve.ControlCount);
  const knots = curve.after(Curve.Size);
  const work = slotsAt(WORK);
  const t = knots.number(degree);
  let span = degree;
  while (span < count - 1 && knots.number(span + 1) <= t && knots.number(span + 1) < knots.number(count)) span++;
  for (let i = 0; i <= degree; i++) {
    const weight = weightAt(curve, span - degree + i);
    work.setXY(3 * i, scale(controlPointsOf(curve).point(3 * (span - degree + i)), weight));
    work.set(3 * i + 2, weight);
  }
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const low = knots.number(span - degree + i);
      const share = (t - low) / (knots.number(span + 1 + i - level) - low);
      for (let k = 3 * i; k < 3 * i + 3; k++) work.set(k, work.number(k - 3) * (1 - share) + work.number(k) * share);
    }
  }
  return f64x2.div(work.point(3 * degree), f64x2.splat(work.height(3 * degree)));
}
