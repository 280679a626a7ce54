// A hatch that is solid or has its own pattern lines, and whose loops need no sorting and no sifting.
import { Setting } from '../../src/kernel/drawing/compose-layout';
import {
  ArcEdge,
  Curve,
  Edge,
  EdgeType,
  HatchField,
  LineEdge,
  Loop,
  LoopFlag,
  PatternLineField,
  Vertex,
} from '../../src/kernel/drawing/entity-layout';
import { FAMILY_HEADER_LENGTH, FILL, HATCH, LINEWORK, MAX_BOUNDARY_GAP } from '../../src/scene/layout';
import { isBefore, Slots } from '../base/slots';
import { mapPoint, mapVector } from '../base/transform';
import { add, lengthOf, perpendicular, same, scale, subtract, vector } from '../base/vector';
import { endOfList, lengthOfList, record, startOfList } from '../entity/record';
import * as trigonometry from '../entity/trigonometry';
import { endItem, itemLength, itemNumbers, put } from './output';
import {
  beginPath,
  close,
  controlPointsOf,
  ellipse,
  lineTo,
  sweepBetween,
  TAU,
  traceCurve,
  traceVertices,
  useObjectPlane,
  withinTurn,
} from './path';
import { scope, setting, solidStyle } from './scope';

const NORMAL_ISLANDS = 0;

/** Where the edge that was traced last starts and ends, in the hatch's plane. */
let edgeStart = f64x2.splat(0);
let edgeEnd = f64x2.splat(0);

export function nextLoop(loop: Slots): Slots {
  return loop.after(loop.integer(Loop.Length));
}

export function nextEdge(edge: Slots): Slots {
  return edge.after(edge.integer(Edge.Length));
}

export function cornerCount(edge: Slots): i32 {
  return (edge.integer(Edge.Length) - Edge.Size) / Vertex.Size;
}

/** False if it has to leave the hatch to TypeScript. */
export function drawHatch(properties: i32): bool {
  if (!setting().flag(Setting.FillMode)) return true;
  const isSolid = record.flag(HatchField.IsSolid);
  if (record.flag(HatchField.IsGradient)) return false;
  if (!isSolid && (record.flag(HatchField.HasBackground) || lengthOfList(HatchField.PatternLines) == 0)) return false;
  const style = solidStyle(properties);
  // The length of the path comes before it.
  if (!isSolid) put(1);
  if (!traceLoops()) return false;
  if (isSolid) return endItem(FILL | (scope.isAnnotation ? LINEWORK : 0), style);
  itemNumbers().set(0, itemLength() - 1);
  putFamilies();
  return endItem(HATCH, style);
}

function traceLoops(): bool {
  let count = 0;
  useObjectPlane(record.number(HatchField.Elevation));
  beginPath();
  for (let loop = startOfList(HatchField.Loops); isBefore(loop, endOfList(HatchField.Loops)); loop = nextLoop(loop)) {
    if (isPoint(loop)) continue;
    if (loop.integer(Loop.Flags) & LoopFlag.TextBox || !traceLoop(loop)) return false;
    count++;
  }
  return count == 1 || (count > 1 && record.number(HatchField.IslandStyle) == NORMAL_ISLANDS);
}

/** Erased boundaries leave such loops, often at the origin. */
function isPoint(loop: Slots): bool {
  for (let edge = loop.after(Loop.Size); isBefore(edge, nextLoop(loop)); edge = nextEdge(edge)) {
    const type = edge.integer(Edge.Type);
    if (type == EdgeType.Spline) return false;
    if (type == EdgeType.Line && !same(edge.point(LineEdge.Start), edge.point(LineEdge.End))) return false;
    if (type == EdgeType.Ellipse && !same(edge.point(ArcEdge.MajorAxis), f64x2.splat(0))) return false;
    if (type != EdgeType.Polyline) continue;
    for (let i = 1; i < cornerCount(edge); i++)
      if (!same(edge.point(Edge.Size + i * Vertex.Size), edge.point(Edge.Size))) return false;
  }
  return true;
}

