/** The line or the circle that a dimension line lies on. Places on it are distances from its first end. */
import { DamageError } from '../../../../base/damage.js';
import { TAU, type Vec2 } from '../../../../base/geometry/vector.js';
import type { Traits } from '../../model/traits.js';
import type { Parts } from '../parts/parts.js';
import { angleOf, between, distance, dot2, leftOf, reach, type Span, step, unitAt, wrapped } from '../parts/plane.js';
import type { Frame } from './caption.js';

export interface Track {
  readonly length: number;
  readonly isStraight: boolean;
  point(place: number): Vec2;
  tangent(place: number): Vec2;
  /** The place nearest to a point. */
  placeOf(point: Vec2): number;
  /** The distance along the track that a chord of this length spans. */
  spanOf(chord: number): number;
  /** Where it runs through a frame. */
  crossings(frame: Frame): Span[];
  draw(parts: Parts, traits: Traits, span: Span): void;
}

export function straightTrack(start: Vec2, direction: Vec2, length: number): Track {
  const point = (place: number): Vec2 => step(start, direction, place);
  return {
    length,
    isStraight: true,
    point,
    tangent: () => direction,
    placeOf: (other) => reach(start, other, direction),
    spanOf: (chord) => chord,
    crossings: (frame) =>
      stretchesInside(frame, point, (axis, offset) => [
        (offset - reach(frame.center, start, axis)) / dot2(direction, axis),
      ]),
    draw: (parts, traits, [from, to]) => parts.line(traits, point(from), point(to)),
  };
}

/**
 * The arc runs counter-clockwise from `start`; if it is `reversed`, its first end is the other one. Places outside it
 * go halfway round the rest of the circle.
 */
export function roundTrack(center: Vec2, radius: number, start: number, sweep: number, reversed = false): Track {
  if (!(radius > 0)) throw new DamageError('a dimension arc has no radius');
  const [first, turn] = reversed ? [start + sweep, -1] : [start, 1];
  const angleAt = (place: number): number => first + (turn * place) / radius;
  const lead = (TAU - sweep) / 2;
  const placeAt = (angle: number): number => (wrapped(turn * (angle - first) + lead) - lead) * radius;
  const point = (place: number): Vec2 => step(center, unitAt(angleAt(place)), radius);
  return {
    length: sweep * radius,
    isStraight: false,
    point,
    tangent: (place) => unitAt(angleAt(place) + (turn * Math.PI) / 2),
    placeOf: (other) => placeAt(angleOf(between(center, other))),
    spanOf: (chord) => 2 * radius * Math.asin(Math.min(chord / (2 * radius), 1)),
    crossings: (frame) =>
      stretchesInside(frame, point, (axis, offset) => {
        const spread = Math.acos((offset - reach(frame.center, center, axis)) / radius);
        return [placeAt(angleOf(axis) - spread), placeAt(angleOf(axis) + spread)];
      }),
    draw: (parts, traits, span) =>
      parts.arc(traits, center, radius, angleAt(span[+reversed]), angleAt(span[1 - +reversed])),
  };
}

/** `meets` gives the places that lie `offset` along `axis` from the frame's centre; those that are not finite are none. */
function stretchesInside(
  { center, xAxis, halfWidth, halfHeight }: Frame,
  point: (place: number) => Vec2,
  meets: (axis: Vec2, offset: number) => number[],
): Span[] {
  const yAxis = leftOf(xAxis);
  const places = [-1, 1].flatMap((side) => [...meets(xAxis, side * halfWidth), ...meets(yAxis, side * halfHeight)]);
  const near = places.filter((place) => distance(center, point(place)) < 2 * (halfWidth + halfHeight));
  near.sort((a, b) => a - b);
  return near.slice(1).flatMap((to, i): Span[] => {
    const middle = point((near[i] + to) / 2);
    const inside =
      Math.abs(reach(center, middle, xAxis)) < halfWidth && Math.abs(reach(center, middle, yAxis)) < halfHeight;
    return inside ? [[near[i], to]] : [];
  });
}

/** Spans that touch become one, so that a linetype runs through. Empty ones are dropped. */
export function joined(spans: readonly Span[], tolerance: number): Span[] {
  const result: Span[] = [];
  for (const [from, to] of spans.filter(([start, end]) => end > start).sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1] + tolerance) result[result.length - 1] = [last[0], Math.max(last[1], to)];
    else result.push([from, to]);
  }
  return result;
}
