/** An entity with a thickness, seen from the side: its base, its top, and the edges and silhouettes between them. */
import { cross, dot, moved, TAU, type Vec2, type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { Entity, Polyline } from '../../model/entities.js';
import { partTraits } from '../../model/part-traits.js';
import { type Axes, objectAxes, type Projection } from '../projection.js';
import { angleOf, between, distance, leftOf, midpoint, step, unitAt, wrapped } from './plane.js';

export type Extruded = Extract<Entity, { readonly thickness?: number }>;

export function extrudedParts(entity: Extruded, projection: Projection): Entity[] {
  const { handle, thickness = 0 } = entity;
  const traits = partTraits(entity);
  const axes = objectAxes(entity.normal ?? Z_AXIS);
  const base = { ...entity, traits, thickness: 0, variants: undefined };
  const lift = (p: Vec3): Vec3 => moved(p, axes.z, thickness);
  const raise = (p: Vec3): Vec3 => ({ ...p, z: p.z + thickness });
  const edge = (start: Vec3): Entity => ({ type: 'LINE', handle, traits, start, end: lift(start) });
  const edges = (feet: readonly Vec2[], z: number): Entity[] => feet.map((foot) => edge(toWorld(axes, foot, z)));
  const eye = cross(projection.x, projection.y);
  // Where an arc has this direction from its centre, or the opposite one, its wall turns away from the viewer.
  const silhouette = Math.atan2(dot(eye, axes.x), -dot(eye, axes.y));

  switch (base.type) {
    case 'POINT':
      return [base, edge(base.position)];
    case 'LINE':
      return [base, { ...base, start: lift(base.start), end: lift(base.end) }, edge(base.start), edge(base.end)];
    case 'CIRCLE':
    case 'ARC': {
      const { center, radius } = base;
      const ends = base.type === 'ARC' ? [base.startAngle, base.endAngle] : [];
      const sweep = wrapped(ends[1] - ends[0]) || TAU;
      const angles = [...ends, ...within(silhouette, ends[0] ?? 0, sweep)];
      const feet = angles.map((angle) => step(center, unitAt(angle), Math.abs(radius)));
      return [base, { ...base, center: raise(center) }, ...edges(feet, center.z)];
    }
    case 'POLYLINE': {
      const top = { ...base, elevation: base.elevation + thickness };
      return [base, top, ...edges(polylineFeet(base, silhouette), base.elevation)];
    }
    case 'SOLID': {
      const [a, b, c, d] = base.corners;
      const outline = (z: number): Entity => {
        const [p, q, r, s] = [a, b, d, c].map((corner) => toWorld(axes, corner, z));
        return { type: '3DFACE', handle, traits, corners: [p, q, r, s], hiddenEdges: 0 };
      };
      return [outline(a.z), outline(a.z + thickness), ...edges(base.corners, a.z)];
    }
    default:
      return [base, { ...base, position: raise(base.position) }];
  }
}

function toWorld(axes: Axes, { x, y }: Vec2, z: number): Vec3 {
  return moved(moved(moved({ x: 0, y: 0, z: 0 }, axes.x, x), axes.y, y), axes.z, z);
}

/** Those of `angle` and its opposite that an arc passes. */
function within(angle: number, start: number, sweep: number): number[] {
  return [angle, angle + Math.PI].filter((candidate) => wrapped(candidate - start) <= sweep);
}

function polylineFeet({ points, bulges, closed }: Polyline, silhouette: number): Vec2[] {
  const vertices = Array.from({ length: points.length / 2 }, (_, i) => ({ x: points[2 * i], y: points[2 * i + 1] }));
  return vertices.flatMap((from, i) => {
    const bulge = bulges?.[i] ?? 0;
    if (bulge === 0 || (!closed && i === vertices.length - 1)) return from;
    const to = vertices[(i + 1) % vertices.length];
    const center = step(midpoint(from, to), leftOf(between(from, to)), (1 / bulge - bulge) / 4);
    const angles = within(silhouette, angleOf(between(center, bulge > 0 ? from : to)), 4 * Math.atan(Math.abs(bulge)));
    return [from, ...angles.map((angle) => step(center, unitAt(angle), distance(center, from)))];
  });
}
