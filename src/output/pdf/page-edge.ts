/** Poppler and MuPDF drop text whose baseline touches the edge of the page, and Poppler then drops a whole line. */
import { type Matrix, multiply } from '../../base/geometry/matrix.js';
import { mapped, ringOf } from '../../base/geometry/polygon.js';
import type { Page } from '../../kernel/plot.js';
import type { TextLine } from '../text/lines.js';

/** In capital heights. MuPDF looks for a glyph that draws nothing at the font's descent below the baseline. */
const DESCENT = 0.4;

/**
 * A line whose baseline leaves the page gets cells of one width on a baseline that does not. Its glyphs stay where they
 * are. `spare` is the room to keep at both ends, in capital heights.
 */
export function withinPage(line: TextLine, { width, height }: Page, spare: number): TextLine {
  const corners = mapped(line.matrix, ringOf([-spare, -DESCENT, line.length + spare, 0]));
  const sideOf = (i: number): number => (i % 2 ? height : width);
  if (corners.every((value, i) => value > 0 && value < sideOf(i))) return line;
  const inset = Math.min(DESCENT * Math.hypot(line.matrix[0], line.matrix[1]), width / 4, height / 4);
  const [x1, y1, x0, y0] = corners.slice(4).map((value, i) => Math.max(inset, Math.min(sideOf(i) - inset, value)));
  const span = line.length + 2 * spare;
  const a = (x1 - x0) / span;
  const b = (y1 - y0) / span;
  // Square, so that the gaps between cells keep their size against the font.
  const matrix: Matrix = [a, b, b, -a, x0 + a * spare, y0 + b * spare];
  if (!(Math.hypot(a, b) > 0.1 * Math.hypot(line.matrix[0], line.matrix[1]))) return line;
  const pitch = line.length / line.cells.length;
  const cells = line.cells.map((cell, i) => ({
    ...cell,
    matrix: multiply(matrix, [1, 0, 0, 1, i * pitch, 0]),
    width: pitch,
    fitsGlyph: false,
  }));
  return { ...line, matrix, cells };
}
