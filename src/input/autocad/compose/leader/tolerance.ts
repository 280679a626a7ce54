/** TOLERANCE: rows of framed cells. */
import type { Vec2 } from '../../../../base/geometry/vector.js';
import type { Entity } from '../../model/entities.js';
import type { Tolerance } from '../../model/leader.js';
import { partTraits } from '../../model/part-traits.js';
import { label, Parts, type PartsContext } from '../parts/parts.js';
import { inFrame } from '../parts/plane.js';
import { sizedStyle } from '../parts/sizes.js';

export function toleranceParts(context: PartsContext, tolerance: Tolerance): Entity[] {
  const style = sizedStyle(context, tolerance.style);
  const parts = new Parts(tolerance, tolerance.normal, tolerance.position);
  const frameTraits = partTraits(tolerance, { color: style.clrd });
  const textTraits = partTraits(tolerance, { color: style.clrt });
  const [origin, xAxis] = [parts.flat(tolerance.position), parts.flat(tolerance.direction)];
  const at = (x: number, y: number): Vec2 => inFrame(origin, xAxis, x, y);
  const gap = Math.abs(style.gap);
  const half = style.txt;

  // The entity's position is the middle of the first row's left edge.
  let y = 0;
  for (const row of tolerance.text.split(/\^J|\n|\\P/)) {
    let x = 0;
    for (const cell of row.split(/%%v/i)) {
      if (cell === '') continue;
      const body = label(cell, style.txsty, style.txt);
      const width = context.layOut(body).width + 2 * gap;
      if (x > 0) parts.line(frameTraits, at(x, y - half), at(x, y + half));
      parts.text(textTraits, body, at(x + width / 2, y), xAxis);
      x += width;
    }
    if (x === 0) continue;
    parts.polyline(frameTraits, [at(0, y - half), at(x, y - half), at(x, y + half), at(0, y + half)], true);
    y -= 2 * half;
  }
  return parts.entities;
}
