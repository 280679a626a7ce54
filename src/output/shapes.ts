/** A page's trace as the shapes that PDF and SVG have in common, in painting order and in pixels. */
import type { Rgba } from '../base/color.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import type { Plot } from '../kernel/plot.js';
import { tracePage } from '../kernel/plotter.js';
import {
  TRACE_CLIP,
  TRACE_CLOSE,
  TRACE_CURVE,
  TRACE_ENTER,
  TRACE_IMAGE,
  TRACE_ITEM,
  TRACE_LEAVE,
  TRACE_MOVE,
  TRACE_PLACE,
  TRACE_STROKE,
  TRACE_UNCLIP,
} from '../kernel/trace-layout.js';
import { ITEM_WORDS, KIND_MASK, PLACEMENT_LENGTH, RUN_HEADER_LENGTH } from '../scene/layout.js';
import type { Cap, Join, Scene } from '../scene/scene.js';
import { type Copy, Provenance, type Tag } from './provenance.js';
import { colorOf, placedImage, type PlacedImage } from './shape-paint.js';

/** Where the steps of a path start in a trace. */
export interface TracedPath {
  readonly trace: Float64Array;
  readonly start: number;
}

export interface Clip {
  /** Filled by the even-odd rule. */
  readonly path: string;
  /** Undefined if it may show the whole page. */
  readonly bounds?: Bounds;
  readonly outer: Clip | undefined;
  /** Neither is set for the frame of the page. */
  readonly traced?: TracedPath;
  readonly inverted?: boolean;
}

interface Common {
  readonly layer: string;
  readonly clip: Clip | undefined;
  readonly tag: Tag | undefined;
  readonly color: Rgba;
  readonly opacity: number;
  readonly bounds: Bounds;
}

export interface PlacedGlyph {
  /** Its offset in the Scene's data, which is the same for the same glyph. */
  readonly id: number;
  /** The offsets of its run, and of its own three numbers in that. */
  readonly run: number;
  readonly placement: number;
  /** From its text space, where a capital is 1 high, to pixels. */
  readonly matrix: Matrix;
}

export interface PathShape extends Common {
  readonly glyph?: PlacedGlyph;
  /** Empty if paths are not spelled. */
  readonly path: string;
  readonly traced: TracedPath;
  /** Of the item of the Scene that it belongs to: its kind as in src/scene/layout.ts, and where its data starts. */
  readonly kind: number;
  readonly item: number;
  /** Only if copies were asked for. A glyph is no part of one. */
  readonly copy: Copy | undefined;
  /** For a glyph or a part of a copy: where the origin of its path lies. */
  readonly at: readonly [x: string, y: string] | undefined;
  /** Undefined for a fill. */
  readonly stroke?: { readonly width: number; readonly cap: Cap; readonly join: Join };
  readonly nonzero?: boolean;
  /** A fill that is not a letter, an arrowhead, a wide line or the like. */
  readonly isArea: boolean;
}

export type ImageShape = Common & PlacedImage;

export type Shape = PathShape | ImageShape;

/** Spells one step of a path: its operator in src/kernel/trace-layout.ts, and its numbers with spaces between. */
export type Spell = (operator: number, numbers: string) => string;

/** Viewers keep coordinates in f32 or in fixed point. */
export const FARTHEST = 8e6;

/** A string that grows step by step keeps an object for each, and a hatch can be one path of millions. */
const STEPS_AT_ONCE = 4096;

/** Never with an exponent, which PDF does not have. */
export function decimal(value: number, scale = 100): string {
  return String(Math.round(Math.max(-1e15, Math.min(1e15, value || 0)) * scale) / scale);
}

const HUNDREDTHS = Array.from({ length: 100 }, (_, i) => String(i / 100).slice(1));

/** The same as `decimal`, for less than `FARTHEST`. Integers turn into text much faster than fractions. */
function coordinate(value: number): string {
  const all = Math.round(Math.abs(value) * 100) | 0;
  return (value < 0 && all > 0 ? '-' : '') + ((all / 100) | 0) + HUNDREDTHS[all % 100];
}

function rectangle([x0, y0, x1, y1]: Bounds, spell: Spell | undefined): string {
  if (!spell) return '';
  const corners = [`${x0} ${y0}`, `${x1} ${y0}`, `${x1} ${y1}`, `${x0} ${y1}`];
  return corners.map((corner, i) => spell(Math.min(i, 1), corner)).join('') + spell(TRACE_CLOSE, '');
}

/** A clip or a tag with those around it, outermost first. */
export function chainOf<Link extends { readonly outer?: Link }>(link: Link | undefined): Link[] {
  return link ? [...chainOf(link.outer), link] : [];
}

