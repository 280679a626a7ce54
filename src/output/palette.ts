/** A page's 256 colours. They follow from its pens, so each band can be indexed before the others are drawn. */
import { BLACK, blend, opaque, type Rgba, sameColor, WHITE } from '../base/color.js';
import type { Plot } from '../kernel/plot.js';
import { bitsPerPixel } from './pixels.js';

const SIZE = 256;
/** With fewer shades of each ink than this, a colour cube does better. */
const MIN_SHADES = 3;
/** A PNG is given a palette to be small, and so many still make a smooth edge. */
const FEW_SHADES = 6;

/** The paper, then shades of each ink; or, for pictures and for many inks, the first inks and a colour cube. */
export function paletteOf({ pens, surface: { paper }, hasPictures, whole }: Plot): Rgba[] {
  const drawn = pens.filter(({ color, opacity }) => opacity > 0 && !sameColor(color, paper));
  const inks = [...new Map(drawn.map(({ color }) => [color.join(), color])).values()];
  const isSmall = whole?.format === 'png' && !hasPictures;
  const shades = Math.min(isSmall ? FEW_SHADES : SIZE, Math.floor((SIZE - 1) / inks.length));
  const colors = [paper];
  if (hasPictures || shades < MIN_SHADES) {
    for (let i = 0; i < 216; i++)
      colors.push([51 * Math.floor(i / 36), 51 * (Math.floor(i / 6) % 6), 51 * (i % 6), 255]);
    colors.push(...inks.slice(0, SIZE - colors.length));
  } else {
    for (const ink of inks) for (let i = shades; i > 0; i--) colors.push(blend(ink, paper, (255 * i) / shades));
  }
  // Crossing lines of several inks are darker than any of them.
  for (let i = 0, spare = Math.min(isSmall ? FEW_SHADES : SIZE, SIZE - colors.length); i < spare; i++)
    colors.push(blend(paper, BLACK, (255 * i) / spare));
  return colors;
}

/** What each value of a pixel stands for; nothing if pixels are colours. */
export function colorMapOf(plot: Plot): Rgba[] {
  const bits = bitsPerPixel(plot);
  if (bits !== 8) return bits === 1 ? [WHITE, BLACK] : [];
  return plot.packing?.indexed ? paletteOf(plot) : Array.from({ length: SIZE }, (_, level) => opaque(level * 0x010101));
}

/** Makes a function from RGB pixels to the indices of their nearest colours. */
export function indexerFor(plot: Plot): (rgb: Uint8Array) => Uint8Array {
  const palette = paletteOf(plot);
  const known = new Map<number, number>();
  const nearest = (key: number): number => {
    const [red, green, blue] = opaque(key);
    let best = 0;
    for (let i = 0, least = Infinity; i < palette.length; i++) {
      const distance = (palette[i][0] - red) ** 2 + (palette[i][1] - green) ** 2 + (palette[i][2] - blue) ** 2;
      if (distance < least) [best, least] = [i, distance];
    }
    known.set(key, best);
    return best;
  };
  return (rgb) => {
    const indices = new Uint8Array(rgb.length / 3);
    for (let i = 0, last = -1, index = 0; i < indices.length; i++) {
      const key = (rgb[3 * i] << 16) | (rgb[3 * i + 1] << 8) | rgb[3 * i + 2];
      if (key !== last) index = known.get((last = key)) ?? nearest(key);
      indices[i] = index;
    }
    return indices;
  };
}
