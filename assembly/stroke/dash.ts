// Linetypes, fitted as AutoCAD fits them. An open line holds a whole number of periods, and starts and ends with
// a dash that takes up the slack. A closed one stretches its periods to meet. One shorter than a period is solid.
// A pattern may ask for one of a plotter's two fits instead.
//
// Distances are in pixels along the line. Only the dashes near the band are generated.
import { CAP_BUTT } from '../../src/kernel/constants';
import { DASH_HEADER_LENGTH, FIT_ENDS, FIT_NONE, FIT_STRETCH, MARK_LENGTH } from '../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { dataAt, integerAt, numberAt, skip } from '../base/data';
import { greater, lengthOf, lerp, lesser, scale, subtract } from '../base/vector';
import { addVertex, CLOSES, CORNER, pointAt, subpathEnd, VERTEX_SIZE, vertexAt } from '../curve/polyline';
import { scissorHigh, scissorLow } from '../raster/band';
import { clipSegment, enters, leaves } from '../raster/capsule';
import { paintLines, pen } from '../raster/pen';
import { placeMark } from './mark';
import { strokeWithPen, strokeWithRibs } from './solid';

/** With more periods than this, f64 can no longer tell one dash from the next. */
const MAX_PERIODS: f64 = 1e13;
/** In periods. Every dash that can reach a band is drawn, so a line that is wider than this gets their tone. */
const MAX_REACH: f64 = 4096;

const piece = changetype<Buffer>(memory.data(BUFFER_SIZE));

// The line being drawn.
let hasRibs = false;
let pattern: usize = 0;
/** Pixels for each unit of the pattern, before any stretching. */
let unit: f64 = 0;
/** How far ink can lie from the line. */
let reach: f64 = 0;

// The run being fitted: a subpath, or one segment of it.
let runLength: f64 = 0;
let runUnit: f64 = 0;
/** Where period 0 starts. */
let phase: f64 = 0;
let periods: i64 = 0;
let runIsOpen = false;
/** Dashes are numbered through the periods. Those before this one are done. */
let nextDash: i64 = 0;

/** How far the marks of the pen's pattern lie from their line, at most. */
export function markReach(dashFactor: f64): f64 {
  if (pen.dash < 0 || !hasMarks(dataAt(pen.dash))) return 0;
  return numberAt(dataAt(pen.dash), 3) * pen.dashScale * dashFactor;
}

function hasMarks(dashes: usize): bool {
  return numberAt(dashes, 2) > 0;
}

/** Draws every subpath with the pen's linetype. No ink may lie further than `margin` from the line. */
export function strokeLine(line: Buffer, ribs: bool, eachSegment: bool, dashFactor: f64, margin: f64): void {
  hasRibs = ribs;
  reach = margin;
  pattern = pen.dash < 0 ? 0 : dataAt(pen.dash);
  unit = pen.dashScale * dashFactor;
  const tooFine = pattern != 0 && numberAt(pattern, 0) * unit < greater(numberAt(pattern, 1), reach / MAX_REACH);
  paintLines(tooFine ? patternTone() : 1);
  for (let first = line.start; first < line.end;) {
    const last = subpathEnd(line, first);
    const closed = (vertexAt(last).flags & CLOSES) != 0;
    if (first == last) {
      // A move alone draws nothing.
    } else if (!pattern || tooFine) {
      strokeSolid(first, last, closed);
    } else if (eachSegment) {
      dashSegments(first, last, closed);
    } else {
      dashRun(first, last, closed);
    }
    first = last + VERTEX_SIZE;
  }
}

/** The share of the line that the pattern inks, caps included. */
function patternTone(): f64 {
  const caps = hasRibs || pen.cap == CAP_BUTT ? 0 : pen.trueWidth;
  let ink: f64 = 0;
  for (let i = 0; i < integerAt(pattern, 1); i++) {
    const length = numberAt(pattern, DASH_HEADER_LENGTH + i);
    if (length >= 0) ink += length * unit + caps;
  }
  return lesser(1, greater(0.25, ink / (numberAt(pattern, 0) * unit)));
}

function strokeSolid(first: usize, last: usize, closed: bool): void {
  if (hasRibs) strokeWithRibs(first, last, closed);
  else strokeWithPen(first, last, closed);
}

/** Sets the distance of each vertex from the first, and returns the last. */
function measure(first: usize, last: usize): f64 {
  let distance: f64 = 0;
  vertexAt(first).distance = 0;
  for (let at = first + VERTEX_SIZE; at <= last; at += VERTEX_SIZE) {
    distance += lengthOf(subtract(pointAt(at), pointAt(at - VERTEX_SIZE)));
    vertexAt(at).distance = distance;
  }
  return distance;
}

/** Fits the pattern to each segment. Neighbours that are too short for it are drawn as one, with their joins. */
function dashSegments(first: usize, last: usize, closed: bool): void {
  const period = numberAt(pattern, 0) * unit;
  let solidFrom = first;
  let from = first;
  for (let to = first + VERTEX_SIZE; to <= last; to += VERTEX_SIZE) {
    if (!(vertexAt(to).flags & CORNER)) continue;
    // A ribbon starts each segment with a vertex of its own.
    const next = hasRibs ? to + VERTEX_SIZE : to;
    if (measure(from, to) >= period || integerAt(pattern, 4) != FIT_ENDS) {
      if (solidFrom < from) strokeSolid(solidFrom, hasRibs ? from - VERTEX_SIZE : from, false);
      dashRun(from, to, false);
      solidFrom = next;
    }
    from = next;
  }
  if (solidFrom < last) strokeSolid(solidFrom, last, closed && solidFrom == first);
}

