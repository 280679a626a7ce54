// Draws one item that is not an instance, with the current pen and transform.
import { MITER_LIMIT } from '../../src/kernel/constants';
import { BOTH_WAYS, CLOSED, DASH_EACH_SEGMENT, FILL, GLYPHS, HATCH, LINE, LINEWORK } from '../../src/scene/layout';
import { IMAGE, NONZERO, RAY, RIBBON, SHADED, STENCIL, STROKE } from '../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { dataAt, integerAt, numberAt, skip } from '../base/data';
import { mapPoint, mapVector, MATRIX_SIZE, prependMatrix, setTransform } from '../base/transform';
import { add, dot, greater, lengthOf, lesser, scale, subtract, vector, xOf, yOf } from '../base/vector';
import { flattenPath } from '../curve/flatten';
import { addVertex, CORNER, measureVertices, STARTS, subpathEnd, VERTEX_SIZE } from '../curve/polyline';
import { vertexAt, vertexHigh, vertexLow } from '../curve/polyline';
import { PIXEL_TOLERANCE, setPrecision } from '../curve/precision';
import { flattenRibbon } from '../curve/ribbon';
import { drawHatch } from '../hatch/hatch';
import { bilevel, pageHeight, pageWidth, scissorHigh, scissorLow } from '../raster/band';
import { drawCapsule } from '../raster/capsule';
import { fillPolygon } from '../raster/fill';
import { drawImage } from '../raster/image';
import { drawShaded } from '../raster/shaded';
import { paintArea, paintLines, pen } from '../raster/pen';
import { markReach, strokeLine } from '../stroke/dash';
import { drawGlyph, drawGlyphRun } from '../stroke/glyphs';
import { drawCapsules, penIsRound } from '../stroke/solid';
import { Item } from './scene';

/** Pixels. A fill narrower than the cell of the halftone screen could miss all its dots, so it is solid. */
const HALFTONE_CELL: f64 = 8;

export const line = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** The height of the scene, in pixels, which markers take their size from. */
let markerUnit: f64 = 0;

export function setMarkerUnit(pixels: f64): void {
  markerUnit = pixels;
}

/** Flattens for the page rather than for the band, where the rest of the path affects the band's pixels. */
export function flattenForPage(start: usize, end: usize, margin: f64, lengthMatters: bool): void {
  const low = f64x2.splat(-margin);
  setPrecision(PIXEL_TOLERANCE, low, subtract(vector(<f64>pageWidth, <f64>pageHeight), low), lengthMatters);
  flattenPath(line, start, end);
}

/** May change the current transform. */
export function drawItem(item: Item, dashFactor: f64): void {
  const kind = item.kind;
  const start = item.start;
  if (kind == LINE) drawSegment(mapPoint(v128.load(start)), mapPoint(v128.load(start, 16)), dashFactor);
  else if (kind == STROKE) drawStroke(item, dashFactor);
  else if (kind == GLYPHS) drawGlyphRun(start, item.end);
  else if (kind == FILL) drawFill(item);
  else if (kind == RIBBON) drawRibbon(item, dashFactor);
  else if (kind == HATCH) drawPattern(start, item.end, (item.flags & NONZERO) != 0);
  else if (kind == RAY) drawRay(item, dashFactor);
  else if (kind == IMAGE && item.flags & SHADED) drawShaded(start);
  else if (kind == IMAGE) drawImage(start, (item.flags & STENCIL) != 0);
  else drawMarker(start);
}

/** How far the pen's ink can lie from its line. */
function penReach(dashFactor: f64): f64 {
  return pen.width * 0.5 * (penIsRound() ? 1 : MITER_LIMIT) + 1 + markReach(dashFactor);
}

