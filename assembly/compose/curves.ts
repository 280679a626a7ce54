// The geometric entities, seen from above. Each function draws the entity in the record in a style, and returns false
// if it has to leave the entity to TypeScript. Those in src/input/autocad/compose/ draw them in any other view.
import { Setting, UNKNOWN } from '../../src/kernel/drawing/compose-layout';
import {
  ArcField,
  Common,
  EllipseField,
  LineField,
  PointField,
  PolylineField,
  PolylineFlag,
  SolidField,
  SplineField,
  Vertex,
} from '../../src/kernel/drawing/entity-layout';
import {
  CLOSED,
  DASH_EACH_SEGMENT,
  FILL,
  GLYPHS,
  LINE,
  LINEWORK,
  MARKER,
  MIN_BULGE,
  RIBBON,
  RIBBON_VERTEX_LENGTH,
  STROKE,
} from '../../src/scene/layout';
import { Slots } from '../base/slots';
import { mapVector, setIdentity, setTransform, xAxis, yAxis } from '../base/transform';
import { add, cross, scale, subtract, vector, xOf, yOf } from '../base/vector';
import { axes, Axis, findAxes, setCross } from '../entity/object-plane';
import { lengthOfList, record, startOfList } from '../entity/record';
import * as trigonometry from '../entity/trigonometry';
import { isFlat } from '../entity/vertices';
import { addPointSymbol } from './composer';
import { endItem, publish, put } from './output';
import {
  beginPath,
  close,
  ellipse,
  lineTo,
  planOf,
  putTransform,
  sweepBetween,
  TAU,
  traceCurve,
  traceVertices,
  useObjectPlane,
} from './path';
import { scope, setting } from './scope';

function drawSegment(style: i32, start: v128, end: v128): bool {
  const line = put(4);
  line.setXY(0, start);
  line.setXY(2, end);
  return endItem(LINE, style);
}

export function drawLine(style: i32): bool {
  return drawSegment(style, planOf(record, LineField.Start), planOf(record, LineField.End));
}

/** A POINT without a figure is a line of no length. */
export function drawDot(style: i32): bool {
  return drawSegment(style, planOf(record, PointField.Position), planOf(record, PointField.Position));
}

export function drawPointSymbol(style: i32): bool {
  if (setting().integer(Setting.PointSymbol) == UNKNOWN) {
    publish();
    const offset = addPointSymbol(scope.setting);
    setting().set(Setting.PointSymbol, offset);
  }
  const symbol = setting().number(Setting.PointSymbol);
  const size = setting().number(Setting.PointSize);
  const position = planOf(record, PointField.Position);
  if (size < 0) {
    put(2).setXY(0, position);
    put(2).setXY(0, vector(symbol, -size));
    return endItem(MARKER, style);
  }
  const cos = size * trigonometry.cos(-record.number(PointField.Angle));
  const sin = size * trigonometry.sin(-record.number(PointField.Angle));
  useObjectPlane(0);
  setTransform(mapVector(vector(cos, sin)), mapVector(vector(-sin, cos)), position);
  putTransform();
  put(3).setPoint(0, symbol, 0, 0);
  return endItem(GLYPHS, style);
}

export function drawArc(style: i32, isCircle: bool): bool {
  const radius = abs(record.number(ArcField.Radius));
  const start = isCircle ? 0 : record.number(ArcField.StartAngle);
  const sweep = isCircle ? TAU : sweepBetween(start, record.number(ArcField.EndAngle));
  useObjectPlane(record.height(ArcField.Center));
  beginPath();
  ellipse(record.point(ArcField.Center), vector(radius, 0), vector(0, radius), start, sweep);
  if (isCircle) close();
  return endItem(STROKE, style);
}

export function drawEllipse(style: i32): bool {
  const start = record.number(EllipseField.StartParameter);
  const sweep = sweepBetween(start, record.number(EllipseField.EndParameter)) || TAU;
  findAxes(record, Common.Normal);
  axes.setXY(Axis.X, record.point(EllipseField.MajorAxis));
  axes.set(Axis.X + 2, record.height(EllipseField.MajorAxis));
  setCross(Axis.Y, Axis.Z, Axis.X);
  setTransform(
    planOf(axes, Axis.X),
    scale(planOf(axes, Axis.Y), record.number(EllipseField.Ratio)),
    planOf(record, EllipseField.Center),
  );
  beginPath();
  ellipse(f64x2.splat(0), f64x2(1, 0), f64x2(0, 1), start, sweep);
  if (sweep == TAU) close();
  return endItem(STROKE, style);
}

