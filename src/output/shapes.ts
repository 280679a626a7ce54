/** A page's trace as the shapes that PDF and SVG have in common, in painting order and in pixels. */
import { BLACK, blend, luma, type Rgba, WHITE } from '../base/color.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Plot } from '../kernel/plot.js';
import { shadedPixels, tracePage } from '../kernel/plotter.js';
import {
  TRACE_CLIP,
  TRACE_CLOSE,
  TRACE_CURVE,
  TRACE_IMAGE,
  TRACE_MOVE,
  TRACE_PLACE,
  TRACE_STROKE,
  TRACE_UNCLIP,
} from '../kernel/trace-layout.js';
import { SHADED, STENCIL } from '../scene/layout.js';
import type { Cap, Join, Scene } from '../scene/scene.js';

export interface Clip {
  /** Filled by the even-odd rule. */
  readonly path: string;
  readonly outer: Clip | undefined;
}

interface Common {
  readonly layer: string;
  readonly clip: Clip | undefined;
  readonly color: Rgba;
  readonly opacity: number;
  readonly bounds: Bounds;
}

/** A glyph that is a character. */
export interface PlacedGlyph {
  /** The same for the same glyph. */
  readonly id: number;
  readonly text: string;
  /** In capital heights. */
  readonly advance: number;
  readonly x: number;
  readonly y: number;
  /** From its text space, where a capital is 1 high, to pixels. */
  readonly axes: readonly number[];
  /** From its text space by these axes instead, in whole units. */
  pathUnder(axes: readonly number[]): { path: string; bounds: Bounds };
}

export interface PathShape extends Common {
  readonly glyph?: PlacedGlyph;
  readonly path: string;
  /** For a glyph: where the origin of its path lies. */
  readonly at: readonly [x: string, y: string] | undefined;
  /** Undefined for a fill. */
  readonly stroke?: { readonly width: number; readonly cap: Cap; readonly join: Join };
  readonly nonzero?: boolean;
  /** A fill that is not a letter, an arrowhead, a wide line or the like. */
  readonly isArea: boolean;
}

export interface ImageShape extends Common {
  /** From the unit square, y down. */
  readonly matrix: readonly number[];
  readonly width: number;
  readonly height: number;
  /** The same for the same pixels. */
  readonly key: string;
  /** RGBA, not premultiplied. */
  pixels(): Uint8Array;
}

/** Spells one step of a path: its operator in src/kernel/trace-layout.ts, and its numbers with spaces between. */
export type Spell = (operator: number, numbers: string) => string;

/** Viewers keep coordinates in f32 or in fixed point. */
const FARTHEST = 8e6;
const [MAX_SHADED_PIXELS, MAX_SHADED_SIDE, SHADED_ROWS] = [4e6, 8192, 32];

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

function rectangle([x0, y0, x1, y1]: Bounds, spell: Spell): string {
  const corners = [`${x0} ${y0}`, `${x1} ${y0}`, `${x1} ${y1}`, `${x0} ${y1}`];
  return corners.map((corner, i) => spell(Math.min(i, 1), corner)).join('') + spell(TRACE_CLOSE, '');
}

/** The clips that apply, outermost first. */
export function chainOf(clip: Clip | undefined): Clip[] {
  return clip ? [...chainOf(clip.outer), clip] : [];
}

export function* shapesOf(
  scene: Scene,
  plot: Plot,
  spell: Spell,
  onlyGlyphs = false,
): Generator<PathShape | ImageShape> {
  const trace = tracePage(scene, plot, onlyGlyphs);
  const { width, height, frame } = plot.page;
  const page = rectangle([0, 0, width, height], spell);
  const framed = rectangle(frame, spell);
  let clip: Clip | undefined = framed === page ? undefined : { path: framed, outer: undefined };
  let place: [number, number] | undefined;
  let glyph: PlacedGlyph | undefined;
  let at = 0;

  const readPath = (): { path: string; bounds: Bounds } => {
    const bounds: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
    let path = '';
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
        numbers += `${coordinate(x)} ${coordinate(y)}${points > 1 ? ' ' : ''}`;
      }
      // A move that leads nowhere draws nothing.
      if (operator !== TRACE_MOVE || (trace[at] > TRACE_MOVE && trace[at] <= TRACE_CLOSE))
        path += spell(operator, numbers);
    }
    for (let i = 0; place && i < 4; i++) bounds[i] += place[i % 2];
    return { path, bounds };
  };

  while (at < trace.length) {
    const operator = trace[at++];
    if (operator === TRACE_PLACE) {
      place = [trace[at], trace[at + 1]];
      glyph = glyphAt(scene, trace, at, spell);
      at += 7;
    } else if (operator === TRACE_CLIP) {
      const inverted = trace[at++];
      clip = { path: (inverted ? page : '') + (readPath().path || rectangle([0, 0, 0, 0], spell)), outer: clip };
    } else if (operator === TRACE_UNCLIP) {
      clip = clip?.outer;
    } else if (operator === TRACE_IMAGE) {
      yield imageShape(scene, plot, trace.subarray(at, (at += 11)), clip);
    } else {
      const [index, strength, third, fourth] = [trace[at++], trace[at++], trace[at++], trace[at++]];
      const { opacity, cap, join } = plot.pens[index];
      const isStroke = operator === TRACE_STROKE;
      const isArea = !isStroke && fourth === 1;
      const { path, bounds } = readPath();
      const shape: PathShape = {
        layer: scene.styles[index].layer,
        clip,
        color: colorOf(plot, index, isArea),
        isArea,
        opacity: opacity * strength,
        bounds,
        path,
        glyph,
        at: place && [decimal(place[0]), decimal(place[1])],
        stroke: isStroke ? { width: third, cap: fourth ? cap : 'round', join: fourth ? join : 'round' } : undefined,
        nonzero: third === 1,
      };
      place = glyph = undefined;
      if (path) yield shape;
    }
  }
}

