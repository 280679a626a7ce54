// Runs of glyphs, as `GLYPHS` in src/scene/layout.ts describes them.
import { GLYPH_HEADER_LENGTH } from '../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { dataAt, numberAt, skip } from '../base/data';
import { mapPoint, mappedHigh, mappedLow, MATRIX_SIZE, origin, prependMatrix } from '../base/transform';
import { setTransform, xAxis, yAxis } from '../base/transform';
import { add, clamp, combine, cross, disjoint, greater, lengthOf, toInteger, vector } from '../base/vector';
import { flattenPath } from '../curve/flatten';
import { STARTS, pointAt, VERTEX_SIZE, vertexAt } from '../curve/polyline';
import { PIXEL_TOLERANCE, setPrecision } from '../curve/precision';
import { scissorHigh, scissorLow } from '../raster/band';
import { drawCapsule } from '../raster/capsule';
import { fillPolygon } from '../raster/fill';
import { crowdedStrength, paintLines, pen } from '../raster/pen';

/** A run's entry for one glyph: its offset in the data, x and y. */
export const PLACEMENT_SIZE: usize = 24;

/** Pixels. Letters with lower capitals than this have no shape left, and become a bar of their tone. */
const LEGIBLE_HEIGHT: f64 = 2;
/** Pixels. From this height on, strokes of a whole pixel leave the letters open. */
export const ROOMY_HEIGHT: f64 = 7;
/** Typical of Latin text: the length of its strokes for each unit of its width, and the share that outlines ink. */
const STROKE_LENGTH: f64 = 2.7;
const OUTLINE_TONE: f64 = 0.4;

const line = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function glyphOf(placement: usize): usize {
  return dataAt(toInteger(load<f64>(placement)));
}

export function glyphBox(glyph: usize): usize {
  return skip(glyph, 2);
}

export function glyphPath(glyph: usize): usize {
  return skip(glyph, GLYPH_HEADER_LENGTH);
}

export function glyphEnd(glyph: usize): usize {
  return skip(glyphPath(glyph), toInteger(load<f64>(glyph)));
}

export function isFilled(glyph: usize): bool {
  return numberAt(glyph, 1) != 0;
}

/** Moves the current transform's origin to a glyph of the run whose own origin is `runOrigin`. */
export function moveToGlyph(placement: usize, runOrigin: v128): void {
  setTransform(xAxis, yAxis, add(runOrigin, combine(xAxis, yAxis, v128.load(placement, 8))));
}

/** Changes the current transform and the paint. */
export function drawGlyphRun(start: usize, end: usize): void {
  const first = start + MATRIX_SIZE;
  if (first == end) return;
  prependMatrix(start);
  const height = abs(cross(xAxis, yAxis)) / greater(lengthOf(xAxis), 1e-300);
  if (height < LEGIBLE_HEIGHT && drawBars(first, end, height)) return;
  const strokeStrength = crowdedStrength(height, ROOMY_HEIGHT);
  const runOrigin = origin;
  for (let at = first; at < end; at += PLACEMENT_SIZE) {
    moveToGlyph(at, runOrigin);
    drawGlyph(glyphOf(at), strokeStrength);
  }
}

/** Draws one glyph at the current transform. */
export function drawGlyph(glyph: usize, strokeStrength: f64): void {
  const radius = pen.width * 0.5;
  const low = scissorLow(radius + 1);
  const high = scissorHigh(radius + 1);
  if (disjoint(mappedLow(glyphBox(glyph)), mappedHigh(glyphBox(glyph)), low, high)) return;
  setPrecision(PIXEL_TOLERANCE, low, high, false);
  flattenPath(line, glyphPath(glyph), glyphEnd(glyph));
  if (isFilled(glyph)) {
    paintLines(1);
    fillPolygon(line, true);
    return;
  }
  paintLines(strokeStrength);
  for (let at = line.start + VERTEX_SIZE; at < line.end; at += VERTEX_SIZE) {
    if (!(vertexAt(at).flags & STARTS)) drawCapsule(pointAt(at - VERTEX_SIZE), pointAt(at), radius);
  }
}

/** Draws a bar through each line of the run. Declines if a glyph is much larger than a letter, as shapes can be. */
function drawBars(first: usize, end: usize, height: f64): bool {
  for (let at = first; at < end; at += PLACEMENT_SIZE) {
    const box = glyphBox(glyphOf(at));
    if ((numberAt(box, 3) - numberAt(box, 1)) * height > 2 * LEGIBLE_HEIGHT) return false;
  }
  const filled = isFilled(glyphOf(first));
  const width = filled ? greater(height, 1) : greater(height, pen.width);
  const ink = filled ? OUTLINE_TONE * height : clamp(STROKE_LENGTH * pen.trueWidth, 0, height + pen.trueWidth);
  // However small, text must show that it is there.
  paintLines(clamp(ink / width, 0.15, 1));
  for (let from = first; from < end;) {
    let to = from;
    while (to + PLACEMENT_SIZE < end && numberAt(to + PLACEMENT_SIZE, 2) == numberAt(from, 2)) to += PLACEMENT_SIZE;
    drawCapsule(barEnd(from, 0), barEnd(to, 2), width * 0.5);
    from = to + PLACEMENT_SIZE;
  }
  return true;
}

/** Half way up a glyph's left edge (`side` 0) or right edge (2). */
function barEnd(placement: usize, side: i32): v128 {
  const box = glyphBox(glyphOf(placement));
  return mapPoint(add(v128.load(placement, 8), vector(numberAt(box, side), 0.5)));
}
