import { sweepBetween } from '../../../base/geometry/angles.js';
import type { Vertex } from '../../../rules/loops.js';
import type { Entity } from '../model/entities.js';

/** Undefined for what is not an open run of lines and arcs in plan. */
export function pieceOf(entity: Entity): Vertex[] | undefined {
  if (entity.type === 'LINE') return [entity.start, entity.end].map(({ x, y }) => [x, y, 0]);
  if ((entity.type !== 'ARC' && entity.type !== 'POLYLINE') || Math.abs(entity.normal.z) < 1 - 1e-9) return undefined;
  // Seen from below, the object's x runs the other way.
  const side = Math.sign(entity.normal.z);
  if (entity.type === 'POLYLINE') {
    const { points, bulges } = entity;
    const vertexAt = (i: number): Vertex => [side * points[2 * i], points[2 * i + 1], side * (bulges?.[i] ?? 0)];
    return points.length < 4 ? undefined : Array.from({ length: points.length / 2 }, (_, i) => vertexAt(i));
  }
  const { center, radius, startAngle } = entity;
  const half = sweepBetween(startAngle, entity.endAngle) / 2;
  return [0, 1, 2].map((i) => [
    side * (center.x + radius * Math.cos(startAngle + i * half)),
    center.y + radius * Math.sin(startAngle + i * half),
    side * Math.tan(half / 4),
  ]);
}