function dashRun(first: usize, last: usize, closed: bool): void {
  const period = numberAt(pattern, 0) * unit;
  runLength = measure(first, last);
  const fit = integerAt(pattern, 4);
  // A line of exactly so many periods must not lose one to rounding, nor gain one.
  let count = floor(runLength / period + 1e-9);
  if (fit == FIT_NONE) count = ceil(runLength / period - 1e-9);
  if (fit == FIT_STRETCH) count = greater(1, nearest(runLength / period));
  if (!(runLength > 0 && count >= 1 && count < MAX_PERIODS)) return strokeSolid(first, last, closed);
  periods = <i64>count;
  runIsOpen = fit == FIT_ENDS && !closed;
  runUnit = runIsOpen || fit == FIT_NONE ? unit : (unit * runLength) / (count * period);
  const firstDash = greater(0, numberAt(pattern, DASH_HEADER_LENGTH)) * unit;
  phase = runIsOpen ? (runLength - count * period - firstDash) * 0.5 : 0;
  nextDash = 0;

  const low = scissorLow(reach);
  const high = scissorHigh(reach);
  for (let at = first; at < last; at += VERTEX_SIZE) {
    const start = vertexAt(at).distance;
    const length = vertexAt(at + VERTEX_SIZE).distance - start;
    if (length == 0 || !clipSegment(pointAt(at), pointAt(at + VERTEX_SIZE), low, high)) continue;
    const from = start + enters * length;
    const to = leaves < 1 ? start + leaves * length : vertexAt(at + VERTEX_SIZE).distance;
    drawDashes(first, at, last, from, to);
    if (hasMarks(pattern)) drawMarks(at, from, to);
  }
}

function periodAt(distance: f64): i64 {
  return min(max(<i64>floor((distance - phase) / (numberAt(pattern, 0) * runUnit)), 0), periods);
}

function periodStart(index: i64): f64 {
  return phase + <f64>index * numberAt(pattern, 0) * runUnit;
}

/** Draws, whole, each dash that reaches into the distances `from` to `to` of the segment that starts at `segment`. */
function drawDashes(first: usize, segment: usize, last: usize, from: f64, to: f64): void {
  const elements = integerAt(pattern, 1);
  for (let index = periodAt(from), lastIndex = periodAt(to); index <= lastIndex; index++) {
    // After the last period comes only the dash that ends an open line.
    const count = index < periods ? elements : <i32>runIsOpen;
    let position = periodStart(index);
    for (let i = 0; i < count; i++) {
      const length = numberAt(pattern, DASH_HEADER_LENGTH + i) * runUnit;
      const number = index * elements + i;
      const start = number == 0 ? 0 : position;
      position += abs(length);
      const end = index == periods ? runLength : position;
      if (length < 0 || number < nextDash || end < from) continue;
      if (start > to + 1e-6) return;
      // A dash that starts where the line ends would show as a dot, which butt caps never give.
      if (length > 0 && start > runLength - 1e-6 && pen.cap == CAP_BUTT) return;
      nextDash = number + 1;
      drawPiece(first, segment, last, lesser(start, runLength), lesser(end, runLength));
    }
  }
}

/** Draws the line between two distances. `near` is a vertex to search from. */
function drawPiece(first: usize, near: usize, last: usize, from: f64, to: f64): void {
  let at = near;
  while (at > first && vertexAt(at).distance > from) at -= VERTEX_SIZE;
  while (at + VERTEX_SIZE < last && vertexAt(at + VERTEX_SIZE).distance <= from) at += VERTEX_SIZE;
  piece.clear();
  addBetween(at, from);
  for (; at + VERTEX_SIZE < last && vertexAt(at + VERTEX_SIZE).distance < to; at += VERTEX_SIZE) {
    const vertex = vertexAt(at + VERTEX_SIZE);
    addVertex(piece, vertex.point, vertex.flags).rib = vertex.rib;
  }
  addBetween(at, to);
  strokeSolid(piece.start, piece.end - VERTEX_SIZE, false);
}

function shareOf(segment: usize, distance: f64): f64 {
  const start = vertexAt(segment).distance;
  const length = vertexAt(segment + VERTEX_SIZE).distance - start;
  return length > 0 ? (distance - start) / length : 0;
}

function addBetween(segment: usize, distance: f64): void {
  const a = vertexAt(segment);
  const b = vertexAt(segment + VERTEX_SIZE);
  const share = shareOf(segment, distance);
  const vertex = addVertex(piece, lerp(a.point, b.point, share), 0);
  if (hasRibs) vertex.rib = lerp(a.rib, b.rib, share);
}

/** Draws the text and shapes that stand at distances from `from` up to `to` of a segment. */
function drawMarks(segment: usize, from: f64, to: f64): void {
  const a = pointAt(segment);
  const b = pointAt(segment + VERTEX_SIZE);
  const forward = scale(subtract(b, a), unit / lengthOf(subtract(b, a)));
  const marks = skip(pattern, DASH_HEADER_LENGTH + integerAt(pattern, 1));
  const lastIndex = min(periodAt(to), periods - 1);
  for (let index = max(periodAt(from) - 1, 0); index <= lastIndex; index++) {
    for (let i = 0; i < integerAt(pattern, 2); i++) {
      const mark = skip(marks, i * MARK_LENGTH);
      const distance = periodStart(index) + numberAt(mark, 0) * runUnit;
      if (distance <= from || distance > to) continue;
      placeMark(mark, lerp(a, b, shareOf(segment, distance)), forward);
    }
  }
  paintLines(1);
}
