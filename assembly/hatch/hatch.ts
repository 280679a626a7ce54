// Pattern fills. Each family of parallel lines has coordinates of its own: `across` counts lines from the one
// through the base point, and `along` measures pattern units from that point. Only the lines and dashes near the
// band are generated, and a family finer than the pixels becomes a tone, so work is bounded by the visible area.
import { FAMILY_HEADER_LENGTH } from '../../src/scene/layout';
import { Buffer } from '../base/arena';
import { integerAt, numberAt, skip } from '../base/data';
import { mapPoint, mapVector } from '../base/transform';
import { add, clamp, cross, dot, greater, lengthOf, lesser, perpendicular, scale } from '../base/vector';
import { subtract, toInteger, xOf, yOf } from '../base/vector';
import { measureVertices, pointAt, subpathEnd, VERTEX_SIZE, vertexHigh, vertexLow } from '../curve/polyline';
import { scissorHigh, scissorLow } from '../raster/band';
import { clipSegment, drawCapsule, enters, leaves } from '../raster/capsule';
import { addCrossing, beginCrossings, changesSide, crossings, sortCrossings, windingStep } from '../raster/crossings';
import { fillPolygon } from '../raster/fill';
import { crowdedStrength, paintLines, paintTone, pen } from '../raster/pen';

/** Pixels. Lines, or dashes in any direction, that lie closer than this merge into a tone. */
const DISTINCT_SPACING: f64 = 1.5;
/** Pixels. From this spacing on, lines of a whole pixel leave the paper showing. */
const ROOMY_SPACING: f64 = 5;
/** Sparse dashes can lie on lines much closer than a pixel. This bounds the lines that a pixel costs. */
const MIN_LINE_SPACING: f64 = 1.0 / 64;
/** Line numbers and pattern units beyond this are too coarse in f64 to step through. */
const MAX_COORDINATE: f64 = 1e14;

// The family being drawn, in pixels.
let base = f64x2.splat(0);
let direction = f64x2.splat(0);
let offset = f64x2.splat(0);
let dashes: usize = 0;
let dashCount = 0;
/** Of the dashes, in pattern units; 0 for a line that is drawn unbroken. */
let period: f64 = 0;

let byWinding = false;

/** Fills a boundary, by the even-odd or the `nonzero` rule, with the families between two addresses. */
export function drawHatch(boundary: Buffer, family: usize, end: usize, nonzero: bool): void {
  byWinding = nonzero;
  let paper: f64 = 1;
  for (; family < end; family = skip(dashes, dashCount)) {
    base = mapPoint(v128.load(family));
    direction = mapVector(v128.load(family, 16));
    offset = mapVector(v128.load(family, 32));
    dashCount = integerAt(family, 6);
    dashes = skip(family, FAMILY_HEADER_LENGTH);
    paper *= 1 - drawFamily(boundary);
  }
  if (paper == 1) return;
  // However fine, a pattern must show that it is there.
  paintTone(greater(1 - paper, 0.05));
  fillPolygon(boundary, nonzero);
}

/** Draws the family and returns 0, or returns the share of the area that it would ink. */
function drawFamily(boundary: Buffer): f64 {
  const unit = lengthOf(direction);
  const spacing = abs(cross(direction, offset)) / unit;
  // Seen edge on, or with no offset, there are no lines to tell apart and no area to tint.
  if (!(spacing > 0)) return 0;

  let inked: f64 = 0;
  let marks: f64 = 0;
  period = 0;
  for (let i = 0; i < dashCount; i++) {
    const length = numberAt(dashes, i);
    period += abs(length);
    if (length < 0) continue;
    inked += length;
    marks++;
  }
  if (period > 0 && marks == 0) return 0;
  const duty = period > 0 ? lesser(1, (inked * unit + marks * pen.trueWidth) / (period * unit)) : 1;
  // How far apart unbroken lines with as much ink would be.
  const crowding = period > 0 ? spacing / lesser(1, (inked * unit + marks) / (period * unit)) : spacing;
  const tone = lesser(1, (duty * pen.trueWidth) / spacing);
  // Once lines overlap several times, nothing is left of the pattern however wide the pen.
  const buried = 4 * crowding < pen.width;
  // So far from the pattern's origin, f64 cannot tell where the lines lie.
  const remote = lengthOf(base) > 0.5 * MAX_COORDINATE * lesser(spacing, 1);
  if (crowding < DISTINCT_SPACING || spacing < MIN_LINE_SPACING || buried || remote) return greater(tone, 1e-9);

  let strength = crowdedStrength(crowding, ROOMY_SPACING);
  if (period * unit < <f64>dashCount) {
    strength *= duty;
    period = 0;
  }
  paintLines(strength);
  drawLines(boundary);
  return 0;
}

