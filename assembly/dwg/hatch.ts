// HATCH, section 20.4.75 of the ODA specification, and MPOLYGON, which that does not describe.
import { R2004, R2010 } from '../../src/kernel/drawing/dwg-layout';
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
import { readHatchBackground } from '../entity/extended-data';
import {
  append,
  appendRow,
  clearFields,
  endList,
  isDamaged,
  listsEnd,
  markDamaged,
  record,
  rowAt,
} from '../entity/record';
import { B, BD, BL, BS, RC, unsignedBS } from './bits';
import { appendControlPoints } from './curves';
import { appendBDs, BD2, CMC, counted, hasMore, RD2, readNormal, readString } from './fields';
import { file } from './section';

export function decodeHatch(isPolygon: bool): void {
  clearFields(HatchField.Elevation, HatchField.Offset + 2);
  // Its version.
  if (isPolygon) BS();
  if (file.version >= R2004) readGradient();
  record.set(HatchField.Elevation, BD());
  readNormal(Common.Normal);
  readString(HatchField.PatternName);
  const isSolid = B();
  record.setFlag(HatchField.IsSolid, isSolid);
  // Whether it is associative.
  if (!isPolygon) B();
  const firstLoop = listsEnd();
  for (let left = counted(BL(), 4); left > 0 && hasMore() && !isDamaged; left--) readLoop(isPolygon);
  endList(HatchField.Loops, firstLoop);
  if (!isPolygon) record.set(HatchField.IslandStyle, BS());
  // The pattern's type. Its lines show that, and also whether it is doubled.
  BS();
  record.set(HatchField.PatternScale, 1);
  if (!isSolid) readPattern();
  readHatchBackground();
  if (!isPolygon) return;
  record.set(HatchField.FillColor, CMC());
  record.setXY(HatchField.Offset, RD2());
}

function readGradient(): void {
  record.setFlag(HatchField.IsGradient, BL() != 0);
  BL();
  record.set(HatchField.GradientAngle, BD());
  record.set(HatchField.GradientShift, BD());
  record.setFlag(HatchField.HasOneColor, BL() != 0);
  record.set(HatchField.Tint, BD());
  const first = listsEnd();
  for (let left = counted(BL(), 4); left > 0 && hasMore(); left--) {
    // Its place along the gradient, 0 or 1.
    BD();
    append(CMC());
  }
  endList(HatchField.GradientColors, first);
  readString(HatchField.GradientName);
}

function readPattern(): void {
  record.set(HatchField.PatternAngle, BD());
  record.set(HatchField.PatternScale, BD());
  B();
  const first = listsEnd();
  for (let left = counted(unsignedBS(), 4); left > 0 && hasMore(); left--) {
    const line = appendRow(PatternLineField.Size);
    line.set(PatternLineField.Angle, BD());
    line.setXY(PatternLineField.Base, BD2());
    line.setXY(PatternLineField.Offset, BD2());
    const dashCount = unsignedBS();
    line.set(PatternLineField.DashCount, dashCount);
    appendBDs(dashCount);
  }
  endList(HatchField.PatternLines, first);
}

/** A polyline says whether it has bulges and whether it is closed. It is filled as if it were closed. */
function readLoop(isPolygon: bool): void {
  const loop = listsEnd();
  const flags = isPolygon ? LoopFlag.Polyline : BL();
  appendRow(Loop.Size).set(Loop.Flags, flags);
  if (flags & LoopFlag.Polyline) {
    // An MPOLYGON has the two bits the other way round.
    const first = B();
    const second = B();
    readPolylineEdge(isPolygon ? second : first);
  } else for (let left = counted(BL(), 4); left > 0 && hasMore() && !isDamaged; left--) readEdge();
  // The number of entities that it follows.
  if (!isPolygon) BL();
  rowAt(loop).set(Loop.Length, listsEnd() - loop);
}

function readPolylineEdge(hasBulges: bool): void {
  const edge = listsEnd();
  appendRow(Edge.Size).set(Edge.Type, EdgeType.Polyline);
  for (let left = counted(BL(), 128); left > 0 && hasMore(); left--) {
    const vertex = appendRow(Vertex.Size);
    vertex.setXY(Vertex.X, RD2());
    if (hasBulges) vertex.set(Vertex.Bulge, BD());
  }
  rowAt(edge).set(Edge.Length, listsEnd() - edge);
}

function readEdge(): void {
  const edge = listsEnd();
  const type = RC();
  if (type == EdgeType.Line) {
    const line = appendRow(LineEdge.Size);
    line.setXY(LineEdge.Start, RD2());
    line.setXY(LineEdge.End, RD2());
  } else if (type == EdgeType.Circle || type == EdgeType.Ellipse) {
    const arc = appendRow(ArcEdge.Size);
    arc.setXY(ArcEdge.Center, RD2());
    if (type == EdgeType.Circle) arc.set(ArcEdge.MajorAxis, BD());
    else arc.setXY(ArcEdge.MajorAxis, RD2());
    arc.set(ArcEdge.Ratio, type == EdgeType.Circle ? 1 : BD());
    arc.set(ArcEdge.StartAngle, BD());
    arc.set(ArcEdge.EndAngle, BD());
    arc.setFlag(ArcEdge.IsCounterClockwise, B());
  } else if (type == EdgeType.Spline) {
    appendRow(Edge.Size + Curve.Size);
    readSplineEdge(edge + Edge.Size);
  } else return markDamaged();
  rowAt(edge).set(Edge.Type, type == EdgeType.Circle ? EdgeType.Ellipse : type);
  rowAt(edge).set(Edge.Length, listsEnd() - edge);
}

/** `curve` is the index of its fields. */
function readSplineEdge(curve: i32): void {
  rowAt(curve).set(Curve.Degree, BL());
  const isRational = B();
  rowAt(curve).setFlag(Curve.IsClosed, B());
  const knotCount = BL();
  const count = counted(BL(), 128);
  rowAt(curve).set(Curve.KnotCount, knotCount);
  appendBDs(knotCount);
  appendControlPoints(curve, count, isRational, true);
  const fitCount = file.version >= R2010 ? counted(BL(), 128) : 0;
  if (fitCount == 0) return;
  for (let i = 0; i < fitCount; i++) appendRow(3).setXY(0, RD2());
  rowAt(curve).set(Curve.FitCount, fitCount);
  rowAt(curve).setXY(Curve.StartTangent, RD2());
  rowAt(curve).setXY(Curve.EndTangent, RD2());
}
