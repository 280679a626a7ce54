// The pixels whose centres lie inside a polygon, row by row. Polygons that abut share none and skip none.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { pixelFrom, toInteger, xOf, yOf } from '../base/vector';
import { pointAt, subpathEnd, VERTEX_SIZE } from '../curve/polyline';
import { left, right } from './band';
import { addCrossing, beginCrossings, changesSide, crossings, sortCrossings, windingStep } from './crossings';

/** Pairs of i32 from `findSpans`: the first pixel of a span and the one after its last. */
export const spans = changetype<Buffer>(memory.data(BUFFER_SIZE));

let firstRow = 0;
let endRow = 0;

/** Prepares rows `first` up to `end`. Every subpath counts as closed. */
export function scanPolygon(polygon: Buffer, first: i32, end: i32): void {
  firstRow = first;
  endRow = end;
  beginCrossings(end - first);
  for (let start = polygon.start; start < polygon.end;) {
    const last = subpathEnd(polygon, start);
    for (let previous = last; start <= last; previous = start, start += VERTEX_SIZE) {
      scanEdge(pointAt(previous), pointAt(start));
    }
  }
}

/** A crossing is stored as twice its column, plus one if the edge runs down. */
function scanEdge(from: v128, to: v128): void {
  const downward = yOf(from) < yOf(to);
  const a = downward ? from : to;
  const b = downward ? to : from;
  const first = pixelFrom(yOf(a), firstRow, endRow);
  const end = pixelFrom(yOf(b), firstRow, endRow);
  if (first == end) return;
  const slope = (xOf(b) - xOf(a)) / (yOf(b) - yOf(a));
  for (let y = first; y < end; y++) {
    const column = pixelFrom(xOf(a) + (<f64>y + 0.5 - yOf(a)) * slope, left, right);
    inline.always(addCrossing(y - firstRow, <f64>(2 * column + <i32>downward)));
  }
}

export function findSpans(y: i32, nonzero: bool): void {
  sortCrossings(y - firstRow);
  let out = inline.always(spans.reset(crossings.size));
  let winding = 0;
  for (let at = crossings.start; at < crossings.end; at += 8) {
    const crossing = toInteger(load<f64>(at));
    const before = winding;
    winding += inline.always(windingStep(crossing));
    store<i32>(out, crossing >> 1);
    out += (<usize>inline.always(changesSide(before, winding, nonzero))) << 2;
  }
  spans.end = out;
}
