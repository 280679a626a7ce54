/** Runs shape bytes: vectors, and the special codes 0 to 14. */
import {
  BIGFONT,
  CUT_SHORT,
  DONE,
  ENTRY_WORDS,
  MAX_BYTES,
  MAX_ENTRIES,
  NESTED_TOO_DEEPLY,
  STACK_OVERFLOW,
  STACK_UNDERFLOW,
  TOO_COMPLEX,
  UNIFONT,
  ZERO_SCALE,
} from '../../src/kernel/shape-layout';
import { angleArc, beginPath, bulgeArc, endPath, isFull, jumpTo, Pen, vector } from './pen';

const STACK_DEPTH = 4;
const MAX_NESTING = 16;
/** Subshapes can multiply the work without drawing anything. */
const MAX_STEPS = 100_000;
const MAX_UNIT: f64 = 1e12;
const OCTANT: f64 = Math.PI / 4;

/** x of the 16 directions, in halves of a unit. y is the same list, a quarter turn later. */
const DIRECTIONS = memory.data<i8>([2, 2, 2, 1, 0, -1, -2, -2, -2, -2, -2, -1, 0, 1, 2, 2]);

export const table: usize = memory.data(4 * ENTRY_WORDS * MAX_ENTRIES, 4);
export const bytes: usize = memory.data(MAX_BYTES);
/** x and y, as f64, of each saved location. */
const stack: usize = memory.data(16 * STACK_DEPTH, 8);

let entryCount = 0;
let dialect = 0;
let vertical = false;
let cellWidth: f64 = 1;
let cellHeight: f64 = 1;

let status = DONE;
let steps = 0;
let saved = 0;
let at = 0;
let end = 0;

/**
 * Decodes the first of the `entries` staged shapes to `result`, with vector units `unit` long. `width` and `height`
 * are the character cell of an extended big font. After a fault, `result` holds what was drawn until then.
 */
export function decode(entries: i32, kind: i32, unit: f64, isVertical: bool, width: f64, height: f64): i32 {
  entryCount = entries;
  dialect = kind;
  vertical = isVertical;
  cellWidth = width;
  cellHeight = height;
  status = DONE;
  steps = saved = 0;
  beginPath(unit);
  runShape(load<i32>(table), 0);
  endPath(unit);
  return status;
}

function runShape(number: i32, nesting: i32): void {
  if (nesting > MAX_NESTING) return stop(NESTED_TOO_DEEPLY);
  for (let i = 0; i < entryCount; i++) {
    const entry = table + <usize>(4 * ENTRY_WORDS * i);
    if (load<i32>(entry) != number) continue;
    const callerAt = at;
    const callerEnd = end;
    at = load<i32>(entry, 4);
    end = load<i32>(entry, 8);
    while (at < end && mayGoOn()) runCommand(true, nesting);
    at = callerAt;
    end = callerEnd;
    return;
  }
  stop(number);
}

/** Reads one command with its operands, and carries it out if `active`. */
function runCommand(active: bool, nesting: i32): void {
  const code = unsigned();
  switch (code) {
    case 0:
      at = end;
      break;
    case 1:
    case 2:
      if (active) Pen.down = code == 1;
      break;
    case 3:
    case 4: {
      const factor = <f64>unsigned();
      if (active) rescale(code == 3 ? 1 / factor : factor);
      break;
    }
    case 5:
      if (active) push();
      break;
    case 6:
      if (active) pop();
      break;
    case 7:
      runSubshape(active, nesting + 1);
      break;
    case 8:
    case 12:
      runDisplacement(active, code == 12, false);
      break;
    case 9:
    case 13:
      while (runDisplacement(active, code == 13, true));
      break;
    case 10:
    case 11:
      runOctantArc(active, code == 11);
      break;
    case 14:
      if (!vertical && active && at < end) runCommand(false, nesting);
      break;
    default: {
      const half = <f64>(code >> 4) / 2;
      const x = <f64>load<i8>(DIRECTIONS + <usize>(code & 15));
      const y = <f64>load<i8>(DIRECTIONS + <usize>((code + 12) & 15));
      if (active && half > 0) vector(half * x, half * y);
    }
  }
}

