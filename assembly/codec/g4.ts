// CCITT Group 4 (ITU-T T.6), with the standard's names: a0, a1, a2 on the coding line, b1, b2 on the reference line.
// A line is the list of its changing elements, which `changes.ts` finds.
//
// A band that does not start the page codes its first row in horizontal mode alone, which needs no reference line.
// Bands coded apart therefore join, bit to bit, into one valid strip.
import { allocate } from '../base/arena';
import { endChanges, findChanges } from './changes';
import { BLACK_RUNS, HORIZONTAL, LONGEST_RUN, PASS, VERTICAL, WHITE_RUNS } from './fax-codes';
import { output, roomFor } from './output';

let width = 0;
let coding: usize = 0;
let reference: usize = 0;
let hasReference = false;

/** The lowest `pendingCount` bits are not written yet. */
let pending: u64 = 0;
let pendingCount = 0;

export function allocateG4(columns: i32): void {
  width = columns;
  coding = allocate((columns + 4) << 2);
  reference = allocate((columns + 4) << 2);
}

export function beginG4(startsPage: bool): void {
  output.clear();
  pending = 0;
  pendingCount = 0;
  hasReference = startsPage;
  endChanges(coding, width);
}

/** Returns the number of bits in `output`. The last byte is padded with zeros. */
export function finishG4(): f64 {
  const bits = <f64>output.size * 8 + <f64>pendingCount;
  store<u64>(roomFor(8), bswap<u64>(pending << (64 - pendingCount)));
  output.end += (pendingCount + 7) >> 3;
  return bits;
}

/** `above` is the row last coded or, for the first of a band, a white one. */
export function codeG4Row(row: usize, above: usize): void {
  readLine(row, above);
  if (hasReference) codeAgainstReference();
  else codeAlone();
  hasReference = true;
}

/** Codes a row as Group 3 (T.4) does, after the code word `prefix`: against the row above, or as its runs. */
export function codeG3Row(row: usize, above: usize, prefix: u32, twoDimensional: bool): void {
  roomFor(8);
  put(prefix);
  if (twoDimensional) return codeG4Row(row, above);
  readLine(row, above);
  for (let a0 = 0, a = coding; a0 < width; a0 = load<i32>(a), a += 4) {
    putRun((a - coding) & 4 ? BLACK_RUNS : WHITE_RUNS, load<i32>(a) - a0);
  }
  hasReference = true;
}

export function padToByte(): void {
  put(1 << (-pendingCount & 7));
}

/** The coding line becomes the reference line, and the row the coding line. */
function readLine(row: usize, above: usize): void {
  const spare = reference;
  reference = coding;
  coding = spare;
  const end = findChanges(row, above, reference, coding, width);
  // A change costs at most 28 bits on this line, or 2 on the line above, apart from repeats of the longest run.
  roomFor(end - coding + (width >> 2) + 32);
}

function codeAgainstReference(): void {
  const columns = width;
  const firstReference = reference;
  let a0 = -1;
  let a = coding;
  let b = reference;
  while (a0 < columns) {
    // `b` steps by two elements, so b1 always changes to the same colour as a1.
    while (load<i32>(b) <= a0) b += 8;
    // Upright lines leave most elements where they were, and each of those is V(0), a single 1.
    const next = v128.load(a);
    const unchanged = ctz(
      ~i32x4.bitmask(v128.and(i32x4.eq(next, v128.load(b)), i32x4.lt_s(next, i32x4.splat(columns)))),
    );
    if (unchanged) {
      inline.always(put((2 << unchanged) - 1));
      a += unchanged << 2;
      b += unchanged << 2;
      a0 = load<i32>(a - 4);
      continue;
    }
    const a1 = load<i32>(a);
    const b1 = load<i32>(b);
    const b2 = load<i32>(b, 4);
    if (b2 < a1) {
      put(PASS);
      a0 = b2;
    } else if (<u32>(a1 - b1 + 3) <= 6) {
      inline.always(put(load<u16>(VERTICAL + ((a1 - b1 + 3) << 1))));
      a0 = a1;
      a += 4;
      b = b > firstReference ? b - 4 : b + 4;
    } else {
      a0 = putHorizontal(a0, a);
      a += 8;
    }
  }
}

function codeAlone(): void {
  for (let a0 = -1, a = coding; a0 < width; a += 8) a0 = putHorizontal(a0, a);
}

/** Codes the runs a0 a1 and a1 a2, where `a` is the address of a1. Returns a2. */
function putHorizontal(a0: i32, a: usize): i32 {
  const a1 = load<i32>(a);
  const a2 = load<i32>(a, 4);
  const white = ((a - coding) & 4) == 0;
  put(HORIZONTAL);
  putRun(white ? WHITE_RUNS : BLACK_RUNS, a1 - max(a0, 0));
  putRun(white ? BLACK_RUNS : WHITE_RUNS, a2 - a1);
  return a2;
}

function putRun(table: usize, length: i32): void {
  while (length >= 64) {
    const part = min(length, LONGEST_RUN) >> 6;
    put(load<u16>(table + ((63 + part) << 1)));
    length -= part << 6;
  }
  put(load<u16>(table + (length << 1)));
}

/** Takes a code word with its length mark. Highest bit first. */
function put(marked: u32): void {
  const length = 31 - clz(marked);
  pending = (pending << length) | (marked ^ (1 << length));
  pendingCount += length;
  if (pendingCount < 32) return;
  pendingCount -= 32;
  store<u32>(output.end, bswap<u32>(<u32>(pending >> pendingCount)));
  output.end += 4;
}