/** Lines bridge small gaps between the edges. False if a gap is so wide that the edges are out of order. */
function traceLoop(loop: Slots): bool {
  let count = 0;
  let length: f64 = 0;
  let widestGap: f64 = 0;
  for (let edge = loop.after(Loop.Size); isBefore(edge, nextLoop(loop)); edge = nextEdge(edge)) {
    const previousEnd = edgeEnd;
    if (!traceEdge(edge)) return false;
    length += lengthOf(subtract(edgeStart, edgeEnd));
    if (count++ > 0) widestGap = max(widestGap, lengthOf(subtract(previousEnd, edgeStart)));
  }
  close();
  return count == 1 || widestGap <= (MAX_BOUNDARY_GAP * length) / count;
}

function traceEdge(edge: Slots): bool {
  const type = edge.integer(Edge.Type);
  if (type == EdgeType.Polyline) traceVertices(edge.after(Edge.Size), cornerCount(edge), 0, cornerCount(edge));
  else if (type == EdgeType.Line) {
    lineTo((edgeStart = edge.point(LineEdge.Start)));
    lineTo((edgeEnd = edge.point(LineEdge.End)));
  } else if (type == EdgeType.Ellipse) traceArc(edge);
  else {
    const curve = edge.after(Edge.Size);
    if (!traceCurve(curve)) return false;
    edgeStart = controlPointsOf(curve).point(0);
    edgeEnd = controlPointsOf(curve).point(3 * (curve.integer(Curve.ControlCount) - 1));
  }
  return true;
}

/** The parameter at which an ellipse is seen under an angle. */
function parameterOf(angle: f64, ratio: f64): f64 {
  return trigonometry.atan2(trigonometry.sin(angle), ratio * trigonometry.cos(angle));
}

function traceArc(edge: Slots): void {
  const ratio = edge.number(ArcEdge.Ratio);
  const startAngle = edge.number(ArcEdge.StartAngle);
  const endAngle = edge.number(ArcEdge.EndAngle);
  const start = parameterOf(startAngle, ratio);
  const isWhole = withinTurn(sweepBetween(startAngle, endAngle)) == 0;
  const sweep = isWhole ? TAU : withinTurn(parameterOf(endAngle, ratio) - start + TAU);
  const center = edge.point(ArcEdge.Center);
  const major = edge.point(ArcEdge.MajorAxis);
  // A clockwise edge is stored as its mirror image in the major axis.
  const minor = scale(perpendicular(major), edge.flag(ArcEdge.IsCounterClockwise) ? ratio : -ratio);
  ellipse(center, major, minor, start, sweep);
  edgeStart = add(add(center, scale(major, trigonometry.cos(start))), scale(minor, trigonometry.sin(start)));
  edgeEnd = add(
    add(center, scale(major, trigonometry.cos(start + sweep))),
    scale(minor, trigonometry.sin(start + sweep)),
  );
}

function putFamilies(): void {
  const end = endOfList(HatchField.PatternLines);
  for (let line = startOfList(HatchField.PatternLines); isBefore(line, end);) {
    const angle = line.number(PatternLineField.Angle);
    const dashCount = line.integer(PatternLineField.DashCount);
    const family = put(FAMILY_HEADER_LENGTH + dashCount);
    family.setXY(0, mapPoint(line.point(PatternLineField.Base)));
    family.setXY(2, mapVector(vector(trigonometry.cos(angle), trigonometry.sin(angle))));
    family.setXY(4, mapVector(line.point(PatternLineField.Offset)));
    family.set(6, dashCount);
    for (let i = 0; i < dashCount; i++) family.set(FAMILY_HEADER_LENGTH + i, line.number(PatternLineField.Size + i));
    line = line.after(PatternLineField.Size + dashCount);
  }
}
