// The box around an item, through the current transform. A loose box holds the item and is cheap; a tight one
// follows its curves.
import { CAP_BUTT, JOIN_MITER, MITER_LIMIT } from '../../src/kernel/constants';
import { ARC_TO, CLOSE, CLOSED, CUBIC_TO, GLYPHS, HATCH, LINE, MARKER, NURBS } from '../../src/scene/layout';
import { IMAGE, RIBBON, RIBBON_VERTEX_LENGTH } from '../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { integerAt, numberAt, skip } from '../base/data';
import { mapPoint, mappedHigh, mappedLow, mapVector, MATRIX_SIZE, origin, prependMatrix } from '../base/transform';
import { xAxis, yAxis } from '../base/transform';
import { add, greater, lengthOf, scale, subtract, toInteger, xOf, yOf } from '../base/vector';
import { cubicExtreme } from '../curve/cubic';
import { flattenPath } from '../curve/flatten';
import { nurbsEnd, nurbsPoints } from '../curve/nurbs';
import { measureVertices, VERTEX_SIZE, vertexHigh, vertexLow } from '../curve/polyline';
import { setPrecision } from '../curve/precision';
import { flattenRibbon } from '../curve/ribbon';
import { glyphBox, glyphEnd, glyphOf, glyphPath, moveToGlyph, PLACEMENT_SIZE } from '../stroke/glyphs';
import { outline, traceOutline } from '../stroke/outline';
import { Item } from './scene';

/** A tight box is right to this share of the item's size. */
const TIGHTNESS: f64 = 1e-5;

const UNIT_SQUARE = memory.data<f64>([0, 0, 1, 1]);

export let boxLow = f64x2.splat(0);
export let boxHigh = f64x2.splat(0);

const line = changetype<Buffer>(memory.data(BUFFER_SIZE));

function clearBox(): void {
  boxLow = f64x2.splat(Infinity);
  boxHigh = f64x2.splat(-Infinity);
}

function include(low: v128, high: v128): void {
  boxLow = f64x2.pmin(boxLow, low);
  boxHigh = f64x2.pmax(boxHigh, high);
}

function includePoint(point: v128): void {
  include(point, point);
}

/** Sets the box to that of anything but an instance or a ray. May change the current transform. */
export function measureItem(item: Item, tight: bool): void {
  const kind = item.kind;
  const start = item.start;
  if (kind == LINE || kind == MARKER) {
    boxLow = boxHigh = mapPoint(v128.load(start));
    if (kind == LINE) includePoint(mapPoint(v128.load(start, 16)));
  } else if (kind == GLYPHS) {
    measureGlyphs(start, item.end, tight);
  } else if (kind == RIBBON) {
    measureRibbon(start, item.end, (item.flags & CLOSED) != 0, tight);
  } else if (kind == IMAGE) {
    prependMatrix(start);
    boxLow = mappedLow(UNIT_SQUARE);
    boxHigh = mappedHigh(UNIT_SQUARE);
  } else if (kind == HATCH) {
    measurePath(skip(start, 1), skip(start, 1 + integerAt(start, 0)), tight);
  } else {
    measurePath(start, item.end, tight);
  }
}

export function measurePath(start: usize, end: usize, tight: bool): void {
  clearBox();
  let exact = true;
  let pen = f64x2.splat(0);
  for (let at = start; at < end;) {
    const verb = toInteger(load<f64>(at));
    at = skip(at, 1);
    if (verb == CLOSE) continue;
    if (verb == NURBS) {
      const next = nurbsEnd(at);
      for (at = nurbsPoints(at); at < next; at = skip(at, 3)) includePoint((pen = mapPoint(v128.load(at))));
      exact = false;
      continue;
    }
    if (verb == ARC_TO) {
      const centre = mapPoint(v128.load(at));
      includeArc(
        centre,
        subtract(pen, centre),
        mapVector(v128.load(at, 16)),
        numberAt(at, 4),
        mapPoint(v128.load(at, 40)),
      );
      at = skip(at, 5);
    } else if (verb == CUBIC_TO) {
      const first = mapPoint(v128.load(at));
      const second = mapPoint(v128.load(at, 16));
      at = skip(at, 4);
      includePoint(tight ? cubicExtreme(pen, first, second, mapPoint(v128.load(at)), 1) : first);
      includePoint(tight ? cubicExtreme(pen, first, second, mapPoint(v128.load(at)), -1) : second);
    }
    pen = mapPoint(v128.load(at));
    includePoint(pen);
    at = skip(at, 2);
  }
  if (!tight || exact) return;
  prepareFlattening();
  flattenPath(line, start, end);
  takeBoxOf(line);
}

