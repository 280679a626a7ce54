import { Buffer } from '../base/arena';
import { disjoint, pixelFrom, yOf } from '../base/vector';
import { measureVertices, pointAt, subpathEnd, VERTEX_SIZE, vertexHigh, vertexLow } from '../curve/polyline';
import { tracePolygon, tracing } from '../trace/record';
import { bilevel, bottom, markDirty, rowAddress, scissorHigh, scissorLow, top } from './band';
import { paintSpan } from './bilevel';
import { accumulateEdge, sweepCells } from './cells';
import { nestingWeight, prepareNesting } from './nesting';
import { findSpans, scanPolygon, spans } from './spans';

/** Fills with the current paint, by the nonzero or the even-odd rule. Every subpath counts as closed. */
export function fillPolygon(polygon: Buffer, nonzero: bool): void {
  measureVertices(polygon.start, polygon.end);
  if (disjoint(vertexLow, vertexHigh, scissorLow(0), scissorHigh(0))) return;
  if (tracing) return tracePolygon(polygon, nonzero);
  const first = pixelFrom(yOf(vertexLow) - 1, top, bottom);
  const end = pixelFrom(yOf(vertexHigh) + 1, top, bottom);
  if (bilevel) {
    fillSpans(polygon, first, end, nonzero);
  } else {
    accumulatePolygon(polygon, !nonzero && prepareNesting(polygon));
    sweepCells(first, end, nonzero);
  }
}

function fillSpans(polygon: Buffer, first: i32, end: i32, nonzero: bool): void {
  scanPolygon(polygon, first, end);
  for (let y = first; y < end; y++) {
    findSpans(y, nonzero);
    markDirty(y);
    for (let at = spans.start; at < spans.end; at += 8) {
      inline.always(paintSpan(rowAddress(y), y, load<i32>(at), load<i32>(at, 4)));
    }
  }
}

function accumulatePolygon(polygon: Buffer, nested: bool): void {
  for (let first = polygon.start; first < polygon.end;) {
    const last = subpathEnd(polygon, first);
    measureVertices(first, last + VERTEX_SIZE);
    if (!disjoint(vertexLow, vertexHigh, scissorLow(0), scissorHigh(0))) {
      const weight = nested ? nestingWeight(first, last) : 1;
      for (let previous = last, at = first; at <= last; previous = at, at += VERTEX_SIZE) {
        accumulateEdge(pointAt(previous), pointAt(at), weight);
      }
    }
    first = last + VERTEX_SIZE;
  }
}
