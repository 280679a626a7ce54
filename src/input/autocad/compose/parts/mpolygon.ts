import { DamageError } from '../../../../base/damage.js';
import type { Entity } from '../../model/entities.js';
import type { MPolygon } from '../../model/hatch.js';
import { partTraits } from '../../model/part-traits.js';

/** The fill, then the outline of each loop over it. */
export function mpolygonParts(polygon: MPolygon): Entity[] {
  const { handle, normal, elevation, offset } = polygon;
  const loops = polygon.loops.map(({ flags, edges }) => ({
    flags,
    edges: edges.map((edge) => {
      if (edge.kind !== 'polyline') throw new DamageError('the loops of an MPOLYGON must be polylines');
      return { ...edge, points: Array.from(edge.points, (value, i) => value + (i % 2 ? offset.y : offset.x)) };
    }),
  }));
  const traits = partTraits(polygon);
  const outline = { handle, traits, normal, elevation, widths: undefined, closed: true, continuousLinetype: false };
  const outlines = loops.flatMap(({ edges }) =>
    edges.map(({ points, bulges }): Entity => ({ type: 'POLYLINE', ...outline, points, bulges })),
  );
  if (!polygon.solid && polygon.patternLines.length === 0) return outlines;
  const fillTraits = partTraits(polygon, { color: polygon.fillColor });
  return [{ ...polygon, type: 'HATCH', traits: fillTraits, loops, variants: undefined }, ...outlines];
}