/** Without `spell`, the shapes have no text for their paths, which is most of the work. */
export function* shapesOf(
  scene: Scene,
  plot: Plot,
  spell: Spell | undefined,
  { onlyText = false, spellsGlyphs = true, findsCopies = false } = {},
): Generator<Shape> {
  const trace = tracePage(scene, plot, onlyText);
  const { width, height, frame } = plot.page;
  const page = rectangle([0, 0, width, height], spell);
  const framed = rectangle(frame, spell);
  let clip: Clip | undefined = framed === page ? undefined : { path: framed, outer: undefined };
  let place: [number, number] | undefined;
  let glyph: PlacedGlyph | undefined;
  let item = 0;
  let at = 0;

  const provenance = new Provenance(scene, findsCopies);
  /** Its text is relative to `origin`, and its bounds are not. */
  const readPath = (origin?: Copy): { path: string; bounds: Bounds; traced: TracedPath } => {
    const traced = { trace, start: at };
    const isSpelled = spell !== undefined && (spellsGlyphs || !place);
    const bounds: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
    let path = '';
    const steps: string[] = [];
    while (trace[at] <= TRACE_CLOSE) {
      const operator = trace[at++];
      let numbers = '';
      for (let points = operator === TRACE_CLOSE ? 0 : operator === TRACE_CURVE ? 3 : 1; points > 0; points--) {
        const x = Math.max(-FARTHEST, Math.min(FARTHEST, trace[at++]));
        const y = Math.max(-FARTHEST, Math.min(FARTHEST, trace[at++]));
        bounds[0] = Math.min(bounds[0], x);
        bounds[1] = Math.min(bounds[1], y);
        bounds[2] = Math.max(bounds[2], x);
        bounds[3] = Math.max(bounds[3], y);
        if (isSpelled)
          numbers += `${coordinate(origin ? x - origin.x : x)} ${coordinate(origin ? y - origin.y : y)}${points > 1 ? ' ' : ''}`;
      }
      // A move that leads nowhere draws nothing.
      if (isSpelled && (operator !== TRACE_MOVE || (trace[at] > TRACE_MOVE && trace[at] <= TRACE_CLOSE)))
        steps.push(spell(operator, numbers));
      if (steps.length === STEPS_AT_ONCE) path += steps.splice(0).join('');
    }
    path += steps.join('');
    for (let i = 0; place && i < 4; i++) bounds[i] += place[i % 2];
    return { path, bounds, traced };
  };

  while (at < trace.length) {
    const operator = trace[at++];
    if (operator === TRACE_ITEM) {
      item = ITEM_WORDS * trace[at++];
      provenance.item(scene.items[item + 2]);
    } else if (operator === TRACE_ENTER) {
      provenance.enter(trace[at++], trace[at++], trace[at++]);
    } else if (operator === TRACE_LEAVE) {
      provenance.leave();
    } else if (operator === TRACE_PLACE) {
      place = [trace[at], trace[at + 1]];
      glyph = glyphAt(scene, scene.items[item + 2], trace, at);
      at += 7;
    } else if (operator === TRACE_CLIP) {
      const inverted = trace[at++];
      const { path, bounds, traced } = readPath();
      clip = {
        path: (inverted ? page : '') + (path || rectangle([0, 0, 0, 0], spell)),
        bounds: inverted ? undefined : bounds,
        outer: clip,
        traced,
        inverted: inverted === 1,
      };
    } else if (operator === TRACE_UNCLIP) {
      clip = clip?.outer;
    } else if (operator === TRACE_IMAGE) {
      yield { ...placedImage(scene, plot, trace.subarray(at, (at += 11))), clip, tag: provenance.tag };
    } else {
      const [index, strength, third, fourth] = [trace[at++], trace[at++], trace[at++], trace[at++]];
      const { opacity, cap, join } = plot.pens[index];
      const isStroke = operator === TRACE_STROKE;
      const isArea = !isStroke && fourth === 1;
      const copy = place ? undefined : provenance.copy;
      const { path, bounds, traced } = readPath(copy);
      const shape: PathShape = {
        layer: scene.styles[index].layer,
        clip,
        tag: provenance.tag,
        copy,
        color: colorOf(plot, index, isArea),
        isArea,
        opacity: opacity * strength,
        bounds,
        path,
        traced,
        kind: scene.items[item] & KIND_MASK,
        item: scene.items[item + 2],
        glyph,
        at: spell && (place ? [decimal(place[0]), decimal(place[1])] : copy && [decimal(copy.x), decimal(copy.y)]),
        stroke: isStroke ? { width: third, cap: fourth ? cap : 'round', join: fourth ? join : 'round' } : undefined,
        nonzero: third === 1,
      };
      place = glyph = undefined;
      if (path || ((!spell || (!spellsGlyphs && shape.glyph)) && bounds[0] <= bounds[2])) yield shape;
    }
  }
}

/** `at` is at the numbers of a `TRACE_PLACE`. */
function glyphAt({ data }: Scene, run: number, trace: Float64Array, at: number): PlacedGlyph {
  const placement = run + RUN_HEADER_LENGTH + PLACEMENT_LENGTH * trace[at + 2];
  const matrix: Matrix = [trace[at + 3], trace[at + 4], trace[at + 5], trace[at + 6], trace[at], trace[at + 1]];
  return { id: data[placement], run, placement, matrix };
}

/** The text of a path that `shapesOf` did not spell. */
export function spelled(traced: TracedPath, spell: Spell): string {
  const numberOf = (value: number): string => coordinate(Math.max(-FARTHEST, Math.min(FARTHEST, value)));
  return Array.from(stepsOf(traced), ({ operator, points }) =>
    spell(operator, Array.from(points, numberOf).join(' ')),
  ).join('');
}

/** Gives the operator of each step that draws, and x, y for each of its points. */
export function* stepsOf({ trace, start }: TracedPath): Generator<{ operator: number; points: Float64Array }> {
  for (let at = start; trace[at] <= TRACE_CLOSE;) {
    const operator = trace[at++];
    const points = trace.subarray(at, (at += operator === TRACE_CLOSE ? 0 : operator === TRACE_CURVE ? 6 : 2));
    if (operator !== TRACE_MOVE || (trace[at] > TRACE_MOVE && trace[at] <= TRACE_CLOSE)) yield { operator, points };
  }
}
