/** Turns the bodies of elements into AutoCAD's entities, in place. */
import { mapPoint, mapVector, type Transform } from '../../base/geometry/transform.js';
import {
  cross,
  dot,
  minus,
  moved,
  norm,
  normalized,
  ORIGIN,
  scaled,
  TAU,
  type Vec3,
  Z_AXIS,
} from '../../base/geometry/vector.js';
import { nurbsPoint } from '../../scene/path.js';
import { withoutCodes } from '../../text/layout/body.js';
import { objectAxes } from '../autocad/compose/projection.js';
import type { Entity } from '../autocad/model/entities.js';
import type { EntityBase } from '../autocad/model/traits.js';
import type { Arc, Body, Mesh, Points, Spline, Text } from './design.js';

/** For the outlines of fills, which are polygons. */
const STEPS_IN_TURN = 256;
const STEPS_FOR_POLE = 8;
const FIT = 5;

function coordinatesOf(points: readonly Vec3[], transform: Transform): number[] {
  const coordinates: number[] = [];
  for (const point of points) {
    const { x, y, z } = mapPoint(transform, point);
    coordinates.push(x, y, z);
  }
  return coordinates;
}

export function pointsEntity({ handle, traits }: EntityBase, { kind, points }: Points, transform: Transform): Entity {
  if (points.length <= 2)
    return {
      handle,
      traits,
      type: 'LINE',
      start: mapPoint(transform, points[0]),
      end: mapPoint(transform, points.at(-1)!),
    };
  const coordinates = coordinatesOf(points, transform);
  const closed = kind === 'shape';
  if (coordinates.some((value, i) => i % 3 === 2 && value !== coordinates[2]))
    return { handle, traits, type: 'POLYLINE3D', points: coordinates, closed };
  const flat = coordinates.filter((_, i) => i % 3 < 2);
  return {
    handle,
    traits,
    type: 'POLYLINE',
    points: flat,
    bulges: undefined,
    widths: undefined,
    closed,
    continuousLinetype: true,
    elevation: coordinates[2],
    normal: Z_AXIS,
  };
}

export function arcEntity({ handle, traits }: EntityBase, arc: Arc, transform: Transform): Entity {
  const [u, v] = [mapVector(transform, arc.x), mapVector(transform, arc.y)];
  // A stretched cell leaves the two radii askew. The major axis lies this far along the curve.
  const shift = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const majorAxis = moved(scaled(u, Math.cos(shift)), v, Math.sin(shift));
  const minorAxis = moved(scaled(v, Math.cos(shift)), u, -Math.sin(shift));
  const start = Math.min(arc.start, arc.start + arc.sweep) - shift;
  const center = mapPoint(transform, arc.center);
  if (norm(majorAxis) === 0) return { handle, traits, type: 'LINE', start: center, end: center };
  return {
    handle,
    traits,
    type: 'ELLIPSE',
    center,
    majorAxis,
    ratio: norm(minorAxis) / norm(majorAxis),
    startParameter: start,
    endParameter: start + Math.min(TAU, Math.abs(arc.sweep)),
    normal: normalized(cross(u, v), Z_AXIS),
  };
}

export function splineEntity(
  { handle, traits }: EntityBase,
  { degree, knots, points, weights }: Spline,
  transform: Transform,
): Entity {
  const controlPoints = coordinatesOf(points, transform);
  return {
    handle,
    traits,
    type: 'SPLINE',
    degree,
    closed: false,
    knots,
    controlPoints,
    weights,
    fitPoints: [],
    startTangent: undefined,
    endTangent: undefined,
  };
}

export function meshEntity({ handle, traits }: EntityBase, { points, faces }: Mesh, transform: Transform): Entity {
  return {
    handle,
    traits,
    type: 'MESH',
    points: coordinatesOf(points, transform),
    faces,
    subdivisions: 0,
    creases: [],
  };
}

