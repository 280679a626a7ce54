// CCITT Group 4 (ITU-T T.6), with the standard's names: a0, a1, a2 on the coding line, b1, b2 on the reference line.
// A line is the list of its changing elements, as i32 columns; the first changes to black. Rows come in as
// `raster/bilevel.ts` lays them out.
//
// A band that does not start the page codes its first row in horizontal mode alone, which needs no reference line.
// Bands coded apart therefore join, bit to bit, into one valid strip.
import { allocate } from '../base/arena';
import { BLACK_RUNS, HORIZONTAL, LONGEST_RUN, PASS, VERTICAL, WHITE_RUNS } from './fax-codes';
import { output, roomFor } from './output';

/** Copies of `width` that end each line, so that looking two elements ahead needs no check. */
const SENTINELS = 4;

let width = 0;
let coding: usize = 0;
let reference: usize = 0;
let hasReference = false;

/** The lowest `pendingCount` bits are not written yet. */
let pending: u64 = 0;
let pendingCount = 0;

export function allocateG4(columns: i32): void {
  width = columns;
  coding = allocate((columns + 1 + SENTINELS) << 2);
  reference = allocate((columns + 1 + SENTINELS) << 2);
}

export function beginG4(startsPage: bool): void {
  output.clear();
  pending = 0;
  pendingCount = 0;
  hasReference = startsPage;
  endLine(reference);
}

/** Returns the number of bits in `output`. The last byte is padded with zeros. */
export function finishG4(): f64 {
  const bits = <f64>output.size * 8 + <f64>pendingCount;
  store<u64>(roomFor(8), bswap<u64>(pending << (64 - pendingCount)));
  output.end += (pendingCount + 7) >> 3;
  return bits;
}

/** Codes a row and clears it. An address of 0 is a white row. */
export function codeG4Row(row: usize): void {
  const end = row ? takeChanges(row) : coding;
  endLine(end);
  // A change costs at most 28 bits on this line, or 2 on the line above, apart from repeats of the longest run.
  roomFor(end - coding + (width >> 2) + 32);
  if (hasReference) codeAgainstReference();
  else codeAlone();
  hasReference = true;
  const done = coding;
  coding = reference;
  reference = done;
}

/** Codes a row as Group 3 (T.4) does, after the code word `prefix`: against the row above, or as its runs. */
export function codeG3Row(row: usize, prefix: u32, twoDimensional: bool): void {
  roomFor(8);
  put(prefix);
  if (twoDimensional) return codeG4Row(row);
  const end = takeChanges(row);
  endLine(end);
  roomFor(end - coding + (width >> 2) + 32);
  for (let a0 = 0, a = coding; a0 < width; a0 = load<i32>(a), a += 4) {
    putRun((a - coding) & 4 ? BLACK_RUNS : WHITE_RUNS, load<i32>(a) - a0);
  }
  hasReference = true;
  memory.copy(reference, coding, end - coding + (SENTINELS << 2));
}

export function padToByte(): void {
  put(1 << (-pendingCount & 7));
}

function endLine(at: usize): void {
  v128.store(at, i32x4.splat(width));
}

/** Writes the changing elements of a row to `coding`, and returns their end. Skips 512 white pixels a step. */
function takeChanges(row: usize): usize {
  const zero = i64x2.splat(0);
  const size = <usize>((width + 7) >> 3);
  let out = coding;
  let carry: u64 = 0;
  for (let offset: usize = 0; offset < size; offset += 64) {
    const at = row + offset;
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    if (!carry && !v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
    const blankLow = i64x2.bitmask(i64x2.eq(a, zero)) | (i64x2.bitmask(i64x2.eq(b, zero)) << 2);
    const blankHigh = i64x2.bitmask(i64x2.eq(c, zero)) | (i64x2.bitmask(i64x2.eq(d, zero)) << 2);
    // A word needs a look if it has ink, or if the one before it ends in ink.
    let words = ((blankLow | (blankHigh << 4)) ^ 0xff) | (<i32>carry);
    while (words & 0xff) {
      const index = ctz(words);
      const word = load<u64>(at + (index << 3));
      const column = ((<i32>offset) << 3) + (index << 6);
      store<u64>(at + (index << 3), 0);
      for (let changes = word ^ ((word << 1) | carry); changes; changes &= changes - 1) {
        store<i32>(out, column + <i32>ctz(changes));
        out += 4;
      }
      carry = word >> 63;
      words = (words & (words - 1)) | ((<i32>carry) << (index + 1));
    }
  }
  return out;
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
