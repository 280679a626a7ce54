// Traces the items that a vector format can hold as they are. The rest are drawn as usual, into `record.ts`.
import { CAP_TRIANGLE } from '../../src/kernel/constants';
import { FILLED, TRACE_FILL, TRACE_GLYPH, TRACE_IMAGE, TRACE_STROKE } from '../../src/kernel/trace-layout';
import { FILL, GLYPHS, IMAGE, LINEWORK, NONZERO, RIBBON, SHADED, STENCIL, STROKE } from '../../src/scene/layout';
import { dataIndexOf, numberAt } from '../base/data';
import { mappedHigh, mappedLow, MATRIX_SIZE, origin, prependMatrix } from '../base/transform';
import { xAxis, yAxis } from '../base/transform';
import { cross, disjoint, greater, lengthOf } from '../base/vector';
import { pageHeight, pageWidth, scissorHigh, scissorLow } from '../raster/band';
import { crowdedStrength, pen } from '../raster/pen';
import { glyphBox, glyphOf, isFilled, moveToGlyph } from '../stroke/glyphs';
import { PLACEMENT_SIZE, ROOMY_HEIGHT } from '../stroke/glyphs';
import { itemBox } from '../walk/boxes';
import { drawItem, flattenForPage, line } from '../walk/draw';
import { Item, itemAt } from '../walk/scene';
import { clearLettered, isLettered, markLettered } from './lettered';
import { forgetOutlines, outlineOf } from './outlines';
import { putPath } from './path';
import { beginShape, putNumber, putPoint, putPolygon, setTracePen } from './record';

let onlyText = false;

/** With `only`, the trace has just the glyphs, and the fills, wide polylines and pictures that may lie over them. */
export function beginTrace(only: bool): void {
  onlyText = only;
  clearLettered();
  forgetOutlines();
}

/** May change the current transform. */
export function traceItem(index: i32, dashFactor: f64): void {
  const item = itemAt(index);
  const kind = item.kind;
  setTracePen(item.reference);
  if (kind == GLYPHS) return traceGlyphs(item.reference, item.start, item.end);
  if (onlyText && !mayHideText(kind, itemBox(index))) return;
  if (kind == IMAGE) return traceImage(item);
  const isNear = isNearPage(itemBox(index));
  if (kind == FILL) beginShape(TRACE_FILL, item.flags & NONZERO ? 1 : 0, !(item.flags & LINEWORK));
  else if (kind == STROKE && pen.dash < 0 && pen.cap != CAP_TRIANGLE && isNear)
    beginShape(TRACE_STROKE, pen.width, true);
  else return drawItem(item, dashFactor);
  if (isNear) return putPath(item.start, item.end, scissorLow(pen.width), scissorHigh(pen.width));
  flattenForPage(item.start, item.end, 1, false);
  putPolygon(line);
}

function mayHideText(kind: i32, box: usize): bool {
  return (kind == FILL || kind == RIBBON || kind == IMAGE) && isLettered(mappedLow(box), mappedHigh(box));
}

/** Viewers lose their precision on a curve that is much larger than the page. */
function isNearPage(box: usize): bool {
  const margin = <f64>max(pageWidth, pageHeight);
  const within = v128.and(f64x2.gt(mappedLow(box), scissorLow(margin)), f64x2.lt(mappedHigh(box), scissorHigh(margin)));
  return i64x2.all_true(within);
}

/** However small, letters keep their shape, because the reader can zoom in. Their pen gets thinner, not paler. */
function traceGlyphs(penIndex: i32, start: usize, end: usize): void {
  prependMatrix(start);
  const height = abs(cross(xAxis, yAxis)) / greater(lengthOf(xAxis), 1e-300);
  const width = pen.width * crowdedStrength(height, ROOMY_HEIGHT);
  const runOrigin = origin;
  for (let at = start + MATRIX_SIZE; at < end; at += PLACEMENT_SIZE) {
    const glyph = glyphOf(at);
    moveToGlyph(at, runOrigin);
    const box = glyphBox(glyph);
    if (disjoint(mappedLow(box), mappedHigh(box), scissorLow(width), scissorHigh(width))) continue;
    if (onlyText) markLettered(mappedLow(box), mappedHigh(box));
    const position = origin;
    const outline = outlineOf(glyph);
    putNumber(TRACE_GLYPH);
    putNumber(penIndex);
    putNumber(isFilled(glyph) ? FILLED : width);
    putNumber(outline);
    putNumber(dataIndexOf(at));
    putPoint(v128.load(at, 8));
    putPoint(position);
  }
}

function traceImage(item: Item): void {
  prependMatrix(item.start);
  putNumber(TRACE_IMAGE);
  putNumber(item.reference);
  putNumber(item.flags & (STENCIL | SHADED));
  putPoint(xAxis);
  putPoint(yAxis);
  putPoint(origin);
  for (let i = 6; i < 9; i++) putNumber(numberAt(item.start, i));
}
