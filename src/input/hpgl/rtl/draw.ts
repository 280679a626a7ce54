/** From the rows of a raster to the Scene. */
import { pictureOf } from '../../../assets/images/picture.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { limitError } from '../../../base/limits.js';
import { LINEWORK, NONZERO, STENCIL } from '../../../scene/layout.js';
import { DEFAULT_STYLE, FOREGROUND, PICTURE } from '../../../scene/scene.js';
import { MAX_PIXELS } from '../budget.js';
import { WHITE } from '../pens.js';
import type { Plotter } from '../plotter.js';
import { rowReader } from './colors.js';
import { rectanglesOf, sample } from './pixels.js';
import type { Raster } from './raster.js';

const LAYER = 'Raster';
/** A rectangle takes as much memory as this many pixels of a picture. */
const RECTANGLE_PIXELS = 20;
const MAX_RECTANGLES = 1 << 21;
/** Smaller rasters are always pictures, which shrink more smoothly. */
const SMALL_PIXELS = 1 << 22;
/** Rectangles in one fill. A band flattens the whole of each fill that it meets. */
const BATCH = 64;
/** Pixels. A fill that rounding left thinner than a pixel would be widened as a sliver. */
const SLACK = 1e-4;

/** `matrix` is from pixels to the Scene. White is left out unless the raster is `opaque`. */
export function drawRaster(
  plotter: Plotter,
  raster: Raster,
  palette: readonly number[],
  matrix: Matrix,
  opaque: boolean,
): void {
  const { page, equipment } = plotter;
  const { budget, reduction } = equipment;
  const { format } = raster;
  const skipsZeros = !opaque && format.bits < 24 && palette[0] === WHITE;
  const rows = skipsZeros ? raster.rows.filter(({ planes }) => planes.some(({ length }) => length > 0)) : raster.rows;
  if (rows.length === 0 || raster.width === 0) return;
  const inked = { rows, width: raster.width, top: rows[0].y, height: rows.at(-1)!.y + rows.at(-1)!.count - rows[0].y };
  const pixels = inked.width * inked.height;
  const isBilevel =
    skipsZeros && format.bits === 1 && palette[1] === 0 && rows.every(({ planes }) => planes.length === 1);
  const style = page.scene.addStyle({
    ...DEFAULT_STYLE,
    weight: 0,
    layer: LAYER,
    color: isBilevel ? FOREGROUND : PICTURE,
  });

  const most = Math.min(pixels / RECTANGLE_PIXELS, MAX_RECTANGLES);
  const rectangles = isBilevel && pixels > SMALL_PIXELS ? rectanglesOf(inked, most) : undefined;
  if (rectangles) {
    budget.unpack(26 * rectangles.length);
    for (let first = 0; first < rectangles.length; first += 4 * BATCH) {
      const path = page.scene.beginPath(matrix);
      for (let at = first; at < Math.min(first + 4 * BATCH, rectangles.length); at += 4) {
        const [left, top] = [rectangles[at], rectangles[at + 1]];
        const [right, bottom] = [rectangles[at + 2] + SLACK, rectangles[at + 3] + SLACK];
        path.polygon([left, top, right, top, right, bottom, left, bottom]);
      }
      page.scene.fill(style, LINEWORK | NONZERO);
    }
    return;
  }

  budget.pixels += pixels;
  // As with other images, one of few bits a pixel may be larger.
  const work = (budget.decoded += pixels * Math.min(1, (rows[0].planes.length * format.bits) / 16));
  if (work > budget.limits.maxImagePixels)
    throw limitError(budget.limits, 'maxImagePixels', `the plot's rasters have ${budget.pixels} pixels or more`);
  // The plot is then read again, with a reduction.
  if (reduction === 1 && budget.pixels > MAX_PIXELS) return;
  if (reduction > 1) page.warnings.add('reduced-image', 'a raster');
  const picture = pictureOf(sample(inked, rowReader(format, palette), reduction, opaque));
  const placed = multiply(matrix, [inked.width, 0, 0, inked.height, 0, inked.top]);
  page.scene.image(style, placed, picture, isBilevel ? STENCIL : 0);
}
