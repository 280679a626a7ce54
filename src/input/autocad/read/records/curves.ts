/** The geometric entities, from their records. */
import { DamageError } from '../../../../base/damage.js';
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
  Vertex,
} from '../../../../kernel/drawing/entity-layout.js';
import type { Slots } from '../../../../kernel/drawing/slots.js';
import type { Arc, Circle, Ellipse, Entity, Line, Point, Solid, Spline, SplineCurve } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import { type EntityRecord, tangentOf } from './record.js';

export function lineOf(record: EntityRecord, handle: Handle, traits: Traits): Line {
  return {
    type: 'LINE',
    handle,
    traits,
    start: record.point(LineField.Start),
    end: record.point(LineField.End),
    thickness: record.number(Common.Thickness),
    normal: record.normal(Common.Normal),
  };
}

export function pointOf(record: EntityRecord, handle: Handle, traits: Traits): Point {
  return {
    type: 'POINT',
    handle,
    traits,
    position: record.point(PointField.Position),
    thickness: record.number(Common.Thickness),
    normal: record.normal(Common.Normal),
    angle: record.number(PointField.Angle),
  };
}

export function circleOf(record: EntityRecord, handle: Handle, traits: Traits): Circle {
  return {
    type: 'CIRCLE',
    handle,
    traits,
    center: record.point(ArcField.Center),
    radius: record.number(ArcField.Radius),
    thickness: record.number(Common.Thickness),
    normal: record.normal(Common.Normal),
  };
}

export function arcOf(record: EntityRecord, handle: Handle, traits: Traits): Arc {
  return {
    type: 'ARC',
    handle,
    traits,
    center: record.point(ArcField.Center),
    radius: record.number(ArcField.Radius),
    thickness: record.number(Common.Thickness),
    normal: record.normal(Common.Normal),
    startAngle: record.number(ArcField.StartAngle),
    endAngle: record.number(ArcField.EndAngle),
  };
}

export function ellipseOf(record: EntityRecord, handle: Handle, traits: Traits): Ellipse {
  return {
    type: 'ELLIPSE',
    handle,
    traits,
    center: record.point(EllipseField.Center),
    majorAxis: record.point(EllipseField.MajorAxis),
    normal: record.normal(Common.Normal),
    ratio: record.number(EllipseField.Ratio),
    startParameter: record.number(EllipseField.StartParameter),
    endParameter: record.number(EllipseField.EndParameter),
  };
}

export function solidOf(record: EntityRecord, handle: Handle, traits: Traits): Solid {
  return {
    type: 'SOLID',
    handle,
    traits,
    thickness: record.number(Common.Thickness),
    corners: [
      record.point(SolidField.First),
      record.point(SolidField.Second),
      record.point(SolidField.Third),
      record.point(SolidField.Fourth),
    ],
    normal: record.normal(Common.Normal),
  };
}

/** Some fields of each vertex in turn. `length` is how many numbers the vertices take. */
export function columnsOf(vertices: Slots, length: number, fields: readonly Vertex[]): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < length; at += Vertex.Size)
    for (const field of fields) numbers.push(vertices.number(at + field));
  return numbers;
}

export const PLANE_POINT = [Vertex.X, Vertex.Y];
const SPACE_POINT = [Vertex.X, Vertex.Y, Vertex.Z];
const WIDTHS = [Vertex.StartWidth, Vertex.EndWidth];
const BULGE = [Vertex.Bulge];

/** Undefined if all are zero. */
export function bulgesOf(vertices: Slots, length: number): number[] | undefined {
  for (let at = 0; at < length; at += Vertex.Size)
    if (vertices.flag(at + Vertex.Bulge)) return columnsOf(vertices, length, BULGE);
  return undefined;
}

export function polylineOf(record: EntityRecord, handle: Handle, traits: Traits): Entity {
  const flags = record.number(PolylineField.Flags);
  const closed = (flags & PolylineFlag.Closed) !== 0;
  const vertices = record.list(PolylineField.Vertices);
  const length = record.lengthOf(PolylineField.Vertices);
  if (flags & (PolylineFlag.Spatial | PolylineFlag.PolygonMesh | PolylineFlag.Polyface)) {
    const points = columnsOf(vertices, length, SPACE_POINT);
    if (flags & PolylineFlag.Polyface)
      return { type: 'POLYFACE', handle, traits, points, faces: record.listedNumbers(PolylineField.Faces) };
    if (!(flags & PolylineFlag.PolygonMesh)) return { type: 'POLYLINE3D', handle, traits, points, closed };
    const closedN = (flags & PolylineFlag.ClosedInN) !== 0;
    return {
      type: 'POLYGONMESH',
      handle,
      traits,
      points,
      ...meshCounts(record, points.length / 3),
      closedM: closed,
      closedN,
    };
  }
  return {
    type: 'POLYLINE',
    handle,
    traits,
    points: columnsOf(vertices, length, PLANE_POINT),
    bulges: bulgesOf(vertices, length),
    widths: record.flag(PolylineField.IsWide) ? columnsOf(vertices, length, WIDTHS) : undefined,
    closed,
    continuousLinetype: (flags & PolylineFlag.ContinuousLinetype) !== 0,
    elevation: record.number(PolylineField.Elevation),
    normal: record.normal(Common.Normal),
    thickness: record.number(Common.Thickness),
  };
}

/** The vertices of a fitted mesh are those of its surface. */
function meshCounts(record: EntityRecord, vertexCount: number): { m: number; n: number } {
  const hasStatedCount = record.number(PolylineField.MeshM) * record.number(PolylineField.MeshN) === vertexCount;
  const isFitted =
    record.flag(PolylineField.HasFrame) ||
    (!hasStatedCount && (record.number(PolylineField.Flags) & PolylineFlag.SplineFit) !== 0);
  const m = record.number(isFitted ? PolylineField.SurfaceM : PolylineField.MeshM);
  const n = record.number(isFitted ? PolylineField.SurfaceN : PolylineField.MeshN);
  if (m < 0 || n < 0 || m * n > vertexCount) throw new DamageError('the mesh lacks vertices');
  return { m, n };
}

const KNOT_SPACINGS = ['chord', 'square-root', 'uniform'] as const;

export function splineOf(record: EntityRecord, handle: Handle, traits: Traits): Spline {
  const curve = record.list(SplineField.Curve);
  const knotSpacing = KNOT_SPACINGS[curve.number(Curve.KnotSpacing)] ?? 'chord';
  return { type: 'SPLINE', handle, traits, knotSpacing, ...curveOf(curve) };
}

export function curveOf(curve: Slots): SplineCurve {
  const controlPoints = Curve.Size + curve.number(Curve.KnotCount);
  const weights = controlPoints + 3 * curve.number(Curve.ControlCount);
  const fitPoints = weights + curve.number(Curve.WeightCount);
  return {
    degree: curve.number(Curve.Degree),
    closed: curve.flag(Curve.IsClosed),
    knots: curve.numbers(Curve.Size, curve.number(Curve.KnotCount)),
    controlPoints: curve.numbers(controlPoints, 3 * curve.number(Curve.ControlCount)),
    weights: fitPoints > weights ? curve.numbers(weights, fitPoints - weights) : undefined,
    fitPoints: curve.numbers(fitPoints, 3 * curve.number(Curve.FitCount)),
    startTangent: tangentOf(curve.point(Curve.StartTangent)),
    endTangent: tangentOf(curve.point(Curve.EndTangent)),
  };
}
