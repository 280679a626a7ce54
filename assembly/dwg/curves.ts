// The geometric entities. Each function names its section of the ODA specification.
import { R2000, R2004, R2010, R2013 } from '../../src/kernel/drawing/dwg-layout';
import {
  ArcField,
  Common,
  Curve,
  EllipseField,
  LineField,
  PointField,
  PolylineField,
  PolylineFlag,
  SolidField,
  SplineField,
  StoredType,
  Vertex,
} from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { vector, xOf, yOf } from '../base/vector';
import { dropMembers, memberAt, memberCount } from '../entity/members';
import {
  append,
  appendRow,
  clearFields,
  endList,
  endWeights,
  isDamaged,
  listsEnd,
  markDamaged,
  record,
  rowAt,
} from '../entity/record';
import { addFace, addVertex, beginVertices, endVertices, findWidths } from '../entity/vertices';
import { B, BD, BL, BS, DD, RC, RD } from './bits';
import { appendBDs, counted, hasMore, RD2, read3BD, readExtrusion, readNormal, readThickness, skipBDs } from './fields';
import { pushMembers } from './members';
import { hasOverrun, isEntity, openObject, storedType } from './object';
import { file } from './section';

/** LINE, 20.4.21. */
export function decodeLine(): void {
  if (file.version < R2000) {
    read3BD(record, LineField.Start);
    read3BD(record, LineField.End);
  } else {
    const hasNoHeight = B();
    const x = RD();
    const endX = DD(x);
    const y = RD();
    const endY = DD(y);
    const z = hasNoHeight ? 0 : RD();
    record.setPoint(LineField.Start, x, y, z);
    record.setPoint(LineField.End, endX, endY, hasNoHeight ? 0 : DD(z));
  }
  readThickness();
  readExtrusion();
}

/** POINT, 20.4.31. */
export function decodePoint(): void {
  read3BD(record, PointField.Position);
  readThickness();
  readExtrusion();
  record.set(PointField.Angle, BD());
}

/** CIRCLE, 20.4.20. */
export function decodeCircle(): void {
  read3BD(record, ArcField.Center);
  record.set(ArcField.Radius, BD());
  readThickness();
  readExtrusion();
}

/** ARC, 20.4.18. */
export function decodeArc(): void {
  decodeCircle();
  record.set(ArcField.StartAngle, BD());
  record.set(ArcField.EndAngle, BD());
}

/** ELLIPSE, 20.4.39. */
export function decodeEllipse(): void {
  read3BD(record, EllipseField.Center);
  read3BD(record, EllipseField.MajorAxis);
  readNormal(Common.Normal);
  record.set(EllipseField.Ratio, BD());
  record.set(EllipseField.StartParameter, BD());
  record.set(EllipseField.EndParameter, BD());
}

/** SOLID, 20.4.35, and TRACE, 20.4.36. */
export function decodeSolid(): void {
  readThickness();
  const elevation = BD();
  for (let corner: i32 = SolidField.First; corner <= SolidField.Fourth; corner += 3) {
    const x = RD();
    record.setPoint(corner, x, RD(), elevation);
  }
  readExtrusion();
}

/** The flags of an LWPOLYLINE, which are not DXF's. */
const enum LightFlag {
  HasNormal = 1,
  HasThickness = 2,
  HasConstantWidth = 4,
  HasElevation = 8,
  HasBulges = 16,
  HasWidths = 32,
  ContinuousLinetype = 256,
  Closed = 512,
  HasVertexIds = 1024,
}

/** LWPOLYLINE, 20.4.85. */
export function decodeLightPolyline(): void {
  const flags = BS();
  const constantWidth = flags & LightFlag.HasConstantWidth ? BD() : 0;
  record.set(PolylineField.Elevation, flags & LightFlag.HasElevation ? BD() : 0);
  if (flags & LightFlag.HasThickness) record.set(Common.Thickness, BD());
  if (flags & LightFlag.HasNormal) readNormal(Common.Normal);
  const count = counted(BL(), 4);
  const bulgeCount = flags & LightFlag.HasBulges ? BL() : 0;
  const idCount = flags & LightFlag.HasVertexIds && file.version >= R2010 ? BL() : 0;
  const widthCount = flags & LightFlag.HasWidths ? BL() : 0;
  const closed = flags & LightFlag.Closed ? PolylineFlag.Closed : 0;
  record.set(
    PolylineField.Flags,
    closed | (flags & LightFlag.ContinuousLinetype ? PolylineFlag.ContinuousLinetype : 0),
  );

  let point = f64x2.splat(0);
  for (let i = 0; i < count && hasMore(); i++) {
    if (i == 0 || file.version < R2000) point = RD2();
    else {
      const x = DD(xOf(point));
      point = vector(x, DD(yOf(point)));
    }
    appendRow(Vertex.Size).setXY(Vertex.X, point);
  }
  if (!hasMore()) return;
  endList(PolylineField.Vertices, 0);
  for (let i = 0, end = counted(bulgeCount, 2); i < end && hasMore(); i++) {
    const bulge = BD();
    if (i < count) rowAt(i * Vertex.Size).set(Vertex.Bulge, bulge);
  }
  for (let left = counted(idCount, 2); left > 0 && hasMore(); left--) BL();
  for (let i = 0, end = counted(widthCount, 4); i < end && hasMore(); i++) {
    const startWidth = BD();
    const endWidth = BD();
    if (i < count) rowAt(i * Vertex.Size).setXY(Vertex.StartWidth, vector(startWidth, endWidth));
  }
  findWidths(constantWidth);
}

