/** Entities that are lines and curves, as edges in space. */
import { sweepBetween } from '../../../../base/geometry/angles.js';
import { frameOf, mapPoint, type Transform } from '../../../../base/geometry/transform.js';
import {
  cross,
  minus,
  moved,
  ORIGIN,
  scaled,
  TAU,
  type Vec3,
  vectorAt,
  Z_AXIS,
} from '../../../../base/geometry/vector.js';
import { CUBIC_TO, NURBS, MIN_BULGE } from '../../../../scene/layout.js';
import { PathWriter } from '../../../../scene/path.js';
import { curvedEdge, type Edge, straightEdge, type StraightEdge } from '../../../../space/curves.js';
import type { Entity, Polyline, SplineCurve } from '../../model/entities.js';
import { objectAxes, PLAN } from '../projection.js';
import { traceSpline } from '../splines.js';

/** From the object coordinate system of a normal. */
export function objectFrame(normal: Vec3, elevation = 0): Transform {
  const { x, y, z } = objectAxes(normal);
  return frameOf(x, y, z, scaled(z, elevation));
}

/** Each starts where the one before ends. Undefined for an entity of another kind. */
export function edgesOf(entity: Entity): Edge[] | undefined {
  switch (entity.type) {
    case 'LINE':
      return [straightEdge(entity.start, entity.end)];
    case 'CIRCLE':
    case 'ARC': {
      const { x, y } = objectAxes(entity.normal);
      const [center, radius] = [mapPoint(objectFrame(entity.normal), entity.center), Math.abs(entity.radius)];
      const [from, sweep] =
        entity.type === 'ARC' ? [entity.startAngle, sweepBetween(entity.startAngle, entity.endAngle)] : [0, TAU];
      return sweep === 0
        ? []
        : [curvedEdge({ kind: 'ellipse', center, a: scaled(x, radius), b: scaled(y, radius) }, from, from + sweep)];
    }
    case 'ELLIPSE': {
      const { center, majorAxis: a, startParameter: from } = entity;
      const b = scaled(cross(objectAxes(entity.normal).z, a), entity.ratio);
      return [
        curvedEdge({ kind: 'ellipse', center, a, b }, from, from + (sweepBetween(from, entity.endParameter) || TAU)),
      ];
    }
    case 'POLYLINE':
      return polylineEdges(entity);
    case 'POLYLINE3D':
      return between(pointsIn(entity.points), entity.closed);
    case 'SPLINE':
      return splineEdges(entity);
    default:
      return undefined;
  }
}

export function pointsIn(numbers: ArrayLike<number>): Vec3[] {
  return Array.from({ length: Math.floor(numbers.length / 3) }, (_, i) => vectorAt(numbers, 3 * i));
}

export function between(points: readonly Vec3[], closed: boolean): StraightEdge[] {
  return points.slice(closed ? 0 : 1).map((_, i) => straightEdge(points[i], points[(i + 1) % points.length]));
}

function polylineEdges({ points, bulges, closed, normal, elevation }: Polyline): Edge[] {
  const [frame, up] = [objectFrame(normal, elevation), objectAxes(normal).z];
  const corners = Array.from({ length: points.length >> 1 }, (_, i) =>
    mapPoint(frame, { x: points[2 * i], y: points[2 * i + 1], z: 0 }),
  );
  return between(corners, closed).map((edge, i): Edge => {
    const bulge = bulges?.[i] ?? 0;
    if (Math.abs(bulge) < MIN_BULGE) return edge;
    const chord = minus(edge.end, edge.start);
    const center = moved(moved(edge.start, chord, 0.5), cross(up, chord), (1 / bulge - bulge) / 4);
    const a = minus(edge.start, center);
    return { ...edge, curve: { kind: 'ellipse', center, a, b: cross(up, a) }, from: 0, to: 4 * Math.atan(bulge) };
  });
}

/** Its plan and its elevation have the same verbs, and between them all three coordinates. */
function splineEdges(spline: SplineCurve): Edge[] {
  const [plan, side] = [PLAN, { x: Z_AXIS, y: ORIGIN }].map((projection) => {
    const path = new PathWriter();
    traceSpline(path, spline, projection);
    return path.toArray();
  });
  const pole = (at: number, weight = 1): number[] => [
    plan[at] * weight,
    plan[at + 1] * weight,
    side[at] * weight,
    weight,
  ];
  const edge = (degree: number, knots: ArrayLike<number>, poles: number[]): Edge =>
    curvedEdge({ kind: 'spline', degree, knots, poles }, knots[degree], knots[knots.length - degree - 1]);
  if (plan[3] === NURBS) {
    const [degree, count] = [plan[4], plan[5]];
    const first = 7 + count + degree;
    return [
      edge(
        degree,
        plan.subarray(6, first),
        Array.from({ length: count }, (_, i) => pole(first + 3 * i, plan[first + 3 * i + 2])).flat(),
      ),
    ];
  }
  const edges: Edge[] = [];
  for (let at = 3; plan[at] === CUBIC_TO; at += 7)
    edges.push(
      edge(
        3,
        [0, 0, 0, 0, 1, 1, 1, 1],
        [at - 2, at + 1, at + 3, at + 5].flatMap((place) => pole(place)),
      ),
    );
  return edges;
}
