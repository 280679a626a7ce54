import { DamageError } from '../../../../base/damage.js';
import { type Vec2, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { Entity } from '../../model/entities.js';
import { partTraits } from '../../model/part-traits.js';
import type { SectionLine } from '../../model/section-line.js';
import { addArrowhead } from './arrowheads.js';
import { label, Parts, type PartsContext } from './parts.js';
import { step } from './plane.js';

function unit(x: number, y: number): Vec2 {
  const length = Math.hypot(x, y) || 1;
  return { x: x / length, y: y / length };
}

export function sectionLineParts(context: PartsContext, line: SectionLine): Entity[] {
  const { points, scale, style } = line;
  if (points.length < 2) throw new DamageError('a section line needs two points');
  const parts = new Parts(line, Z_AXIS, points[0].position);
  const corners = points.map(({ position }) => position);
  if (style.plane)
    parts.polyline(
      partTraits(line, style.plane),
      corners,
      false,
      0,
      points.map(({ bulge }) => bulge),
    );
  points.forEach(({ position, label: text, labelOffset }, i) => {
    const neighbours = [corners[i - 1], corners[i + 1]]
      .filter(Boolean)
      .map(({ x, y }) => unit(x - position.x, y - position.y));
    if (style.ends) {
      const { length, ...pen } = style.ends;
      for (const along of neighbours)
        parts.line(partTraits(line, pen), position, step(position, along, length * scale));
    }
    const { color, height } = style.label;
    if (text)
      parts.text(
        partTraits(line, { color }),
        label(text, style.label.style, height * scale),
        step(position, labelOffset, 1),
        { x: 1, y: 0 },
      );
    if (!style.arrow || neighbours.length > 1) return;
    // The arrow stands square on the line, on the side of the label.
    const [along] = neighbours;
    const side = along.x * labelOffset.y - along.y * labelOffset.x < 0 ? -1 : 1;
    const outwards = { x: -side * along.y, y: side * along.x };
    const { block, size, length, pointsAway } = style.arrow;
    const traits = partTraits(line, { color: style.arrow.color, linetype: 'Continuous' });
    const end = step(position, outwards, length * scale);
    parts.line(traits, position, end);
    const direction = pointsAway ? outwards : { x: -outwards.x, y: -outwards.y };
    addArrowhead(context, parts, { name: block, size: size * scale, traits }, pointsAway ? end : position, direction);
  });
  return parts.entities;
}
