// Edges and lines in space as items of a Scene, seen through a parallel view. src/scene/layout.ts has their numbers.
import { CurveKind, Damage, ItemField } from '../../src/kernel/solid-layout';
import { ARC_TO, CUBIC_TO, LINE, LINE_TO, MAX_MAGNITUDE, MOVE_TO, NURBS, STROKE } from '../../src/scene/layout';
import { add, lengthOf, scale, subtract, vector } from '../base/vector';
import { fail, hasFailed } from './base/damage';
import { make, scratchList, scratchTable, Table } from './base/memory';
import { TAU, Vec3 } from './base/vec3';
import { Ellipse, Interval, Spline } from './geometry/curve';
import { countCurvePoints, Edge } from './geometry/edge';
import { blossom } from './geometry/nurbs';
import { addRecord, numbers } from './output';

/** The size of a body or a helix over the tolerance of its chords. Curves through the points make up for the rest. */
export const FINENESS: f64 = 500;

/** A point p is at (xRow · p + x, yRow · p + y) in the Scene. */
@unmanaged
class View {
  xRow: Vec3;
  yRow: Vec3;
  x: f64;
  y: f64;
}

export const view = make<View>();
view.xRow = make<Vec3>();
view.yRow = make<Vec3>();

const intervals = scratchTable<Interval>();
const breaks = scratchList<f64>();
const helixPoints = scratchTable<Vec3>();
const point = make<Vec3>();
/** Where the head of the open item is in `numbers`. */
let item = 0;

function mapVector(v: Vec3): v128 {
  return vector(view.xRow.dot(v), view.yRow.dot(v));
}

function mapPoint(p: Vec3): v128 {
  return add(mapVector(p), vector(view.x, view.y));
}

function put(v: v128): void {
  v128.store(numbers.extend(16), v);
}

function beginItem(kind: i32): void {
  item = addRecord(ItemField.Length);
  numbers.set(item + ItemField.Kind, kind);
}

/** An item that is empty or damaged leaves no trace. */
function endItem(): void {
  const first = item + ItemField.Length;
  for (let i = first; i < numbers.length; i++) if (!(abs(numbers.at(i)) < MAX_MAGNITUDE)) fail(Damage.BadCoordinate);
  numbers.set(item + ItemField.NumberCount, numbers.length - first);
  if (numbers.length == first || hasFailed()) numbers.length = item;
}

/** It stays an exact curve, unless it is a helix. */
export function drawEdge(edge: Edge): void {
  const curve = edge.curve;
  if (curve && curve.kind == CurveKind.Helix) {
    helixPoints.clear();
    edge.flatten(helixPoints, changetype<Ellipse>(curve).a.length / FINENESS);
    drawThrough(helixPoints);
    return;
  }
  beginItem(curve ? STROKE : LINE);
  if (!curve) {
    put(mapPoint(edge.start));
    put(mapPoint(edge.end));
  } else if (curve.kind == CurveKind.Ellipse) {
    traceArc(changetype<Ellipse>(curve), edge.from, edge.to - edge.from);
  } else {
    const spline = changetype<Spline>(curve);
    spline.findIntervals(intervals, min(edge.from, edge.to), max(edge.from, edge.to));
    for (let i = 0; i < intervals.length; i++) traceSpline(spline, intervals.at(i).from, intervals.at(i).to, i == 0);
  }
  endItem();
}

function traceArc(ellipse: Ellipse, start: f64, sweep: f64): void {
  const center = mapPoint(ellipse.center);
  const a = mapVector(ellipse.a);
  const b = mapVector(ellipse.b);
  const cos = Math.cos(start);
  const sin = Math.sin(start);
  const first = add(add(center, scale(a, cos)), scale(b, sin));
  numbers.add(MOVE_TO);
  put(first);
  numbers.add(ARC_TO);
  put(center);
  put(scale(subtract(scale(b, cos), scale(a, sin)), sweep < 0 ? -1 : 1));
  numbers.add(min(abs(sweep), TAU));
  const end = start + sweep;
  put(abs(sweep) < TAU ? add(add(center, scale(a, Math.cos(end))), scale(b, Math.sin(end))) : first);
}

/** The part from `from` up to `to`, exactly, as a chain of Bézier curves. Their poles are blossoms of the spline. */
function traceSpline(spline: Spline, from: f64, to: f64, startsPath: bool): void {
  const basis = spline.basis;
  const degree = basis.degree;
  breaks.fill(1, from);
  basis.addBreaks(breaks, from, to, 0);
  if (!countCurvePoints(<f64>breaks.length * <f64>degree)) return;
  if (startsPath) {
    numbers.add(MOVE_TO);
    put(mapPoint(spline.pointAt(point, from)));
  }
  numbers.add(NURBS);
  numbers.add(degree);
  numbers.add((breaks.length - 1) * degree + 1);
  numbers.add(from);
  for (let i = 0; i < breaks.length; i++) for (let k = 0; k < degree; k++) numbers.add(breaks.at(i));
  numbers.add(to);
  for (let i = 1; i < breaks.length; i++) {
    const span = basis.spanOf((breaks.at(i - 1) + breaks.at(i)) / 2);
    for (let k = i == 1 ? 0 : 1; k <= degree; k++) {
      const pole = blossom(basis, spline.poles, span, breaks.at(i - 1), breaks.at(i), k);
      if (!(pole.weight > 0)) fail(Damage.BadSpline);
      put(mapPoint(point.set(pole.x, pole.y, pole.z).scale(1 / pole.weight)));
      numbers.add(pole.weight);
    }
  }
}

/** Cubics through two or more points, each with the tangent of the parabola through it and its neighbours. */
export function drawThrough(points: Table<Vec3>): void {
  beginItem(STROKE);
  let from = mapPoint(points.at(0));
  numbers.add(MOVE_TO);
  put(from);
  if (points.length == 2) {
    numbers.add(LINE_TO);
    put(mapPoint(points.at(1)));
  } else {
    let leaving = tangentAt(points, 0);
    for (let i = 1; i < points.length; i++) {
      const to = mapPoint(points.at(i));
      const arriving = tangentAt(points, i);
      const third = stepBetween(from, to) / 3;
      numbers.add(CUBIC_TO);
      put(add(from, scale(leaving, third)));
      put(subtract(to, scale(arriving, third)));
      put(to);
      from = to;
      leaving = arriving;
    }
  }
  endItem();
}

/** The parameter of the parabolas grows by the length of each chord. */
function stepBetween(from: v128, to: v128): f64 {
  const length = lengthOf(subtract(to, from));
  return length > 0 ? length : 1;
}

/** An end has the parabola of its neighbour. */
function tangentAt(points: Table<Vec3>, index: i32): v128 {
  const middle = max(1, min(index, points.length - 2));
  const a = mapPoint(points.at(middle - 1));
  const b = mapPoint(points.at(middle));
  const c = mapPoint(points.at(middle + 1));
  const before = stepBetween(a, b);
  const after = stepBetween(b, c);
  const slopeBefore = scale(subtract(b, a), 1 / before);
  const slopeAfter = scale(subtract(c, b), 1 / after);
  const reach = index < middle ? -before : index > middle ? before + 2 * after : before;
  return add(slopeBefore, scale(subtract(slopeAfter, slopeBefore), reach / (before + after)));
}
