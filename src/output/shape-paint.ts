/** What the shapes of a trace are painted with: the colours of pens, and the pixels of pictures. */
import { BLACK, blend, luma, type Rgba, WHITE } from '../base/color.js';
import { decodeWhole } from '../kernel/pictures.js';
import type { Plot } from '../kernel/plot.js';
import { shadedPixels } from '../kernel/plotter.js';
import { SHADED, STENCIL } from '../scene/layout.js';
import type { Picture, Scene } from '../scene/scene.js';

const [MAX_SHADED_PIXELS, MAX_SHADED_SIDE, SHADED_ROWS] = [4e6, 8192, 32];

/** In mono, an area is the grey that its halftone would give. Nothing can erase, so a mask on no paper is white. */
export function colorOf({ pens, surface, whole }: Plot, index: number, isArea: boolean): Rgba {
  const { color, tone } = pens[index];
  if (!whole?.mono) return color;
  const paper = surface.paper[3] > 0 ? surface.paper : WHITE;
  return blend(luma(paper) < 128 ? WHITE : BLACK, paper, 255 * (isArea ? tone : Math.ceil(tone)));
}

export interface PlacedImage {
  /** From the unit square, y down. */
  readonly matrix: readonly number[];
  readonly width: number;
  readonly height: number;
  /** The same for the same pixels. */
  readonly key: string;
  /** RGBA, not premultiplied. */
  pixels(): Uint8Array;
  /** From 0 to 1, at a point of the unit square. Shaded faces give 0, since the text behind them is clipped. */
  alphaAt(u: number, v: number): number;
}

export function placedImage(scene: Scene, plot: Plot, numbers: readonly number[]): PlacedImage {
  const [index, flags, a, b, c, d, e, f, , , offset] = numbers;
  const [width, height] = flags & SHADED ? shadedSize(Math.hypot(a, b), Math.hypot(c, d)) : numbers.slice(8);
  const stencil = flags & STENCIL;
  const color = colorOf(plot, index, false);

  const pixels = (): Uint8Array => {
    const rgba =
      flags & SHADED ? shadedImage(scene, offset, plot, width, height) : decodeWhole(scene.pictures![offset]);
    const gray = plot.gray || plot.whole?.mono;
    for (let at = 0; at < rgba.length; at += 4) {
      const alpha = rgba[at + 3];
      for (let i = 0; i < 3 && (stencil || alpha < 255); i++)
        rgba[at + i] = stencil ? color[i] : Math.min(255, (255 * rgba[at + i]) / (alpha || 1));
      if (gray) rgba.fill(luma([rgba[at], rgba[at + 1], rgba[at + 2], alpha]), at, at + 3);
    }
    return rgba;
  };
  return {
    matrix: [a, b, c, d, e, f],
    width,
    height,
    key: `${offset} ${width} ${stencil ? color.join() : ''}`,
    pixels,
    alphaAt(u, v) {
      if (flags & SHADED || !(u >= 0 && u < 1 && v >= 0 && v < 1)) return 0;
      return alphasOf(scene.pictures![offset])[Math.floor(v * height) * width + Math.floor(u * width)] / 255;
    },
  };
}

/** A picture may be placed many times, and is asked about every glyph beneath it. */
const knownAlphas = new WeakMap<Picture, Uint8Array>();

function alphasOf(picture: Picture): Uint8Array {
  let alphas = knownAlphas.get(picture);
  if (!alphas) {
    const rgba = decodeWhole(picture);
    alphas = new Uint8Array(rgba.length / 4);
    for (let i = 0; i < alphas.length; i++) alphas[i] = rgba[4 * i + 3];
    knownAlphas.set(picture, alphas);
  }
  return alphas;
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
