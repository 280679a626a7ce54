/** The arrowheads of dimensions and leaders. */
import { TAU, type Vec2 } from '../../../../base/geometry/vector.js';
import type { Traits } from '../../model/traits.js';
import type { Parts, PartsContext } from './parts.js';
import { angleOf, inFrame } from './plane.js';

/** In units of the arrow's size, with the tip at the origin, pointing along x. Lists hold x, y for each point. */
interface Figure {
  readonly lines?: readonly (readonly number[])[];
  /** Of the lines. */
  readonly width?: number;
  readonly solid?: readonly number[];
  /** Centre x, y; radius; start and end angle. */
  readonly arcs?: readonly (readonly [number, number, number, number, number])[];
  /** The radius of a filled disc. */
  readonly disc?: number;
  /** It marks the end of a line that runs right up to it, where other arrows take the place of that end. */
  readonly tick?: boolean;
}

const BARB = 1 / 6;
const SHAFT = [0, 0, -1, 0];
const STUB = [-0.5, 0, -1, 0];
const SLASH = [-0.5, -0.5, 0.5, 0.5];
const SQUARE = [-0.5, -0.5, 0.5, -0.5, 0.5, 0.5, -0.5, 0.5];
const DATUM = [0, Math.tan(Math.PI / 6), -1, 0, 0, -Math.tan(Math.PI / 6)];
const barbs = (spread: number, length = 1): number[] => [-length, spread, 0, 0, -length, -spread];
const closed = (corners: readonly number[]): number[] => [...corners, corners[0], corners[1]];
const circle = (radius: number) => [0, 0, radius, 0, TAU] as const;

/** By the name of AutoCAD's block, without its underscore. */
const FIGURES = new Map<string, Figure>([
  ['', { solid: barbs(BARB) }],
  ['CLOSEDFILLED', { solid: barbs(BARB) }],
  ['CLOSEDBLANK', { lines: [closed(barbs(BARB))] }],
  ['CLOSED', { lines: [closed(barbs(BARB)), SHAFT] }],
  ['OPEN', { lines: [barbs(BARB), SHAFT] }],
  ['OPEN30', { lines: [barbs(Math.tan(Math.PI / 12)), SHAFT] }],
  ['OPEN90', { lines: [barbs(0.5, 0.5), SHAFT] }],
  ['DOT', { disc: 0.5, lines: [STUB] }],
  ['DOTBLANK', { arcs: [circle(0.5)], lines: [STUB] }],
  ['ORIGIN', { arcs: [circle(0.5)], lines: [SHAFT] }],
  ['ORIGIN2', { arcs: [circle(0.5), circle(0.25)], lines: [STUB] }],
  ['BOXBLANK', { lines: [closed(SQUARE), STUB] }],
  ['BOXFILLED', { solid: SQUARE, lines: [STUB] }],
  ['DATUMBLANK', { lines: [closed(DATUM)] }],
  ['DATUMFILLED', { solid: DATUM }],
  ['DOTSMALL', { tick: true, disc: 0.25 }],
  ['SMALL', { tick: true, arcs: [circle(0.25)] }],
  ['OBLIQUE', { tick: true, lines: [SLASH] }],
  ['ARCHTICK', { tick: true, lines: [SLASH], width: 0.15 }],
  [
    'INTEGRAL',
    {
      tick: true,
      arcs: [
        [0.4449, -0.0913, 0.4542, 1.7802, 2.9391],
        [-0.4449, 0.0913, 0.4542, 4.9218, 6.0807],
      ],
    },
  ],
  ['NONE', { tick: true }],
]);

function figureOf(name: string): Figure | undefined {
  return FIGURES.get(name.replace(/^[_.]/, '').toUpperCase());
}

/** Whether a line runs right up to the tip of this arrowhead. Otherwise it stops one arrow size short. */
export function isTick(name: string): boolean {
  return figureOf(name)?.tick === true;
}

export interface Arrowhead {
  /** Of a block; empty for the closed, filled arrow. */
  readonly name: string;
  readonly size: number;
  readonly traits: Traits;
}

/** Equal traits are kept the same object, as their styles are resolved once for each. */
const continuousTraits = new WeakMap<Traits, Traits>();

function continuous(traits: Traits): Traits {
  if (!continuousTraits.has(traits)) continuousTraits.set(traits, { ...traits, linetype: 'Continuous' });
  return continuousTraits.get(traits)!;
}

/** The drawing's own block if it has one by that name, otherwise the standard figure. */
export function addArrowhead(context: PartsContext, parts: Parts, arrow: Arrowhead, tip: Vec2, direction: Vec2): void {
  const { name, size } = arrow;
  if (!(size > 0)) return;
  const block = name && [name, `_${name}`].find((candidate) => context.drawing.blocks.get(candidate));
  if (block) return parts.insert(arrow.traits, block, tip, angleOf(direction), size);
  if (!figureOf(name)) context.warnings.add('missing-block', name);

  const { lines = [], width = 0, solid, arcs = [], disc } = figureOf(name) ?? figureOf('')!;
  const traits = continuous(arrow.traits);
  const at = (x: number, y: number): Vec2 => inFrame(tip, direction, x * size, y * size);
  const placed = (list: readonly number[]): Vec2[] => {
    const points: Vec2[] = [];
    for (let i = 0; i < list.length; i += 2) points.push(at(list[i], list[i + 1]));
    return points;
  };
  const turn = angleOf(direction);
  for (const line of lines) parts.polyline(traits, placed(line), false, width * size);
  for (const [x, y, radius, start, end] of arcs) parts.arc(traits, at(x, y), radius * size, turn + start, turn + end);
  if (disc) parts.fill(traits, [at(-disc, 0), at(disc, 0)], [1, 1]);
  if (solid) {
    const [a, b, c, d] = placed(solid);
    parts.solid(traits, a, b, c, d);
  }
}
