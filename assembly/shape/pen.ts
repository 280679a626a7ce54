/** The pen that shape bytes drive. It writes a Scene path after the header of `result`, and keeps a tight box. */
import { MAX_PATH_LENGTH, RESULT_HEADER_LENGTH } from '../../src/kernel/shape-layout';
import { ARC_TO, LINE_TO, MOVE_TO } from '../../src/scene/layout';

const TAU: f64 = 2 * Math.PI;
/** A move and an arc. */
const LONGEST_STEP = 11;

export const result: usize = memory.data(8 * (RESULT_HEADER_LENGTH + MAX_PATH_LENGTH), 8);

export class Pen {
  static x: f64 = 0;
  static y: f64 = 0;
  /** The length of one vector unit. The two differ inside a subshape of an extended big font. */
  static unitX: f64 = 1;
  static unitY: f64 = 1;
  static down: bool = true;
}

let length = 0;
/** Whether the path ends where the pen is. */
let joined = false;
let minX: f64 = 0;
let minY: f64 = 0;
let maxX: f64 = 0;
let maxY: f64 = 0;

export function beginPath(unit: f64): void {
  jumpTo(0, 0);
  Pen.unitX = Pen.unitY = unit;
  Pen.down = true;
  length = 0;
  minX = minY = Infinity;
  maxX = maxY = -Infinity;
}

export function endPath(unit: f64): void {
  if (length == 0) minX = minY = maxX = maxY = 0;
  store<f64>(result, length);
  store<f64>(result, Pen.x, 8);
  store<f64>(result, Pen.y, 16);
  store<f64>(result, Pen.unitY / unit, 24);
  store<f64>(result, minX, 32);
  store<f64>(result, minY, 40);
  store<f64>(result, maxX, 48);
  store<f64>(result, maxY, 56);
}

export function isFull(): bool {
  return length > MAX_PATH_LENGTH - LONGEST_STEP;
}

export function jumpTo(x: f64, y: f64): void {
  Pen.x = x;
  Pen.y = y;
  joined = false;
}

/** This and the arcs take vector units. */
export function vector(dx: f64, dy: f64): void {
  if (startStep(dx, dy)) {
    put(LINE_TO);
    endStep(dx, dy);
  }
}

/** `bulge` is tan(sweep / 4), positive counter-clockwise. */
export function bulgeArc(dx: f64, dy: f64, bulge: f64): void {
  if (bulge == 0 || (dx == 0 && dy == 0)) return vector(dx, dy);
  const apothem = (1 / bulge - bulge) / 4;
  arc(dy * apothem - dx / 2, -dx * apothem - dy / 2, 4 * Math.atan(bulge), dx, dy);
}

/** From the angle `start` through `sweep`, which is negative if clockwise. */
export function angleArc(radius: f64, start: f64, sweep: f64): void {
  const ux = radius * Math.cos(start);
  const uy = radius * Math.sin(start);
  if (radius == 0) vector(0, 0);
  else if (abs(sweep) >= TAU) arc(ux, uy, copysign(TAU, sweep), 0, 0);
  else arc(ux, uy, sweep, radius * Math.cos(start + sweep) - ux, radius * Math.sin(start + sweep) - uy);
}

/** (ux, uy) leads from the centre to the pen, (dx, dy) from the pen to the end. */
function arc(ux: f64, uy: f64, sweep: f64, dx: f64, dy: f64): void {
  if (!startStep(dx, dy)) return;
  const turn = copysign<f64>(1, sweep);
  const centerX = Pen.x - ux * Pen.unitX;
  const centerY = Pen.y - uy * Pen.unitY;
  put(ARC_TO);
  put(centerX);
  put(centerY);
  put(-uy * turn * Pen.unitX);
  put(ux * turn * Pen.unitY);
  put(abs(sweep));
  endStep(dx, dy);

  // The box must also hold each of the four compass points that the arc passes.
  const radius = sqrt(ux * ux + uy * uy);
  const start = Math.atan2(uy, ux);
  for (let quarter = 0; quarter < 4; quarter++) {
    const turns = (turn * ((<f64>quarter * TAU) / 4 - start)) / TAU;
    if ((turns - floor(turns)) * TAU > abs(sweep)) continue;
    const reach = quarter < 2 ? radius : -radius;
    if (quarter & 1) include(centerX, centerY + reach * Pen.unitY);
    else include(centerX + reach * Pen.unitX, centerY);
  }
}

/** With the pen up, takes the whole step and returns false. */
function startStep(dx: f64, dy: f64): bool {
  if (!Pen.down) {
    jumpTo(Pen.x + dx * Pen.unitX, Pen.y + dy * Pen.unitY);
    return false;
  }
  if (!joined) {
    put(MOVE_TO);
    endStep(0, 0);
    joined = true;
  }
  return true;
}

function endStep(dx: f64, dy: f64): void {
  Pen.x += dx * Pen.unitX;
  Pen.y += dy * Pen.unitY;
  put(Pen.x);
  put(Pen.y);
  include(Pen.x, Pen.y);
}

function include(x: f64, y: f64): void {
  minX = min(minX, x);
  minY = min(minY, y);
  maxX = max(maxX, x);
  maxY = max(maxY, y);
}

function put(value: f64): void {
  store<f64>(result + 8 * <usize>(RESULT_HEADER_LENGTH + length++), value);
}