export function drawSpline(style: i32): bool {
  setIdentity();
  beginPath();
  return traceCurve(startOfList(SplineField.Curve)) && endItem(STROKE, style);
}

function isStraight(a: v128, b: v128, c: v128): bool {
  return cross(subtract(b, a), subtract(c, a)) == 0;
}

export function drawSolid(style: i32): bool {
  const a = record.point(SolidField.First);
  const b = record.point(SolidField.Second);
  const c = record.point(SolidField.Third);
  const d = record.point(SolidField.Fourth);
  useObjectPlane(record.height(SolidField.First));
  beginPath();
  lineTo(a);
  lineTo(b);
  lineTo(d);
  lineTo(c);
  close();
  // A solid with no area, or one seen edge on, still shows as a line.
  const hasNoArea = isStraight(a, b, c) && isStraight(b, d, c) && isStraight(a, b, d);
  const isEdgeOn = xOf(xAxis) * yOf(yAxis) == yOf(xAxis) * xOf(yAxis);
  if (hasNoArea || isEdgeOn || !setting().flag(Setting.FillMode)) return endItem(STROKE, style);
  return endItem(FILL | (scope.isAnnotation ? LINEWORK : 0), style);
}

export function isMesh(): bool {
  return (record.integer(PolylineField.Flags) & (PolylineFlag.PolygonMesh | PolylineFlag.Polyface)) != 0;
}

/** It must not be a mesh. */
export function drawPolyline(style: i32): bool {
  const vertices = startOfList(PolylineField.Vertices);
  const count = lengthOfList(PolylineField.Vertices) / Vertex.Size;
  const isClosed = (record.integer(PolylineField.Flags) & PolylineFlag.Closed) != 0;
  if (!isFlat()) return drawSpatial(style, vertices, count, isClosed);
  const flags = record.integer(PolylineField.Flags) & PolylineFlag.ContinuousLinetype ? 0 : DASH_EACH_SEGMENT;
  useObjectPlane(record.number(PolylineField.Elevation));
  if (record.flag(PolylineField.IsWide) && count > 1) return drawWide(style, flags, vertices, count, isClosed);
  // A lone vertex becomes a dot.
  traceVertices(vertices, count, 0, isClosed || count == 1 ? count : count - 1);
  if (isClosed && count > 0) close();
  return endItem(STROKE | flags, style);
}

function drawSpatial(style: i32, vertices: Slots, count: i32, isClosed: bool): bool {
  if (count == 0) return false;
  setIdentity();
  beginPath();
  for (let i = 0; i < max(count, 2); i++) {
    const vertex = vertices.after(min(i, count - 1) * Vertex.Size);
    lineTo(add(vertex.point(Vertex.X), f64x2.splat(0 * vertex.number(Vertex.Z))));
  }
  if (isClosed) close();
  return endItem(STROKE | DASH_EACH_SEGMENT, style);
}

function hasWidth(vertices: Slots, segment: i32): bool {
  return v128.any_true(f64x2.ne(vertices.point(segment * Vertex.Size + Vertex.StartWidth), f64x2.splat(0)));
}

/** Each run of segments that have a width is a ribbon. Those between, without one, take the lineweight. */
function drawWide(style: i32, flags: i32, vertices: Slots, count: i32, isClosed: bool): bool {
  const segments = isClosed ? count : count - 1;
  for (let first = 0, end = 0; first < segments; first = end) {
    const isWide = hasWidth(vertices, first);
    while (end < segments && hasWidth(vertices, end) == isWide) end++;
    const isRing = isWide && isClosed && end - first == count;
    if (isWide) putRibbon(vertices, count, first, isRing ? end : end + 1);
    else traceVertices(vertices, count, first, end - first);
    if (!endItem((isWide ? RIBBON : STROKE) | flags | (isRing ? CLOSED : 0), style)) return false;
  }
  return true;
}

function putRibbon(vertices: Slots, count: i32, first: i32, end: i32): void {
  putTransform();
  for (let i = first; i < end; i++) {
    const vertex = vertices.after((i < count ? i : 0) * Vertex.Size);
    const bulge = vertex.number(Vertex.Bulge);
    const out = put(RIBBON_VERTEX_LENGTH);
    out.setXY(Vertex.X, vertex.point(Vertex.X));
    out.set(Vertex.Bulge, abs(bulge) >= MIN_BULGE ? bulge : 0);
    out.setXY(Vertex.StartWidth, f64x2.abs(vertex.point(Vertex.StartWidth)));
  }
}
