// Finds values by their group codes in a range of pairs. Where a code recurs, the first one counts. The pair 0 is never
// in an entity, so it stands for none.
import { Common } from '../../src/kernel/drawing/entity-layout';
import { Slots } from '../base/slots';
import { vector } from '../base/vector';
import { append, appendRow, listsEnd, record, rowAt, setNormal } from '../entity/record';
import { groupCode, valueOf } from './pairs';

export const EMBEDDED_OBJECT = 101;
export const APPLICATION = 1001;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** An i32 for each code: its first pair in the entity. Those of other entities are out of range, so none is cleared. */
const FIRST_PAIRS = memory.data(4 * APPLICATION);

/** The range that is selected. */
export let start = 0;
export let end = 0;
let isIndexed = false;
/** The entity's own pairs end before any embedded object or extended data, which use the same codes again. */
export let entityStart = 0;
export let entityEnd = 0;
export let recordEnd = 0;

export function forgetGroups(): void {
  memory.fill(FIRST_PAIRS, 0, 4 * APPLICATION);
}

/** Selects the own pairs of the entity in a range. */
export function loadEntity(first: i32, last: i32): void {
  let own = last;
  for (let pair = last - 1; pair > first; pair--) {
    const code = groupCode(pair);
    if (code == EMBEDDED_OBJECT || code == APPLICATION) own = pair;
    else if (code < APPLICATION) store<i32>(FIRST_PAIRS + (code << 2), pair);
  }
  entityStart = first + 1;
  entityEnd = own;
  recordEnd = last;
  selectEntity();
}

export function selectEntity(): void {
  start = entityStart;
  end = entityEnd;
  isIndexed = true;
}

export function selectRange(first: i32, last: i32): void {
  start = first;
  end = last;
  isIndexed = false;
}

/** Returns the first pair with a code from `first` on, or else `last`. */
export function nextPair(code: i32, first: i32, last: i32): i32 {
  while (first < last && groupCode(first) != code) first++;
  return min(first, last);
}

export function find(code: i32): i32 {
  const pair = isIndexed ? load<i32>(FIRST_PAIRS + (code << 2)) : nextPair(code, start, end);
  return pair >= start && pair < end ? pair : 0;
}

export function has(code: i32): bool {
  return find(code) != 0;
}

export function number(code: i32, fallback: f64 = 0): f64 {
  const pair = inline.always(find(code));
  return pair == 0 || isNaN(valueOf(pair)) ? fallback : valueOf(pair);
}

/** The low 32 bits, for flags. */
export function integer(code: i32): i32 {
  return <i32>(<i64>number(code));
}

/** In radians. */
export function angle(code: i32): f64 {
  return number(code) * RADIANS_PER_DEGREE;
}

export function point2(code: i32): v128 {
  return vector(number(code), number(code + 10));
}

/** Reads the point with its x at `code`, which is the origin if there is none. Before R11, z was the elevation [38]. */
export function readPoint(row: Slots, field: i32, code: i32): bool {
  const x = inline.always(find(code));
  const y = inline.always(find(code + 10));
  const z = inline.always(find(code + 20));
  const isGiven = (x | y | z) != 0;
  row.setPoint(field, x ? valueOf(x) : 0, y ? valueOf(y) : 0, z ? valueOf(z) : isGiven ? number(38) : 0);
  return isGiven;
}

export function readNormal(field: i32): void {
  if (has(230) || has(210)) setNormal(field, number(210), number(220), number(230, 1));
  else record.setPoint(field, 0, 0, 1);
}

export function readThicknessAndNormal(): void {
  record.set(Common.Thickness, number(39));
  readNormal(Common.Normal);
}

export function readString(field: i32, code: i32): void {
  record.set(field, find(code));
  record.set(field + 1, 0);
}

const BY_LAYER = 256;
const TRUE_COLOR: i32 = 0xc2 << 24;

/** The true colour if there is one, or else the indexed one, packed as in a DWG. */
export function color(indexCode: i32, trueCode: i32): f64 {
  return has(trueCode)
    ? TRUE_COLOR | (integer(trueCode) & 0xffffff)
    : min(abs(trunc(number(indexCode, BY_LAYER))), BY_LAYER);
}

/** Appends every value with a code, and returns how many those are. */
export function appendNumbers(code: i32): i32 {
  const first = listsEnd();
  for (let pair = start; pair < end; pair++) if (groupCode(pair) == code) append(valueOf(pair));
  return listsEnd() - first;
}

/** Appends x, y and z of every point with a code, and returns how many points those are. */
export function appendPoints(code: i32): i32 {
  let count = 0;
  for (let pair = nextPair(code, start, end); pair < end; pair++) {
    const step = groupCode(pair) - code;
    if (step == 0) {
      appendRow(3);
      count++;
    }
    if (step == 0 || step == 10 || step == 20) rowAt(listsEnd() - 3).set(step / 10, valueOf(pair));
  }
  return count;
}
