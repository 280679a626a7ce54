// The geometric entities, from the section of each name in the DXF reference.
import {
  ArcField,
  Common,
  Curve,
  EllipseField,
  LineField,
  PointField,
  PolylineField,
  PolylineFlag,
  RECORD_DAMAGED,
  SolidField,
  SplineField,
  StoredType,
  Vertex,
} from '../../src/kernel/drawing/entity-layout';
import { append, appendRow, endList, endWeights, lists, listsEnd, markDamaged, record, rowAt } from '../entity/record';
import { addFace, addVertex, beginVertices, endVertices, findWidths } from '../entity/vertices';
import {
  angle,
  appendNumbers,
  appendPoints,
  end,
  find,
  has,
  integer,
  loadEntity,
  nextPair,
  number,
  readNormal,
  readPoint,
  readThicknessAndNormal,
  selectRange,
  start,
} from './groups';
import { firstPairOf, groupCode, pairIs, recordFlags, valueOf } from './pairs';
import { endOfEntity, typeAt } from './records';

export function decodeLine(): void {
  readPoint(record, LineField.Start, 10);
  readPoint(record, LineField.End, 11);
  readThicknessAndNormal();
}

export function decodePoint(): void {
  readPoint(record, PointField.Position, 10);
  record.set(PointField.Angle, angle(50));
  readThicknessAndNormal();
}

/** CIRCLE and ARC. */
export function decodeArc(): void {
  readPoint(record, ArcField.Center, 10);
  record.set(ArcField.Radius, number(40));
  record.set(ArcField.StartAngle, angle(50));
  record.set(ArcField.EndAngle, angle(51));
  readThicknessAndNormal();
}

export function decodeEllipse(): void {
  readPoint(record, EllipseField.Center, 10);
  readPoint(record, EllipseField.MajorAxis, 11);
  record.set(EllipseField.Ratio, number(40, 1));
  record.set(EllipseField.StartParameter, number(41));
  record.set(EllipseField.EndParameter, number(42, 2 * Math.PI));
  readNormal(Common.Normal);
}

/** SOLID and TRACE. A triangle may leave its fourth corner out. */
export function decodeSolid(): void {
  readPoint(record, SolidField.First, 10);
  readPoint(record, SolidField.Second, 11);
  readPoint(record, SolidField.Third, 12);
  if (!readPoint(record, SolidField.Fourth, 13)) readPoint(record, SolidField.Fourth, 12);
  readThicknessAndNormal();
}

export function decodeLightPolyline(): void {
  record.set(PolylineField.Flags, integer(70) & (PolylineFlag.Closed | PolylineFlag.ContinuousLinetype));
  record.set(PolylineField.Elevation, number(38));
  readThicknessAndNormal();
  // A few writers give each y before its x.
  const opener = has(20) && find(20) < find(10) ? 20 : 10;
  let vertex = record;
  for (let pair = nextPair(opener, start, end); pair < end; pair++) {
    const code = groupCode(pair);
    const value = valueOf(pair);
    if (code == opener) vertex = appendRow(Vertex.Size);
    if (code == 10) vertex.set(Vertex.X, value);
    else if (code == 20) vertex.set(Vertex.Y, value);
    else if (value == 0) continue;
    else if (code == 40) vertex.set(Vertex.StartWidth, value);
    else if (code == 41) vertex.set(Vertex.EndWidth, value);
    else if (code == 42) vertex.set(Vertex.Bulge, value);
  }
  endList(PolylineField.Vertices, 0);
  findWidths(number(43));
}

/** The flags of a VERTEX. A face has only the second. */
const MESH_VERTEX = 64;
const POLYFACE_VERTEX = 128;

/** POLYLINE and its VERTEX records. The last of those is loaded afterwards. */
export function decodePolyline(header: i32): void {
  const last = endOfEntity(header);
  // Some writers put the points in the POLYLINE itself, as for an LWPOLYLINE.
  if (last == header + 1 && has(10) && nextPair(10, find(10) + 1, end) < end) return decodeLightPolyline();
  const flags = integer(70);
  record.set(PolylineField.Flags, flags);
  record.set(PolylineField.Elevation, number(30, number(38)));
  record.set(PolylineField.MeshM, number(71));
  record.set(PolylineField.MeshN, number(72));
  record.set(PolylineField.SurfaceM, number(73));
  record.set(PolylineField.SurfaceN, number(74));
  readThicknessAndNormal();
  const startWidth = number(40);
  const endWidth = number(41);
  beginVertices();
  for (let vertex = header + 1; vertex < last; vertex++) {
    if (typeAt(vertex) == StoredType.Marker) continue;
    if (recordFlags(vertex) & RECORD_DAMAGED) return markDamaged();
    loadEntity(firstPairOf(vertex), firstPairOf(vertex + 1));
    const kind = integer(70);
    const isFace = flags & PolylineFlag.Polyface && (kind & (MESH_VERTEX | POLYFACE_VERTEX)) == POLYFACE_VERTEX;
    if (isFace && has(71)) addFace(number(71), number(72), number(73), number(74));
    else
      addVertex(
        kind,
        number(10),
        number(20),
        number(30, number(38)),
        number(40, startWidth),
        number(41, endWidth),
        number(42),
      );
  }
  endVertices();
}

/** The flags of a SPLINE. The last two are since R2013. */
const enum SplineFlag {
  Closed = 1,
  SquareRootKnots = 64,
  UniformKnots = 128,
}

const SUBCLASS = 100;

/** SPLINE and HELIX. */
export function decodeSpline(): void {
  // A HELIX uses the same codes again for its axis and its turns.
  for (let pair = nextPair(SUBCLASS, start, end); pair < end; pair = nextPair(SUBCLASS, pair + 1, end))
    if (pairIs(pair, 'ACDBHELIX')) selectRange(start, pair);
  const flags = integer(70);
  const curve = appendRow(Curve.Size);
  curve.set(Curve.Degree, number(71, 3));
  curve.setFlag(Curve.IsClosed, (flags & SplineFlag.Closed) != 0);
  curve.set(Curve.KnotSpacing, flags & SplineFlag.SquareRootKnots ? 1 : flags & SplineFlag.UniformKnots ? 2 : 0);
  appendCurve(0, 41);
  endList(SplineField.Curve, 0);
}

/** Completes the `Curve` at an index, whose fields were appended last. */
export function appendCurve(curve: i32, weightCode: i32): void {
  readPoint(rowAt(curve), Curve.StartTangent, 12);
  readPoint(rowAt(curve), Curve.EndTangent, 13);
  const knotCount = appendNumbers(40);
  const controlCount = appendPoints(10);
  rowAt(curve).set(Curve.KnotCount, knotCount);
  rowAt(curve).set(Curve.ControlCount, controlCount);
  if (has(weightCode)) appendWeights(curve, controlCount, weightCode);
  const fitCount = appendPoints(11);
  rowAt(curve).set(Curve.FitCount, fitCount);
}

/** Weights come in one list, or each after its point. There, a weight of 1 may be left out. */
function appendWeights(curve: i32, count: i32, code: i32): void {
  const first = listsEnd();
  if (appendNumbers(code) != count) {
    lists.truncate((<usize>first) << 3);
    for (let point = nextPair(10, start, end); point < end;) {
      const next = nextPair(10, point + 1, end);
      const weight = nextPair(code, point, next);
      append(weight < next ? valueOf(weight) : 1);
      point = next;
    }
  }
  endWeights(curve, first);
}
