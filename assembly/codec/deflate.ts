// Deflate (RFC 1951). Each call writes one block with dynamic codes and ends on a byte with a sync flush, so pieces
// that were compressed apart can be joined. The caller ends the stream.
import { buildCodes } from './huffman';
import { findMatches } from './matches';
import { output, roomFor } from './output';
import { counts, DISTANCE_SYMBOLS, extraBitsOf, extraCountOf, LITERAL_SYMBOLS, symbolOf, symbols } from './symbols';

const LENGTH_CODE_SYMBOLS = 19;

/** A u32 for each literal or length symbol, then for each distance symbol. */
const codes = memory.data((LITERAL_SYMBOLS + DISTANCE_SYMBOLS) * 4, 4);
const lengthCounts = memory.data(LENGTH_CODE_SYMBOLS * 4, 4);
const lengthCodes = memory.data(LENGTH_CODE_SYMBOLS * 4, 4);
const LENGTH_CODE_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

/** Bits go out lowest first. Fewer than eight are pending between calls. */
let cursor: usize = 0;
let pending: u64 = 0;
let pendingCount = 0;

/** Appends to `output`. */
export function deflate(start: usize, end: usize): void {
  findMatches(start, end);
  putBlock(false);
}

/** Appends the symbols that have been listed to `output`. The last block of a stream needs no flush. */
export function putBlock(isLast: bool): void {
  buildCodes(counts, LITERAL_SYMBOLS, 15, codes);
  buildCodes(counts + (LITERAL_SYMBOLS << 2), DISTANCE_SYMBOLS, 15, codes + (LITERAL_SYMBOLS << 2));

  // No symbol takes more than 28 bits, which is less than its entry.
  cursor = roomFor(symbols.size + 1024);
  pending = 0;
  pendingCount = 0;
  putHeader(isLast);
  putSymbols();
  // The flush is an empty stored block: its three header bits, padding, and a length of 0 with its complement.
  if (!isLast) putBits(0, 3);
  putBits(0, -pendingCount & 7);
  if (!isLast) putBits(0xffff0000, 32);
  output.end = cursor;
}

function putBits(bits: u64, count: i32): void {
  pending |= bits << pendingCount;
  pendingCount += count;
  store<u64>(cursor, pending);
  cursor += pendingCount >> 3;
  pending >>= pendingCount & ~7;
  pendingCount &= 7;
}

/** Writes a symbol with its extra bits, or only counts it. */
function pass(writing: bool, symbolCounts: usize, symbolCodes: usize, symbol: i32, extra: u32, extraCount: i32): void {
  if (writing) {
    const code = load<u32>(symbolCodes + (symbol << 2));
    inline.always(putBits((code & 0xffff) | (extra << (code >> 16)), (code >> 16) + extraCount));
  } else {
    store<u32>(symbolCounts + (symbol << 2), load<u32>(symbolCounts + (symbol << 2)) + 1);
  }
}

/** `putBits` for every symbol, with its state in registers. */
function putSymbols(): void {
  let out = cursor;
  let bits = pending;
  let count = <u32>pendingCount;
  for (let at = symbols.start, end = symbols.end; at < end; at += 4) {
    const entry = load<u32>(at);
    const code = load<u32>(codes + (symbolOf(entry) << 2));
    const length = code >> 16;
    bits |= (<u64>((code & 0xffff) | (extraBitsOf(entry) << length))) << count;
    count += length + extraCountOf(entry);
    store<u64>(out, bits);
    out += count >> 3;
    bits >>= count & ~7;
    count &= 7;
  }
  cursor = out;
  pending = bits;
  pendingCount = count;
}

function putHeader(isLast: bool): void {
  memory.fill(lengthCounts, 0, LENGTH_CODE_SYMBOLS << 2);
  passCodeLengths(false);
  buildCodes(lengthCounts, LENGTH_CODE_SYMBOLS, 7, lengthCodes);
  // The block has dynamic codes.
  putBits(0b100 | i32(isLast), 3);
  putBits(LITERAL_SYMBOLS - 257, 5);
  putBits(DISTANCE_SYMBOLS - 1, 5);
  putBits(LENGTH_CODE_SYMBOLS - 4, 4);
  for (let i = 0; i < LENGTH_CODE_SYMBOLS; i++) {
    putBits(load<u32>(lengthCodes + ((<i32>load<u8>(LENGTH_CODE_ORDER + i)) << 2)) >> 16, 3);
  }
  passCodeLengths(true);
}

function codeLength(symbol: i32): i32 {
  return load<i32>(codes + (symbol << 2)) >> 16;
}

/** The lengths of both codes, with runs: symbol 16 repeats the last length, 17 and 18 stand for zeros. */
function passCodeLengths(writing: bool): void {
  const total = LITERAL_SYMBOLS + DISTANCE_SYMBOLS;
  for (let i = 0; i < total;) {
    const length = codeLength(i);
    const longest = min(length ? 6 : 138, total - i);
    let run = 1;
    while (run < longest && codeLength(i + run) == length) run++;
    if (!length && run >= 11) pass(writing, lengthCounts, lengthCodes, 18, run - 11, 7);
    else if (!length && run >= 3) pass(writing, lengthCounts, lengthCodes, 17, run - 3, 3);
    else if (run >= 3 && i > 0 && codeLength(i - 1) == length) pass(writing, lengthCounts, lengthCodes, 16, run - 3, 2);
    else {
      pass(writing, lengthCounts, lengthCodes, length, 0, 0);
      run = 1;
    }
    i += run;
  }
}
