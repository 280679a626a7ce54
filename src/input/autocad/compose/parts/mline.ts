import { DamageError } from '../../../../base/damage.js';
import type { Vec2 } from '../../../../base/geometry/vector.js';
import type { Entity } from '../../model/entities.js';
import type { MLine, MLineCap } from '../../model/mline.js';
import { partTraits } from '../../model/part-traits.js';
import type { Traits } from '../../model/traits.js';
import { Parts, type PartsContext } from './parts.js';
import { angleOf, between, cross2, distance, heading, midpoint, reach, step } from './plane.js';

/** One of the parallel lines. */
interface Element {
  readonly traits: Traits;
  /** Where it meets the miter of each vertex. */
  readonly corners: readonly Vec2[];
  /** For each vertex: the distances along the next segment at which it starts, breaks off, resumes and so on. */
  readonly cuts: readonly (readonly number[])[];
  readonly offset: number;
}

export function mlineParts({ warnings }: PartsContext, mline: MLine): Entity[] {
  const { vertices, style, closed } = mline;
  if (vertices.length < 2) return [];
  if (!style) warnings.add('bad-object', 'the style of an MLINE');
  const parts = new Parts(mline, mline.normal, vertices[0].position);
  const elements = elementsOf(mline, parts).sort((a, b) => b.offset - a.offset);
  if (elements.length === 0) throw new DamageError('a multiline has no elements');
  const [top, bottom] = [elements[0], elements[elements.length - 1]];
  const last = vertices.length - 1;
  const next = (i: number): number => (i === last ? 0 : i + 1);
  const segments = closed ? last + 1 : last;
  const startCap = !closed && mline.startCaps ? style?.start : undefined;
  const endCap = !closed && mline.endCaps ? style?.end : undefined;

  if (style?.fill !== undefined) {
    const traits = partTraits(mline, { color: style.fill });
    // A piece for each segment: one outline would leave holes where the multiline crosses itself.
    for (let i = 0; i < segments; i++) {
      const corners = [top.corners[i], top.corners[next(i)], bottom.corners[next(i)], bottom.corners[i]];
      const outwards = -Math.sign(cross2(between(corners[0], corners[1]), between(corners[3], corners[0])));
      const round = (cap: MLineCap | undefined, there: boolean): number => (there && cap?.outerArc ? outwards : 0);
      parts.fill(traits, corners, [0, round(endCap, i === last - 1), 0, round(startCap, i === 0)]);
    }
  }
  for (const element of elements) {
    for (let i = 0; i < segments; i++) addSegment(parts, element, i, next(i));
  }
  const own = partTraits(mline);
  for (let i = closed ? 0 : 1; style?.joints && i < segments; i++) parts.line(own, top.corners[i], bottom.corners[i]);
  if (startCap) addCap(parts, own, elements, startCap, 0, 1);
  if (endCap) addCap(parts, own, elements, endCap, last, last - 1);
  return parts.entities;
}

function elementsOf(mline: MLine, parts: Parts): Element[] {
  const { vertices, style, scale } = mline;
  const offsets = style?.elements.map((element) => element.offset) ?? [];
  const top = offsets.reduce((a, b) => Math.max(a, b), -Infinity);
  const bottom = offsets.reduce((a, b) => Math.min(a, b), Infinity);
  const shift = [top, 0, bottom][mline.justification] ?? 0;
  return Array.from({ length: vertices[0].parameters.length || offsets.length }, (_, index) => {
    const distances = vertices.map(({ parameters, direction, miter }) => {
      // Some writers leave the parameters to the style.
      const sine = Math.abs(cross2(parts.flat(direction), parts.flat(miter))) || 1;
      return parameters[index]?.[0] ?? ((offsets[index] - shift) * scale) / sine;
    });
    const element = style?.elements[index];
    return {
      traits: partTraits(mline, element && { color: element.color, linetype: element.linetype }),
      corners: vertices.map(({ position, miter }, i) => step(parts.flat(position), parts.flat(miter), distances[i])),
      cuts: vertices.map(({ parameters }) => parameters[index]?.slice(1) ?? []),
      offset: distances[0],
    };
  });
}

function addSegment(parts: Parts, { traits, corners, cuts }: Element, from: number, to: number): void {
  const [start, end] = [corners[from], corners[to]];
  const direction = heading(start, end);
  const stops = cuts[from].length > 0 ? cuts[from] : [0];
  for (let i = 0; i < stops.length; i += 2) {
    const stop = i + 1 < stops.length ? step(start, direction, stops[i + 1]) : end;
    if (reach(start, stop, direction) > stops[i]) parts.line(traits, step(start, direction, stops[i]), stop);
  }
}

function addCap(parts: Parts, own: Traits, elements: Element[], cap: MLineCap, at: number, inner: number): void {
  const last = elements.length - 1;
  if (cap.line) parts.line(own, elements[0].corners[at], elements[last].corners[at]);
  for (let i = 0; i < last - i; i++) {
    if (!(i === 0 ? cap.outerArc : cap.innerArcs)) continue;
    const [a, b] = [elements[i].corners[at], elements[last - i].corners[at]];
    const across = between(b, a);
    const bulgesLeft = cross2(across, between(elements[i].corners[inner], a)) > 0;
    const start = angleOf(across) + (bulgesLeft ? 0 : Math.PI);
    parts.arc(elements[i].traits, midpoint(a, b), distance(a, b) / 2, start, start + Math.PI);
  }
}
