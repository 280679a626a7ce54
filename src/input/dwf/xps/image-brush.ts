/** Fills a shape with the tiles of an ImageBrush. */
import { decodeImage } from '../../../assets/images/decode.js';
import { DamageError } from '../../../base/damage.js';
import type { Bounds } from '../../../base/geometry/bounds.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import type { Painter } from '../painter.js';
import { type Element, numbersIn, type Parts } from '../parts.js';
import { resolutionOf } from './resolution.js';

/** For each page. A few bytes of markup can ask for any number of tiles. */
const MAX_TILES = 100_000;
/** A shape that reaches no further than this share of a tile into the next one does so only by rounding. */
const TILE_TOLERANCE = 0.002;
/** The unit square and a little more, so that rounding leaves no seam between two tiles. */
const TILE_CLIP = [0, 0, 1, 0, 1, 1, 0, 1].map((corner) => 0.5 + (corner - 0.5) * 1.0001);

/** Where and how strongly a brush paints. */
interface Placement {
  /** From the coordinates of the brush to the Scene. */
  readonly matrix: Matrix;
  /** Of the shape, in the coordinates of the brush. */
  bounds(): Bounds;
  readonly opacity: number;
}

export class ImageBrushes {
  private tiles = 0;

  constructor(
    private readonly painter: Painter,
    private readonly parts: Parts,
  ) {}

  /** The caller clips it to the shape. `path` is the part that holds the picture. */
  draw(path: string, { attributes }: Element, { matrix, bounds, opacity }: Placement): void {
    const { painter } = this;
    const image = painter.picture(path, async () => {
      const bytes = this.parts.bytes(path);
      return { ...(await decodeImage(bytes, painter.fonts.resources.pixels)), dpi: resolutionOf(bytes) };
    });
    if (!image) return;
    const [boxX, boxY, boxWidth, boxHeight] = numbersIn(attributes.Viewbox);
    const [x, y, width, height] = numbersIn(attributes.Viewport);
    if (boxHeight === undefined || height === undefined) throw new DamageError('an image brush has no place');
    // The view box is in 96ths of an inch of the picture. Here a tile is the unit square.
    const across = (96 * image.width) / image.dpi.x / boxWidth;
    const down = (96 * image.height) / image.dpi.y / boxHeight;
    const left = -boxX / boxWidth;
    const top = -boxY / boxHeight;
    const isCropped =
      Math.max(-left, left + across - 1) > across / image.width || Math.max(-top, top + down - 1) > down / image.height;

    const mode = attributes.TileMode ?? 'None';
    const [firstColumn, firstRow, endColumn, endRow] =
      mode === 'None' ? [0, 0, 1, 1] : this.tilesIn(bounds(), [x, y, x + width, y + height]);
    for (let row = firstRow; row < endRow; row++) {
      for (let column = firstColumn; column < endColumn; column++) {
        const flipX = mode.includes('X') ? column & 1 : 0;
        const flipY = mode.includes('Y') ? row & 1 : 0;
        const tile = multiply(matrix, [
          flipX ? -width : width,
          0,
          0,
          flipY ? -height : height,
          x + (column + flipX) * width,
          y + (row + flipY) * height,
        ]);
        const draw = (): void => painter.image(image, multiply(tile, [across, 0, 0, down, left, top]), '', opacity);
        if (isCropped) painter.clipped(() => painter.scene.beginPath(tile).polygon(TILE_CLIP), draw);
        else draw();
      }
    }
  }

  /** The columns and rows that cover `shape`, without the last of each. `viewport` is tile 0, 0. */
  private tilesIn(shape: Bounds, viewport: Bounds): number[] {
    const range = shape.map((side, i) => {
      const tiles = (side - viewport[i % 2]) / (viewport[2 + (i % 2)] - viewport[i % 2]);
      return i < 2 ? Math.floor(tiles + TILE_TOLERANCE) : Math.ceil(tiles - TILE_TOLERANCE);
    });
    // A shape that is smaller than the tolerance still lies in a tile.
    for (const axis of [0, 1]) range[2 + axis] = Math.max(range[2 + axis], range[axis] + 1);
    if (!range.every((index) => Math.abs(index) < 2 ** 31)) throw new DamageError('an image brush has no usable size');
    const count = (range[2] - range[0]) * (range[3] - range[1]);
    if (this.tiles + count <= MAX_TILES) {
      this.tiles += count;
      return range;
    }
    this.painter.warnings.add('unsupported-feature', `the tiles of XPS image brushes past ${MAX_TILES} on a page`);
    return [0, 0, 1, 1];
  }
}