function drawLines(boundary: Buffer): void {
  const toAcross = scale(perpendicular(direction), 1 / cross(direction, offset));
  const toAlong = scale(direction, 1 / dot(direction, direction));
  const viewLow = scissorLow(pen.width + 1);
  const viewHigh = scissorHigh(pen.width + 1);

  measureVertices(boundary.start, boundary.end);
  const low = f64x2.pmax(vertexLow, viewLow);
  const high = f64x2.pmin(vertexHigh, viewHigh);
  if (v128.any_true(f64x2.gt(low, high))) return;
  const atLow = f64x2.mul(subtract(low, base), toAcross);
  const atHigh = f64x2.mul(subtract(high, base), toAcross);
  const least = f64x2.pmin(atLow, atHigh);
  const most = f64x2.pmax(atLow, atHigh);
  const firstLine = floor(xOf(least) + yOf(least));
  const endLine = ceil(xOf(most) + yOf(most)) + 1;
  if (!(abs(firstLine) < MAX_COORDINATE && abs(endLine) < MAX_COORDINATE)) return;

  const count = toInteger(endLine - firstLine);
  beginCrossings(count);
  for (let first = boundary.start; first < boundary.end;) {
    const last = subpathEnd(boundary, first);
    let previous = subtract(pointAt(last), base);
    for (; first <= last; first += VERTEX_SIZE) {
      const point = subtract(pointAt(first), base);
      const from = dot(previous, toAcross);
      const to = dot(point, toAcross);
      const stop = clamp(ceil(greater(from, to)), firstLine, endLine);
      for (let line = clamp(ceil(lesser(from, to)), firstLine, endLine); line < stop; line++) {
        const along = dot(previous, toAlong) + (dot(subtract(point, previous), toAlong) * (line - from)) / (to - from);
        addCrossing(toInteger(line - firstLine), byWinding ? withDirection(along, to > from) : along);
      }
      previous = point;
    }
  }

  const stagger = dot(offset, toAlong);
  for (let i = 0; i < count; i++) {
    const line = firstLine + <f64>i;
    const start = add(base, scale(offset, line));
    sortCrossings(i);
    if (byWinding) keepOuterCrossings();
    for (let at = crossings.start; at + 8 < crossings.end; at += 16) {
      drawStretch(start, load<f64>(at) - line * stagger, load<f64>(at, 8) - line * stagger, viewLow, viewHigh);
    }
  }
}

/** The lowest bit of a crossing tells which way its edge runs, so that sorting keeps the two together. */
function withDirection(position: f64, rises: bool): f64 {
  return reinterpret<f64>((reinterpret<i64>(position) & ~1) | (<i64>rises));
}

/** Leaves the crossings at which the winding number leaves zero or returns to it. */
function keepOuterCrossings(): void {
  let kept = crossings.start;
  for (let at = crossings.start, winding = 0; at < crossings.end; at += 8) {
    const before = winding;
    winding += windingStep(load<i32>(at));
    if (!changesSide(before, winding, true)) continue;
    store<f64>(kept, load<f64>(at));
    kept += 8;
  }
  crossings.end = kept;
}

/** Draws one line from `from` to `to`, in pattern units from its own base point `start`. */
function drawStretch(start: v128, from: f64, to: f64, viewLow: v128, viewHigh: v128): void {
  // A line that only touches a corner leaves no ink.
  if ((to - from) * lengthOf(direction) < 1e-6) return;
  const radius = pen.width * 0.5;
  const a = add(start, scale(direction, from));
  const b = add(start, scale(direction, to));
  if (period == 0) return drawCapsule(a, b, radius);
  if (!clipSegment(a, b, viewLow, viewHigh)) return;
  const lastPeriod = floor((from + leaves * (to - from)) / period);
  let index = floor((from + enters * (to - from)) / period);
  if (!(abs(index) < MAX_COORDINATE && abs(lastPeriod) < MAX_COORDINATE)) return;
  for (; index <= lastPeriod; index++) {
    let position = index * period;
    for (let i = 0; i < dashCount; i++) {
      const length = numberAt(dashes, i);
      const dashFrom = greater(position, from);
      position += abs(length);
      const dashTo = lesser(position, to);
      if (length < 0 || dashFrom > dashTo) continue;
      drawCapsule(add(start, scale(direction, dashFrom)), add(start, scale(direction, dashTo)), radius);
    }
  }
}
