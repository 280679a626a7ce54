// HATCH and MPOLYGON. Codes recur with different meanings, and writers get the counts wrong, so the record is cut up
// by position.
import {
  ArcEdge,
  Common,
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
import { vector } from '../base/vector';
import { readHatchBackground } from '../entity/extended-data';
import { append, appendRow, clearFields, endList, listsEnd, markDamaged, record, rowAt } from '../entity/record';
import { appendCurve } from './curves';
import {
  angle,
  appendNumbers,
  color,
  end,
  entityEnd,
  entityStart,
  find,
  has,
  integer,
  nextPair,
  number,
  point2,
  readNormal,
  readString,
  selectEntity,
  selectRange,
  start,
} from './groups';
import { groupCode, pairIs, valueOf } from './pairs';

/** The codes that start the parts of a hatch. */
const enum Opener {
  PatternLine = 53,
  Edge = 72,
  Loops = 91,
  Loop = 92,
  Gradient = 450,
  GradientColor = 463,
}

/** Calls `read` with each part of the selected range that starts with a code selected in turn. */
function forEachPart(opener: Opener, read: () => void): void {
  const last = end;
  for (let first = nextPair(opener, start, last); first < last;) {
    const next = nextPair(opener, first + 1, last);
    selectRange(first, next);
    read();
    first = next;
  }
}

/** The loops end at the island style, the type of pattern, its number of lines or the number of seed points. */
function endOfLoops(pair: i32): i32 {
  for (; pair < entityEnd; pair++) {
    const code = groupCode(pair);
    if (code == 75 || code == 76 || code == 78 || code == 98) break;
  }
  return pair;
}

export function decodeHatch(isPolygon: bool): void {
  clearFields(HatchField.Elevation, HatchField.Offset + 2);
  readString(HatchField.PatternName, 2);
  readNormal(Common.Normal);
  if (isPolygon) record.setFlag(HatchField.IsSolid, integer(71) != 0);
  else record.setFlag(HatchField.IsSolid, has(70) ? integer(70) != 0 : has(2) && pairIs(find(2), 'SOLID'));
  // Proxy graphics, which come earlier, use the code of a loop too.
  const loopsStart = max(find(Opener.Loops), entityStart);
  const loopsEnd = endOfLoops(loopsStart);
  const gradientStart = nextPair(Opener.Gradient, entityStart, entityEnd);
  if (has(Opener.Loops)) selectRange(entityStart, loopsStart);
  record.set(HatchField.Elevation, number(30));

  selectRange(loopsStart, loopsEnd);
  forEachPart(Opener.Loop, readLoop);
  endList(HatchField.Loops, 0);

  selectRange(loopsEnd, entityEnd);
  record.set(HatchField.IslandStyle, number(75));
  record.set(HatchField.PatternAngle, angle(52));
  record.set(HatchField.PatternScale, number(41, 1));
  const firstLine = listsEnd();
  forEachPart(Opener.PatternLine, readPatternLine);
  endList(HatchField.PatternLines, firstLine);

  selectRange(gradientStart, entityEnd);
  if (integer(Opener.Gradient) != 0) readGradient();
  readHatchBackground();
  if (isPolygon) {
    selectRange(entityStart, gradientStart);
    record.set(HatchField.FillColor, color(63, 421));
    selectRange(loopsEnd, gradientStart);
    record.setXY(HatchField.Offset, point2(11));
  }
  selectEntity();
}

function readGradient(): void {
  record.setFlag(HatchField.IsGradient, true);
  readString(HatchField.GradientName, 470);
  record.set(HatchField.GradientAngle, number(460));
  record.set(HatchField.GradientShift, number(461));
  record.setFlag(HatchField.HasOneColor, integer(452) != 0);
  record.set(HatchField.Tint, number(462));
  const first = listsEnd();
  forEachPart(Opener.GradientColor, (): void => append(color(63, 421)));
  endList(HatchField.GradientColors, first);
}

function readPatternLine(): void {
  const index = listsEnd();
  const line = appendRow(PatternLineField.Size);
  line.set(PatternLineField.Angle, angle(53));
  line.setXY(PatternLineField.Base, vector(number(43), number(44)));
  line.setXY(PatternLineField.Offset, vector(number(45), number(46)));
  const dashCount = appendNumbers(49);
  rowAt(index).set(PatternLineField.DashCount, dashCount);
}

function readLoop(): void {
  const loop = listsEnd();
  const flags = integer(Opener.Loop);
  appendRow(Loop.Size).set(Loop.Flags, flags);
  if (flags & LoopFlag.Polyline) readPolylineEdge();
  else forEachPart(Opener.Edge, readEdge);
  rowAt(loop).set(Loop.Length, listsEnd() - loop);
}

function readPolylineEdge(): void {
  const edge = listsEnd();
  let vertex = appendRow(Edge.Size);
  vertex.set(Edge.Type, EdgeType.Polyline);
  for (let pair = nextPair(10, start, end); pair < end; pair++) {
    const code = groupCode(pair);
    if (code == 10) (vertex = appendRow(Vertex.Size)).set(Vertex.X, valueOf(pair));
    else if (code == 20) vertex.set(Vertex.Y, valueOf(pair));
    else if (code == 42) vertex.set(Vertex.Bulge, valueOf(pair));
  }
  rowAt(edge).set(Edge.Length, listsEnd() - edge);
}

function readEdge(): void {
  const edge = listsEnd();
  const type = integer(Opener.Edge);
  if (type == EdgeType.Line) {
    const line = appendRow(LineEdge.Size);
    line.setXY(LineEdge.Start, point2(10));
    line.setXY(LineEdge.End, point2(11));
  } else if (type == EdgeType.Circle || type == EdgeType.Ellipse) {
    const arc = appendRow(ArcEdge.Size);
    arc.setXY(ArcEdge.Center, point2(10));
    arc.setXY(ArcEdge.MajorAxis, type == EdgeType.Circle ? vector(number(40), 0) : point2(11));
    arc.set(ArcEdge.Ratio, type == EdgeType.Circle ? 1 : number(40, 1));
    arc.set(ArcEdge.StartAngle, angle(50));
    arc.set(ArcEdge.EndAngle, angle(51));
    arc.setFlag(ArcEdge.IsCounterClockwise, number(73, 1) != 0);
  } else if (type == EdgeType.Spline) {
    const curve = appendRow(Edge.Size + Curve.Size).after(Edge.Size);
    curve.set(Curve.Degree, number(94, 3));
    curve.setFlag(Curve.IsClosed, integer(74) != 0);
    appendCurve(edge + Edge.Size, 42);
  } else return markDamaged();
  rowAt(edge).set(Edge.Type, type == EdgeType.Circle ? EdgeType.Ellipse : type);
  rowAt(edge).set(Edge.Length, listsEnd() - edge);
}
