/** The frame of a specimen sheet: a heading above a grid of labelled cells. Units are millimetres. */
import { BUILT_IN_FONT } from '../../assets/fonts/stand-ins.js';
import { PathWriter } from '../../scene/path.js';
import type { SketchComposer } from '../sketch/composer.js';
import type { TextStyle } from '../sketch/data.js';

export const GRID_COLOR = '#b0b8c0';
const LABEL_COLOR = '#205080';
/** The sheet's width to its height, as in A4 landscape. */
const ASPECT = Math.SQRT2;
/** The built-in font's letters are this wide at most, in heights, but for M and W. */
const LETTER_WIDTH = 1;

/** Its lower left corner. */
export interface Cell {
  readonly x: number;
  readonly y: number;
}

export function rectangle(x: number, y: number, width: number, height: number): Float64Array {
  const path = new PathWriter();
  path.polygon([x, y, x + width, y, x + width, y + height, x, y + height]);
  return path.toArray();
}

/** Shrinks to stay within `width`. */
export function label(
  composer: SketchComposer,
  text: string,
  x: number,
  y: number,
  height: number,
  width: number,
): void {
  const fitted = Math.min(height, width / (LETTER_WIDTH * text.length));
  const style: TextStyle = { height: fitted, font: BUILT_IN_FONT, color: LABEL_COLOR, weight: 0 };
  composer.draw([{ kind: 'text', text: text.replaceAll('^', '^ ').replaceAll('%', '%%%'), x, y, style }]);
}

/** Draws the heading and the grid, and returns the cells in reading order. */
export function drawGrid(
  composer: SketchComposer,
  heading: string,
  count: number,
  width: number,
  height: number,
): Cell[] {
  const columns = Math.min(Math.max(Math.round(Math.sqrt((ASPECT * count * height) / width)), 1), count);
  const size = Math.max((columns * width) / 60, height / 16);
  label(composer, heading, 0, size, size, columns * width);
  return Array.from({ length: count }, (_, i) => {
    const cell = { x: (i % columns) * width, y: -(Math.floor(i / columns) + 1) * height };
    composer.draw([
      { kind: 'stroke', path: rectangle(cell.x, cell.y, width, height), style: { color: GRID_COLOR, weight: 0 } },
    ]);
    return cell;
  });
}
