// Clipping costs the drawing kernels nothing. The scissor takes the polygon's box; for any shape but an upright
// rectangle, the pixels in that box are saved first, and those outside the polygon are put back afterwards.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { pixelFrom, subtract, xOf, yOf } from '../base/vector';
import { measureVertices, pointAt, subpathEnd, VERTEX_SIZE, vertexHigh, vertexLow } from '../curve/polyline';
import { bilevel, bottom, left, right, rowAddress, setScissor, top } from './band';
import { copyBilevelSpan } from './bilevel';
import { dryOffset } from './smooth';
import { findSpans, scanPolygon, spans } from './spans';

/** A stack, as clips nest. Each entry is the rows of a scissor box; an anti-aliased row is wet, then dry. */
const saved = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Narrows the scissor to a polygon's box. Returns whether that is all the clipping it needs. */
export function scissorTo(polygon: Buffer): bool {
  measureVertices(polygon.start, polygon.end);
  setScissor(
    pixelFrom(xOf(vertexLow), left, right),
    pixelFrom(yOf(vertexLow), top, bottom),
    pixelFrom(xOf(vertexHigh), left, right),
    pixelFrom(yOf(vertexHigh), top, bottom),
  );
  return isUprightRectangle(polygon);
}

function isUprightRectangle(polygon: Buffer): bool {
  const last = polygon.end - VERTEX_SIZE;
  if (polygon.size < 4 * VERTEX_SIZE || polygon.size > 5 * VERTEX_SIZE) return false;
  if (subpathEnd(polygon, polygon.start) != last) return false;
  for (let previous = last, at = polygon.start; at <= last; previous = at, at += VERTEX_SIZE) {
    const step = f64x2.abs(subtract(pointAt(at), pointAt(previous)));
    if (xOf(step) > 1e-6 && yOf(step) > 1e-6) return false;
  }
  return true;
}

/** Where the scissor starts in a row, in bytes. */
function savedStart(): usize {
  return bilevel ? left >> 3 : left << 2;
}

/** The bytes of one plane's row within the scissor. */
function savedWidth(): usize {
  return bilevel ? ((right + 7) >> 3) - (left >> 3) : (right - left) << 2;
}

export function savePixels(): void {
  const width = savedWidth();
  for (let y = top; y < bottom; y++) {
    memory.copy(saved.push(width), rowAddress(y) + savedStart(), width);
    if (!bilevel) memory.copy(saved.push(width), rowAddress(y) + savedStart() + dryOffset, width);
  }
}

/** Undoes what was drawn outside the polygon, or inside it if `inverted`. The scissor must be as it was saved. */
export function restorePixels(polygon: Buffer, inverted: bool): void {
  const rowSize = bilevel ? savedWidth() : 2 * savedWidth();
  saved.end -= rowSize * (bottom - top);
  scanPolygon(polygon, top, bottom);
  for (let y = top; y < bottom; y++) {
    const source = saved.end + rowSize * (y - top) - savedStart();
    findSpans(y, false);
    let outsideFrom = left;
    for (let at = spans.start; at < spans.end; at += 8) {
      if (inverted) restoreSpan(y, source, load<i32>(at), load<i32>(at, 4));
      else restoreSpan(y, source, outsideFrom, load<i32>(at));
      outsideFrom = load<i32>(at, 4);
    }
    if (!inverted) restoreSpan(y, source, outsideFrom, right);
  }
}

/** `source` is where the saved row would start if it began at the edge of the page. */
function restoreSpan(y: i32, source: usize, x0: i32, x1: i32): void {
  const row = rowAddress(y);
  if (bilevel) return copyBilevelSpan(row, source, x0, x1);
  const offset: usize = x0 << 2;
  memory.copy(row + offset, source + offset, (x1 - x0) << 2);
  memory.copy(row + offset + dryOffset, source + offset + savedWidth(), (x1 - x0) << 2);
}
