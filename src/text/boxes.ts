/** Where the texts of a page lie in its pixels. */
import type { Bounds } from '../base/geometry/bounds.js';
import { boundsOf, mapped, ringOf } from '../base/geometry/polygon.js';
import type { Limits } from '../base/limits.js';
import type { Page, Plot } from '../kernel/plot.js';
import type { Scene } from '../scene/scene.js';
import { itemOf, type TextBox } from './item.js';
import type { Texts } from './mark.js';
import { inReadingOrder } from './order.js';
import { clipped, cornersOf, transformed } from './rectangle.js';
import { TextWalker } from './walk.js';

interface PlottedView {
  /** `model` or a layout's name. */
  readonly view: string;
  readonly scene: Scene;
  readonly plot: Plot;
}

/** Pixels. Smoothing, and the rounding of a thin stroke to whole pixels, reach this far beyond a pen. */
const FRINGE = 0.5;

export function textBoxes({ scene, plot, view }: PlottedView, texts: Texts | undefined, limits: Limits): TextBox[] {
  const { page, pens } = plot;
  const { frame, transform } = page;
  // With two resolutions, pens are measured in the finer one.
  const reachOf = (styles: readonly number[]): number =>
    styles.reduce((most, style) => Math.max(most, pens[style].width), 0) / 2 + FRINGE;
  const widest = reachOf([...pens.keys()]);
  const placedTexts = new TextWalker(limits).placedTexts(scene, texts, inScene(page, grown(frame, widest)));
  return inReadingOrder(placedTexts).flatMap((placedText) => {
    const { styles } = placedText.leaf;
    if (styles.every((style) => pens[style].opacity === 0)) return [];
    const reach = reachOf(styles);
    // A text just beyond the edge of a tile still leaves the side of its pen there.
    const shown = clipped(transformed(placedText.rectangle, transform), ringOf(grown(frame, reach)));
    if (!shown) return [];
    const corners = cornersOf(shown);
    const [left, top, right, bottom] = grown(boundsOf(corners), reach);
    const box: TextBox['box'] = [
      Math.max(Math.floor(left), frame[0]),
      Math.max(Math.floor(top), frame[1]),
      Math.min(Math.ceil(right), frame[2]),
      Math.min(Math.ceil(bottom), frame[3]),
    ];
    if (box[0] >= box[2] || box[1] >= box[3]) return [];
    const pairs = [0, 2, 4, 6].map((at): [number, number] => [corners[at], corners[at + 1]]);
    return { ...itemOf(placedText, scene, view), box, corners: pairs };
  });
}

function grown([x0, y0, x1, y1]: Bounds, by: number): Bounds {
  return [x0 - by, y0 - by, x1 + by, y1 + by];
}

function inScene({ transform: [a, b, c, d, e, f] }: Page, pixels: Bounds): Bounds {
  const determinant = a * d - b * c;
  const moved = mapped([1, 0, 0, 1, -e, -f], ringOf(pixels));
  return boundsOf(mapped([d / determinant, -b / determinant, -c / determinant, a / determinant, 0, 0], moved));
}