/** POLYLINE, 20.4.16 and 20.4.17, and its two kinds of mesh, 20.4.33 and 20.4.34. Another object is open afterwards. */
export function decodePolyline(index: i32, type: StoredType): void {
  clearFields(PolylineField.Flags, PolylineField.Vertices);
  record.set(PolylineField.Flags, readPolylineFields(type));
  const first = memberCount();
  // A polyline that lacks a vertex would be drawn wrong.
  if (!pushMembers(index, file.version >= R2004 ? BL() : 0)) markDamaged();
  beginVertices();
  for (let i = first; i < memberCount() && !isDamaged; i++) readVertex(memberAt(i));
  endVertices();
  dropMembers(first);
}

/** Returns its `PolylineFlag`s. */
function readPolylineFields(type: StoredType): i32 {
  if (type == StoredType.Polyline3d) {
    const splineFlags = RC();
    return PolylineFlag.Spatial | (splineFlags & 3 ? PolylineFlag.SplineFit : 0) | (RC() & PolylineFlag.Closed);
  }
  const flags = BS();
  // The curve type. A polyface has its two counts here instead.
  BS();
  if (type == StoredType.Polyface) return PolylineFlag.Polyface;
  if (type == StoredType.PolygonMesh) {
    for (let field: i32 = PolylineField.MeshM; field <= PolylineField.SurfaceN; field++) record.set(field, BS());
    return flags | PolylineFlag.PolygonMesh;
  }
  // The default widths, which each vertex repeats.
  skipBDs(2);
  readThickness();
  record.set(PolylineField.Elevation, BD());
  readExtrusion();
  return flags;
}

/** VERTEX, 20.4.11 to 20.4.15. */
function readVertex(index: i32): void {
  if (!openObject(index) || !isEntity()) return markDamaged();
  const type = storedType();
  if (type == StoredType.VertexFace) {
    const a = BS();
    const b = BS();
    const c = BS();
    addFace(a, b, c, BS());
  } else if (type == StoredType.Vertex2d || type == StoredType.Vertex3d) {
    const flags = RC();
    const x = BD();
    const y = BD();
    const z = BD();
    if (type == StoredType.Vertex3d) addVertex(flags, x, y, z, 0, 0, 0);
    else {
      // A negative start width stands for both.
      const startWidth = BD();
      const endWidth = startWidth < 0 ? -startWidth : BD();
      addVertex(flags, x, y, z, abs(startWidth), endWidth, BD());
    }
  }
  if (hasOverrun()) markDamaged();
}

const BY_FIT_POINTS = 2;
const CUSTOM_KNOTS = 15;

/** The flags of a SPLINE since R2013. */
const enum SplineFlag {
  FitMethod = 1,
  Closed = 4,
}

/** A file has each weight after its point, and a `Curve` has them after all points. */
const weights = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Appends the control points and the weights of the `Curve` at an index. Those of a hatch are 2RD, and others 3BD. */
export function appendControlPoints(curve: i32, count: i32, isWeighted: bool, isFlat: bool): void {
  weights.clear();
  rowAt(curve).set(Curve.ControlCount, count);
  for (let i = 0; i < count && hasMore(); i++) {
    if (isFlat) appendRow(3).setXY(0, RD2());
    else read3BD(appendRow(3), 0);
    if (isWeighted) store<f64>(weights.push(8), BD());
  }
  const first = listsEnd();
  for (let at = weights.start; at < weights.end; at += 8) append(load<f64>(at));
  endWeights(curve, first);
}

/** SPLINE, 20.4.40. A HELIX starts the same. */
export function decodeSpline(): void {
  const curve = appendRow(Curve.Size);
  let isFitted = BL() == BY_FIT_POINTS;
  if (file.version >= R2013) {
    const flags = BL();
    const knotSpacing = BL();
    isFitted = (flags & SplineFlag.FitMethod) != 0 && knotSpacing != CUSTOM_KNOTS;
    curve.setFlag(Curve.IsClosed, (flags & SplineFlag.Closed) != 0);
    curve.set(Curve.KnotSpacing, knotSpacing);
  }
  curve.set(Curve.Degree, BL());
  if (isFitted) {
    // The fit tolerance.
    BD();
    read3BD(curve, Curve.StartTangent);
    read3BD(curve, Curve.EndTangent);
    const count = counted(BL(), 6);
    curve.set(Curve.FitCount, count);
    appendBDs(3 * count);
  } else {
    // Whether it is rational, closed and periodic, and two tolerances.
    B();
    curve.setFlag(Curve.IsClosed, B());
    B();
    skipBDs(2);
    const knotCount = BL();
    const count = counted(BL(), 6);
    const isWeighted = B();
    curve.set(Curve.KnotCount, knotCount);
    appendBDs(knotCount);
    appendControlPoints(0, count, isWeighted, false);
  }
  endList(SplineField.Curve, 0);
}