/** `at` is at the numbers of a `TRACE_PLACE`. The head of a shape and its path follow them. */
function glyphAt({ characters }: Scene, trace: Float64Array, at: number, spell: Spell): PlacedGlyph | undefined {
  const [x, y, id, a, b, c, d] = trace.subarray(at, at + 7);
  const character = characters?.get(id);
  const pathUnder = ([p, q, r, s]: readonly number[]): { path: string; bounds: Bounds } => {
    const bounds: [number, number, number, number] = [0, 0, 0, 0];
    let path = '';
    for (let from = at + 12; trace[from] <= TRACE_CLOSE;) {
      const operator = trace[from++];
      const numbers: number[] = [];
      for (
        let points = operator === TRACE_CLOSE ? 0 : operator === TRACE_CURVE ? 3 : 1;
        points > 0;
        points--, from += 2
      ) {
        const [u, v] = [d * trace[from] - c * trace[from + 1], a * trace[from + 1] - b * trace[from]].map(
          (value) => value / (a * d - b * c),
        );
        const point = [p * u + r * v, q * u + s * v].map((value) =>
          Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, value))),
        );
        numbers.push(...point);
        bounds.forEach((side, i) => (bounds[i] = (i < 2 ? Math.min : Math.max)(side, point[i % 2])));
      }
      if (operator !== TRACE_MOVE || (trace[from] > TRACE_MOVE && trace[from] <= TRACE_CLOSE))
        path += spell(operator, numbers.join(' '));
    }
    return { path, bounds };
  };
  return character && { id, ...character, x, y, axes: [a, b, c, d], pathUnder };
}

/** In mono, an area is the grey that its halftone would give. Nothing can erase, so a mask on no paper is white. */
function colorOf({ pens, surface, whole }: Plot, index: number, isArea: boolean): Rgba {
  const { color, tone } = pens[index];
  if (!whole?.mono) return color;
  const paper = surface.paper[3] > 0 ? surface.paper : WHITE;
  return blend(luma(paper) < 128 ? WHITE : BLACK, paper, 255 * (isArea ? tone : Math.ceil(tone)));
}

function imageShape(scene: Scene, plot: Plot, numbers: Float64Array, clip: Clip | undefined): ImageShape {
  const [index, flags, a, b, c, d, e, f, , , offset] = numbers;
  const [width, height] = flags & SHADED ? shadedSize(Math.hypot(a, b), Math.hypot(c, d)) : numbers.subarray(8);
  const stencil = flags & STENCIL;
  const color = colorOf(plot, index, false);
  const [xs, ys] = [
    [e, e + a, e + c, e + a + c],
    [f, f + b, f + d, f + b + d],
  ];
  const pixels = (): Uint8Array => {
    const rgba =
      flags & SHADED
        ? shadedImage(scene, offset, plot, width, height)
        : scene.pixels.slice(offset, offset + 4 * width * height);
    const gray = plot.gray || plot.whole?.mono;
    for (let at = 0; at < rgba.length; at += 4) {
      const alpha = rgba[at + 3];
      for (let i = 0; i < 3; i++)
        rgba[at + i] = stencil ? color[i] : Math.min(255, (255 * rgba[at + i]) / (alpha || 1));
      if (gray) rgba.fill(luma([rgba[at], rgba[at + 1], rgba[at + 2], alpha]), at, at + 3);
    }
    return rgba;
  };
  return {
    layer: scene.styles[index].layer,
    clip,
    color,
    opacity: plot.pens[index].opacity,
    bounds: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)],
    matrix: [a, b, c, d, e, f],
    width,
    height,
    key: `${offset} ${width} ${stencil ? color.join() : ''}`,
    pixels,
  };
}

/** As fine as the page, within reason. The edges on top of it stay lines. */
function shadedSize(width: number, height: number): number[] {
  const factor = Math.min(
    1,
    Math.sqrt(MAX_SHADED_PIXELS / (width * height)),
    MAX_SHADED_SIDE / Math.max(width, height),
  );
  return [width, height].map((side) => Math.ceil(side * factor) || 1);
}

function shadedImage(scene: Scene, offset: number, { pens }: Plot, width: number, height: number): Uint8Array {
  const rgba = new Uint8Array(4 * width * height);
  for (let top = 0; top < height; top += SHADED_ROWS) {
    const area = [0, top, width, Math.min(height, top + SHADED_ROWS)] as const;
    rgba.set(shadedPixels(scene, offset, pens, [width, 0, 0, height, 0, 0], area), 4 * width * top);
  }
  return rgba;
}