/** Includes each extreme of the ellipse that the arc passes. */
function includeArc(centre: v128, u: v128, v: v128, sweep: f64, end: v128): void {
  const reach = f64x2.sqrt(add(f64x2.mul(u, u), f64x2.mul(v, v)));
  if (sweep > 2 * Math.PI - 1e-6) return include(subtract(centre, reach), add(centre, reach));
  // Along each axis, the arc leaves with the velocity v and arrives with this one.
  const arrival = subtract(scale(v, Math.cos(sweep)), scale(u, Math.sin(sweep)));
  const zero = f64x2.splat(0);
  const risesAtStart = f64x2.ge(v, zero);
  const risesAtEnd = f64x2.ge(arrival, zero);
  // Up to half a turn it passes an extreme only by turning back. A longer arc misses one only by turning at the other.
  const turnsAtHigh = v128.andnot(risesAtStart, risesAtEnd);
  const turnsAtLow = v128.andnot(risesAtEnd, risesAtStart);
  const passesHigh = sweep > Math.PI ? v128.not(turnsAtLow) : turnsAtHigh;
  const passesLow = sweep > Math.PI ? v128.not(turnsAtHigh) : turnsAtLow;
  include(v128.bitselect(subtract(centre, reach), end, passesLow), v128.bitselect(add(centre, reach), end, passesHigh));
}

function measureGlyphs(start: usize, end: usize, tight: bool): void {
  prependMatrix(start);
  const runOrigin = origin;
  clearBox();
  for (let at = start + MATRIX_SIZE; at < end; at += PLACEMENT_SIZE) {
    const glyph = glyphOf(at);
    const low = boxLow;
    const high = boxHigh;
    moveToGlyph(at, runOrigin);
    if (tight) measurePath(glyphPath(glyph), glyphEnd(glyph), true);
    else include(mappedLow(glyphBox(glyph)), mappedHigh(glyphBox(glyph)));
    include(low, high);
  }
}

function measureRibbon(start: usize, end: usize, closed: bool, tight: bool): void {
  prependMatrix(start);
  clearBox();
  const first = start + MATRIX_SIZE;
  const stretch = add(f64x2.abs(xAxis), f64x2.abs(yAxis));
  for (let at = first; at < end; at = skip(at, RIBBON_VERTEX_LENGTH)) {
    const next = skip(at, RIBBON_VERTEX_LENGTH);
    const from = v128.load(at);
    const to = v128.load(next < end ? next : closed ? first : at);
    const bulge = abs(numberAt(at, 2)) * lengthOf(subtract(to, from)) * 0.5;
    const margin = scale(stretch, bulge + greater(numberAt(at, 3), numberAt(at, 4)) * 0.5 * MITER_LIMIT);
    include(
      subtract(f64x2.pmin(mapPoint(from), mapPoint(to)), margin),
      add(f64x2.pmax(mapPoint(from), mapPoint(to)), margin),
    );
  }
  if (!tight) return;
  prepareFlattening();
  flattenRibbon(line, first, end, closed);
  if (!line.size) return clearBox();
  traceOutline(line.start, line.end - VERTEX_SIZE, closed, CAP_BUTT, JOIN_MITER);
  takeBoxOf(outline);
}

/** Takes the precision from the loose box. */
function prepareFlattening(): void {
  const size = subtract(boxHigh, boxLow);
  setPrecision(greater(greater(xOf(size), yOf(size)) * TIGHTNESS, 1e-300), boxLow, boxHigh, false);
}

function takeBoxOf(vertices: Buffer): void {
  measureVertices(vertices.start, vertices.end);
  boxLow = vertexLow;
  boxHigh = vertexHigh;
}