/** From world coordinates to those of the plane with this normal. */
function inPlaneOf(normal: Vec3): (point: Vec3) => Vec3 {
  const { x, y, z } = objectAxes(normal);
  return (point) => ({ x: dot(point, x), y: dot(point, y), z: dot(point, z) });
}

/** It is stretched to its stored length, since MicroStation's fonts are not at hand. */
export function textEntity({ handle, traits }: EntityBase, body: Text, style: string, transform: Transform): Entity {
  const [across, up] = [mapVector(transform, body.x), mapVector(transform, body.y)];
  const normal = normalized(cross(across, up), Z_AXIS);
  const inPlane = inPlaneOf(normal);
  const [position, direction] = [inPlane(mapPoint(transform, body.origin)), inPlane(across)];
  const isFitted = body.length > 0 && body.text.trim().length > 1;
  return {
    handle,
    traits,
    type: 'TEXT',
    text: withoutCodes(body.text),
    style,
    position,
    alignmentPoint: isFitted ? moved(position, direction, body.length) : undefined,
    height: norm(up),
    rotation: Math.atan2(direction.y, direction.x),
    widthFactor: norm(across) / norm(up),
    oblique: 0,
    backward: false,
    upsideDown: false,
    horizontalAlignment: isFitted ? FIT : 0,
    verticalAlignment: 0,
    normal,
  };
}

/** Points along an outline. Empty for what is no curve. */
export function outlineOf(body: Body): readonly Vec3[] {
  const along = (steps: number, at: (share: number) => Vec3): Vec3[] =>
    Array.from({ length: steps + 1 }, (_, i) => at(i / steps));
  switch (body.kind) {
    case 'line':
    case 'shape':
      return body.points;
    case 'arc':
      return along(Math.ceil(STEPS_IN_TURN * Math.min(1, Math.abs(body.sweep) / TAU)), (share) => {
        const angle = body.start + share * body.sweep;
        return moved(moved(body.center, body.x, Math.cos(angle)), body.y, Math.sin(angle));
      });
    case 'spline': {
      const { degree, knots, points, weights } = body;
      const [plan, heights] = [points.flatMap(({ x, y }) => [x, y]), points.flatMap(({ z }) => [z, 0])];
      return along(STEPS_FOR_POLE * points.length, (share) => {
        const t = knots[degree] + share * (knots[points.length] - knots[degree]);
        const [x, y] = nurbsPoint(degree, knots, plan, weights, t);
        return { x, y, z: nurbsPoint(degree, knots, heights, weights, t)[0] };
      });
    }
    case 'loop':
    case 'group':
      return body.parts.flatMap((part) => outlineOf(part.body));
    default:
      return [];
  }
}

/** The first ring is the outer one. */
export function fillEntity(
  { handle, traits }: EntityBase,
  rings: readonly (readonly Vec3[])[],
  transform: Transform,
): Entity {
  const placed = rings.map((ring) => ring.map((point) => mapPoint(transform, point)));
  const [first] = placed[0];
  const area = placed[0]
    .slice(1)
    .reduce((sum, point, i) => moved(sum, cross(minus(placed[0][i], first), minus(point, first))), ORIGIN);
  const normal = normalized(area.z < 0 ? scaled(area, -1) : area, Z_AXIS);
  const inPlane = inPlaneOf(normal);
  const loops = placed.map((ring) => {
    const points = ring.map(inPlane).flatMap(({ x, y }) => [x, y]);
    return { flags: 2, edges: [{ kind: 'polyline' as const, points, bulges: undefined }] };
  });
  const pattern = { patternName: 'SOLID', patternAngle: 0, patternScale: 1, patternLines: [] };
  return {
    handle,
    traits,
    type: 'HATCH',
    elevation: inPlane(first).z,
    normal,
    loops,
    islands: 'normal',
    solid: true,
    gradient: undefined,
    ...pattern,
  };
}
