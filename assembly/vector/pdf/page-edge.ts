// Poppler and MuPDF drop text whose baseline touches the edge of the page, and Poppler then drops a whole line.
import { add, lengthOf, scale, subtract, vector, xOf, yOf } from '../../base/vector';
import { pageSize } from '../page';
import { cells, Line } from '../text/cells';

/** In capital heights. MuPDF looks for a glyph that draws nothing at the font's descent below the baseline. */
const DESCENT: f64 = 0.4;

/**
 * A line whose baseline leaves the page gets cells of one width on a baseline that does not. Its glyphs stay where they
 * are. `spare` is the room to keep at both ends, in capital heights.
 */
export function moveIntoPage(line: Line, spare: f64): void {
  const start = line.toPixels(vector(-spare, 0));
  const end = line.toPixels(vector(line.length + spare, 0));
  const down = scale(line.yAxis, -DESCENT);
  if (isOnPage(start) && isOnPage(end) && isOnPage(add(start, down)) && isOnPage(add(end, down))) return;
  const size = lengthOf(line.xAxis);
  const inset = f64x2.splat(min(DESCENT * size, min(xOf(pageSize()), yOf(pageSize())) / 4));
  const movedStart = f64x2.pmax(inset, f64x2.pmin(subtract(pageSize(), inset), start));
  const movedEnd = f64x2.pmax(inset, f64x2.pmin(subtract(pageSize(), inset), end));
  const xAxis = scale(subtract(movedEnd, movedStart), 1 / (line.length + 2 * spare));
  if (!(lengthOf(xAxis) > 0.1 * size)) return;
  // The axes are square, so that the gaps between cells keep their size against the font.
  line.set(xAxis, vector(yOf(xAxis), -xOf(xAxis)), add(movedStart, scale(xAxis, spare)));
  const pitch = line.length / (line.end - line.first);
  for (let i = line.first; i < line.end; i++) {
    const cell = cells.at(i);
    cell.setMoved(line, (i - line.first) * pitch);
    cell.width = pitch;
    cell.fitsGlyph = false;
  }
}

function isOnPage(point: v128): bool {
  return i64x2.all_true(v128.and(f64x2.gt(point, f64x2.splat(0)), f64x2.lt(point, pageSize())));
}