function drawSegment(from: v128, to: v128, dashFactor: f64): void {
  if (pen.dash < 0 && penIsRound()) {
    paintLines(1);
    drawCapsule(from, to, pen.width * 0.5);
    return;
  }
  line.clear();
  addVertex(line, from, STARTS);
  addVertex(line, to, CORNER);
  setPrecision(PIXEL_TOLERANCE, f64x2.splat(-Infinity), f64x2.splat(Infinity), false);
  strokeLine(line, false, false, dashFactor, penReach(dashFactor));
}

function drawStroke(item: Item, dashFactor: f64): void {
  const reach = penReach(dashFactor);
  if (pen.dash < 0 && penIsRound()) {
    setPrecision(PIXEL_TOLERANCE, scissorLow(reach), scissorHigh(reach), false);
    flattenPath(line, item.start, item.end);
  } else {
    flattenForPage(item.start, item.end, reach, pen.dash >= 0);
  }
  strokeLine(line, false, (item.flags & DASH_EACH_SEGMENT) != 0, dashFactor, reach);
}

function drawFill(item: Item): void {
  flattenForPage(item.start, item.end, 1, false);
  let narrowest = Infinity;
  if (bilevel) {
    measureVertices(line.start, line.end);
    narrowest = lesser(xOf(vertexHigh) - xOf(vertexLow), yOf(vertexHigh) - yOf(vertexLow));
  }
  if (item.flags & LINEWORK || narrowest < HALFTONE_CELL) paintLines(1);
  else paintArea();
  fillPolygon(line, (item.flags & NONZERO) != 0);
  // A sliver can lie between the pixel centres.
  if (narrowest >= 1) return;
  for (let first = line.start; first < line.end; first = subpathEnd(line, first) + VERTEX_SIZE) {
    drawCapsules(first, subpathEnd(line, first), 0.5);
  }
}

function drawRibbon(item: Item, dashFactor: f64): void {
  prependMatrix(item.start);
  setPrecision(PIXEL_TOLERANCE, f64x2.splat(-Infinity), f64x2.splat(Infinity), false);
  flattenRibbon(line, item.start + MATRIX_SIZE, item.end, (item.flags & CLOSED) != 0);
  let widest: f64 = 0;
  for (let at = line.start; at < line.end; at += VERTEX_SIZE) widest = greater(widest, lengthOf(vertexAt(at).rib));
  const reach = widest * MITER_LIMIT + penReach(dashFactor);
  strokeLine(line, true, (item.flags & DASH_EACH_SEGMENT) != 0, dashFactor, reach);
}

function drawPattern(start: usize, end: usize, nonzero: bool): void {
  const families = skip(start, 1 + integerAt(start, 0));
  flattenForPage(skip(start, 1), families, pen.width + 1, false);
  drawHatch(line, families, end, nonzero);
}

/** Draws a ray as a segment that ends well off the page, and a whole number of periods from its base. */
function drawRay(item: Item, dashFactor: f64): void {
  const base = mapPoint(v128.load(item.start));
  const heading = mapVector(v128.load(item.start, 16));
  if (!(lengthOf(heading) > 0)) return;
  const direction = scale(heading, 1 / lengthOf(heading));
  const page = vector(<f64>pageWidth, <f64>pageHeight);
  const nearest = dot(subtract(scale(page, 0.5), base), direction);
  const period = pen.dash < 0 ? 1 : greater(numberAt(dataAt(pen.dash), 0) * pen.dashScale * dashFactor, 1e-3);
  const reach = lengthOf(page) + penReach(dashFactor);
  let from = floor((nearest - reach) / period) * period;
  const to = ceil((nearest + reach) / period) * period;
  if (!(item.flags & BOTH_WAYS)) from = greater(from, 0);
  if (from < to) drawSegment(add(base, scale(direction, from)), add(base, scale(direction, to)), dashFactor);
}

function drawMarker(start: usize): void {
  const size = numberAt(start, 3) * markerUnit;
  setTransform(vector(size, 0), vector(0, -size), mapPoint(v128.load(start)));
  drawGlyph(dataAt(integerAt(start, 2)), 1);
}
