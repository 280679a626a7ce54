// Where on the page glyphs have been traced so far. A fill that lies elsewhere cannot hide any text.
import { clamp, toInteger, xOf, yOf } from '../base/vector';
import { pageHeight, pageWidth } from '../raster/band';

/** Cells along each side of the page. */
const CELLS = 128;
/** A byte for each cell, row by row: 1 if a glyph reaches into it. */
const cells = memory.data(CELLS * CELLS);

export function clearLettered(): void {
  memory.fill(cells, 0, CELLS * CELLS);
}

/** `low` and `high` are the corners of a box, in pixels. */
export function markLettered(low: v128, high: v128): void {
  const first = cellOf(xOf(low), pageWidth);
  const count = max(0, cellOf(xOf(high), pageWidth) - first + 1);
  for (let row = cellOf(yOf(low), pageHeight); row <= cellOf(yOf(high), pageHeight); row++)
    memory.fill(cells + row * CELLS + first, 1, count);
}

export function isLettered(low: v128, high: v128): bool {
  const first = cellOf(xOf(low), pageWidth);
  const last = cellOf(xOf(high), pageWidth);
  for (let row = cellOf(yOf(low), pageHeight); row <= cellOf(yOf(high), pageHeight); row++) {
    for (let column = first; column <= last; column++) if (load<u8>(cells + row * CELLS + column)) return true;
  }
  return false;
}

function cellOf(position: f64, side: i32): i32 {
  return toInteger(clamp(floor((position * CELLS) / side), 0, CELLS - 1)) & (CELLS - 1);
}
