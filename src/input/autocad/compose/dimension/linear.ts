/** Rotated, aligned and ordinate dimensions. */
import {
  angleOf,
  between,
  cross2,
  distance,
  heading,
  leftOf,
  reach,
  sideOf,
  step,
  times,
  unitAt,
} from '../parts/plane.js';
import { drawDimensionLine } from './dimension-line.js';
import type { Drafter, GeometryOf } from './drafter.js';
import { straightTrack } from './track.js';

export function draftLinear(drafter: Drafter, geometry: GeometryOf<'linear' | 'aligned'>): void {
  const [first, second, onLine] = [geometry.first, geometry.second, geometry.onLine].map((p) => drafter.parts.flat(p));
  const direction = geometry.kind === 'aligned' ? heading(first, second) : unitAt(geometry.rotation);
  const slanted = Math.abs(Math.sin(geometry.oblique)) > 1e-6;
  const extension = slanted ? unitAt(angleOf(direction) + geometry.oblique) : leftOf(direction);
  const [start, end] = [first, second].map((origin) =>
    step(origin, extension, cross2(direction, between(origin, onLine)) / cross2(direction, extension)),
  );
  const length = distance(start, end);
  const track = straightTrack(start, times(direction, sideOf(reach(start, end, direction))), length);
  drawDimensionLine(drafter, track, drafter.caption({ value: length }), [first, second]);
}

export function draftOrdinate(drafter: Drafter, geometry: GeometryOf<'ordinate'>): void {
  const { style, parts, horizontal, textPosition } = drafter;
  const [origin, feature, end] = [geometry.origin, geometry.feature, geometry.leaderEnd].map((p) => parts.flat(p));
  const [measured, lead] = geometry.axis === 'x' ? [horizontal, leftOf(horizontal)] : [leftOf(horizontal), horizontal];
  const caption = drafter.caption({ value: Math.abs(reach(origin, feature, measured)) });
  const outwards = times(lead, sideOf(reach(feature, end, lead)));
  const xAxis = caption.direction(lead, false);
  const half = caption.reach(xAxis, lead);

  // A leader that ends to one side of its feature steps across in a dogleg.
  const leg = 2 * style.asz;
  const corners = [step(feature, outwards, style.exo)];
  if (Math.abs(reach(feature, end, measured)) > 1e-6 * leg) {
    corners.push(
      step(feature, outwards, Math.max(reach(feature, end, outwards) - 2 * leg, leg)),
      step(end, outwards, -leg),
    );
  }
  corners.push(style.tad && !caption.isEmpty ? step(end, outwards, 2 * half - caption.gap) : end);
  const traits = drafter.extensionTraits(0);
  for (let i = 1; i < corners.length; i++) parts.line(traits, corners[i - 1], corners[i]);

  const lift = style.tad ? caption.reach(xAxis, measured) : 0;
  // Some programs give the end of the leader as the place of the text.
  const placed = textPosition && distance(textPosition, end) > caption.gap ? textPosition : undefined;
  caption.draw(parts, placed ?? step(step(end, outwards, half), leftOf(lead), lift), xAxis);
}
