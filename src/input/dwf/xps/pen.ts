/** The attributes of a Path that shape its stroke. */
import { DamageError } from '../../../base/damage.js';
import type { Cap, Join } from '../../../scene/scene.js';
import { type Element, numbersIn } from '../parts.js';

export interface Pen {
  /** In the units of the Path. */
  readonly thickness: number;
  /** A dash and a gap in turn, in thicknesses. Empty for a solid line. */
  readonly dashes: readonly number[];
  /** How far into the pattern a figure starts, in thicknesses. It is less than one period. */
  readonly dashOffset: number;
  readonly startCap: Cap;
  readonly endCap: Cap;
  readonly dashCap: Cap;
  readonly join: Join;
  /** A miter is cut off this many half thicknesses from its corner. */
  readonly miterLimit: number;
}

const CAPS = new Map<string, Cap>([
  ['Round', 'round'],
  ['Square', 'square'],
  ['Triangle', 'triangle'],
]);
const JOINS = new Map<string, Join>([
  ['Round', 'round'],
  ['Bevel', 'bevel'],
]);

export function penOf({ attributes }: Element): Pen {
  const thickness = Number(attributes.StrokeThickness ?? 1);
  const given = numbersIn(attributes.StrokeDashArray).map(Math.abs);
  // An odd number of lengths is repeated.
  const lengths = given.length % 2 ? [...given, ...given] : given;
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (period === Infinity) throw new DamageError('a stroke has no usable dashes');
  const isDashed = thickness > 0 && lengths.some((length, i) => i % 2 === 1 && length !== 0);
  const offset = Number(attributes.StrokeDashOffset) % period || 0;
  return {
    thickness,
    dashes: isDashed ? lengths : [],
    dashOffset: offset < 0 ? offset + period : offset,
    startCap: CAPS.get(attributes.StrokeStartLineCap) ?? 'butt',
    endCap: CAPS.get(attributes.StrokeEndLineCap) ?? 'butt',
    dashCap: CAPS.get(attributes.StrokeDashCap) ?? 'butt',
    join: JOINS.get(attributes.StrokeLineJoin) ?? 'miter',
    miterLimit: Math.max(1, Number(attributes.StrokeMiterLimit ?? 10) || 1),
  };
}

/** One period of the pattern from its offset on. A dash is positive, a gap negative and a dot zero. */
export function shiftedDashes({ dashes, dashOffset }: Pen): number[] {
  const first: number[] = [];
  const last: number[] = [];
  let start = 0;
  dashes.forEach((length, i) => {
    const sign = i % 2 ? -1 : 1;
    const skipped = Math.min(length, Math.max(0, dashOffset - start));
    if (length === 0 && sign > 0) (start < dashOffset ? last : first).push(0);
    if (skipped > 0) last.push(sign * skipped);
    if (skipped < length) first.push(sign * (length - skipped));
    start += length;
  });
  return [...first, ...last];
}