/** Returns whether a list goes on. */
function runDisplacement(active: bool, bulged: bool, listed: bool): bool {
  const dx = signed();
  const dy = signed();
  if (listed && dx == 0 && dy == 0) return false;
  const bulge = bulged ? signed() / 127 : 0;
  if (active && mayGoOn()) bulgeArc(dx, dy, bulge);
  return status == DONE;
}

function runOctantArc(active: bool, fractional: bool): void {
  const startOffset = fractional ? <f64>unsigned() / 256 : 0;
  const endOffset = fractional ? <f64>unsigned() / 256 : 0;
  const highRadius = fractional ? unsigned() : 0;
  const radius = <f64>(256 * highRadius + unsigned());
  // The top bit says clockwise; then three bits of starting octant, and in the low digit the octants entered.
  const octants = unsigned();
  const turn: f64 = octants & 0x80 ? -1 : 1;
  const entered = <f64>(octants & 7 ? octants & 7 : 8);
  let span = (endOffset > 0 ? entered - 1 + endOffset : entered) - startOffset;
  if (span < 0) span += 8;
  const start = <f64>((octants >> 4) & 7) + turn * startOffset;
  if (active && status == DONE) angleArc(radius, start * OCTANT, turn * span * OCTANT);
}

function runSubshape(active: bool, nesting: i32): void {
  let number = unsigned();
  if (dialect == BIGFONT && number == 0) return runPrimitive(active, nesting);
  if (dialect == UNIFONT) number = (number << 8) | unsigned();
  if (active && status == DONE) runShape(number, nesting);
}

/** A part of a character in an extended big font: scaled from the character cell to a box, and leaving no trace. */
function runPrimitive(active: bool, nesting: i32): void {
  const number = (unsigned() << 8) | unsigned();
  const left = signed();
  const bottom = signed();
  const width = <f64>unsigned();
  const height = <f64>unsigned();
  if (!active || status != DONE) return;
  const x = Pen.x;
  const y = Pen.y;
  const unitX = Pen.unitX;
  const unitY = Pen.unitY;
  const wasVertical = vertical;
  jumpTo(x + left * unitX, y + bottom * unitY);
  Pen.unitX *= width / cellWidth;
  Pen.unitY *= height / cellHeight;
  Pen.down = true;
  // The whole character has already moved to its place in a vertical line.
  vertical = false;
  runShape(number, nesting);
  vertical = wasVertical;
  Pen.unitX = unitX;
  Pen.unitY = unitY;
  jumpTo(x, y);
}

function rescale(factor: f64): void {
  if (factor == 0 || factor == Infinity) return stop(ZERO_SCALE);
  if (Pen.unitY * factor > MAX_UNIT) return stop(TOO_COMPLEX);
  Pen.unitX *= factor;
  Pen.unitY *= factor;
}

function push(): void {
  if (saved == STACK_DEPTH) return stop(STACK_OVERFLOW);
  const slot = stack + <usize>(16 * saved++);
  store<f64>(slot, Pen.x);
  store<f64>(slot, Pen.y, 8);
}

function pop(): void {
  if (saved == 0) return stop(STACK_UNDERFLOW);
  const slot = stack + <usize>(16 * --saved);
  jumpTo(load<f64>(slot), load<f64>(slot, 8));
}

function mayGoOn(): bool {
  if (++steps > MAX_STEPS || isFull()) stop(TOO_COMPLEX);
  return status == DONE;
}

function stop(reason: i32): void {
  if (status == DONE) status = reason;
}

function unsigned(): i32 {
  if (at < end) return load<u8>(bytes + usize(at++));
  stop(CUT_SHORT);
  return 0;
}

function signed(): f64 {
  return <f64>(<i8>unsigned());
}
