// Deflate (RFC 1951). Each call writes one block with dynamic codes and ends on a byte with a sync flush, so pieces
// that were compressed apart can be joined. The caller ends the stream.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { buildCodes } from './huffman';
import { findMatches } from './matches';
import { output, roomFor } from './output';

const END_OF_BLOCK = 256;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
const LENGTH_CODE_SYMBOLS = 19;
const MAX_MATCH = 258;
const MIN_MATCH = 3;
/** Bits that `putBits` takes at once. */
const MAX_PUT = 56;

/** u32 for each literal or length symbol, then for each distance symbol. */
const counts = memory.data((LITERAL_SYMBOLS + DISTANCE_SYMBOLS) * 4, 4);
const codes = memory.data((LITERAL_SYMBOLS + DISTANCE_SYMBOLS) * 4, 4);
const lengthCounts = memory.data(LENGTH_CODE_SYMBOLS * 4, 4);
const lengthCodes = memory.data(LENGTH_CODE_SYMBOLS * 4, 4);
const LENGTH_CODE_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

const tokens = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Bits go out lowest first. Fewer than eight are pending between calls. */
let cursor: usize = 0;
let pending: u64 = 0;
let pendingCount = 0;

/** Appends to `output`. */
export function deflate(start: usize, end: usize): void {
  findMatches(start, end, tokens);
  memory.fill(counts, 0, (LITERAL_SYMBOLS + DISTANCE_SYMBOLS) << 2);
  inline.always(passTokens(false));
  buildCodes(counts, LITERAL_SYMBOLS, 15, codes);
  buildCodes(counts + (LITERAL_SYMBOLS << 2), DISTANCE_SYMBOLS, 15, codes + (LITERAL_SYMBOLS << 2));

  // No byte takes more than 15 bits.
  cursor = roomFor(2 * (end - start) + 1024);
  pending = 0;
  pendingCount = 0;
  putHeader();
  inline.always(passTokens(true));
  // An empty stored block: its three header bits, padding, and a length of 0 with its complement.
  putBits(0, 3);
  putBits(0, -pendingCount & 7);
  putBits(0xffff0000, 32);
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

function passTokens(writing: bool): void {
  for (let at = tokens.start, end = tokens.end; at < end; at += 4) {
    const token = load<u32>(at);
    if (token < 256) {
      inline.always(pass(writing, counts, codes, token, 0, 0));
      continue;
    }
    // Beyond the first few, each pair of distance symbols and each four length symbols take one more extra bit.
    const distance = <i32>(token & 0xffff);
    const distanceBits = max(30 - clz(distance), 0);
    const distanceSymbol = LITERAL_SYMBOLS + 2 * distanceBits + (distance >> distanceBits);
    const distanceExtra = distance & ((1 << distanceBits) - 1);
    let length = <i32>(token >> 16);
    if (length >= MAX_MATCH + MIN_MATCH) {
      const whole = (length - MIN_MATCH) / MAX_MATCH;
      passLongest(writing, whole, distanceSymbol, distanceExtra, distanceBits);
      length -= whole * MAX_MATCH;
    }
    while (length > 0) {
      const part = length < MAX_MATCH ? length : length - MIN_MATCH;
      const excess = part - MIN_MATCH;
      const lengthBits = max(29 - clz(excess), 0);
      const lengthSymbol = END_OF_BLOCK + 1 + 4 * lengthBits + (excess >> lengthBits);
      inline.always(pass(writing, counts, codes, lengthSymbol, excess & ((1 << lengthBits) - 1), lengthBits));
      inline.always(pass(writing, counts, codes, distanceSymbol, distanceExtra, distanceBits));
      length -= part;
    }
  }
  pass(writing, counts, codes, END_OF_BLOCK, 0, 0);
}

/** So many matches of the greatest length, which bare paper makes by the thousand. As many as fit go out at once. */
function passLongest(writing: bool, times: i32, distanceSymbol: i32, extra: u32, extraCount: i32): void {
  const lengthAt = (LITERAL_SYMBOLS - 1) << 2;
  const distanceAt = distanceSymbol << 2;
  if (!writing) {
    store<u32>(counts + lengthAt, load<u32>(counts + lengthAt) + times);
    store<u32>(counts + distanceAt, load<u32>(counts + distanceAt) + times);
    return;
  }
  const lengthCode = load<u32>(codes + lengthAt);
  const distanceCode = load<u32>(codes + distanceAt);
  const size = <i32>((lengthCode >> 16) + (distanceCode >> 16)) + extraCount;
  const distance = u64((distanceCode & 0xffff) | (extra << (distanceCode >> 16)));
  const one = u64(lengthCode & 0xffff) | (distance << u64(lengthCode >> 16));
  let many = one;
  let count = 1;
  for (; 2 * count * size <= MAX_PUT && 2 * count <= times; count *= 2) many |= many << u64(count * size);
  for (; times >= count; times -= count) inline.always(putBits(many, count * size));
  for (; times > 0; times--) inline.always(putBits(one, size));
}

function putHeader(): void {
  memory.fill(lengthCounts, 0, LENGTH_CODE_SYMBOLS << 2);
  passCodeLengths(false);
  buildCodes(lengthCounts, LENGTH_CODE_SYMBOLS, 7, lengthCodes);
  // Not the last block; dynamic codes.
  putBits(0b100, 3);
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
