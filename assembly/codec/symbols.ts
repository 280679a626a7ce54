// The symbols of one Deflate block (RFC 1951, 3.2.5), in order, and how often each occurs.
//
// The symbols of distances are numbered on from those of literals and lengths. An entry of the list is a u32: the
// symbol in the lowest 12 bits, the count of its extra bits in the next 4, and those bits in the upper half. All entries
// have this form, so they are written out without a branch.
import { Buffer, BUFFER_SIZE } from '../base/arena';

export const END_OF_BLOCK = 256;
export const LITERAL_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;
export const MAX_MATCH = 258;
const MIN_MATCH = 3;
/** The symbol of a match of the greatest length. */
const LONGEST = 285;

/** A u32 for each symbol. */
export const counts = memory.data((LITERAL_SYMBOLS + DISTANCE_SYMBOLS) * 4, 4);

export const symbols = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Starts the list for a block of so many bytes, and returns where its first entry goes. */
export function beginSymbols(size: usize): usize {
  memory.fill(counts, 0, (LITERAL_SYMBOLS + DISTANCE_SYMBOLS) << 2);
  return symbols.reset((size + 1) << 2);
}

export function symbolOf(entry: u32): u32 {
  return entry & 0xfff;
}

export function extraCountOf(entry: u32): u32 {
  return (entry >> 12) & 15;
}

export function extraBitsOf(entry: u32): u32 {
  return entry >> 16;
}

function entryOf(symbol: i32, value: i32, extraCount: i32): u32 {
  return symbol | (extraCount << 12) | ((value & ((1 << extraCount) - 1)) << 16);
}

function count(entry: u32, times: i32): void {
  const at = counts + (symbolOf(entry) << 2);
  store<u32>(at, load<u32>(at) + times);
}

/** Each of the `list` functions writes entries at `out`, and returns where they end. */
export function listLiteral(out: usize, symbol: u32): usize {
  store<u32>(out, symbol);
  inline.always(count(symbol, 1));
  return out + 4;
}

/** A match that is longer than Deflate allows is split. */
export function listMatch(out: usize, length: i32, distance: i32): usize {
  // Beyond the first few, each pair of distance symbols and each four length symbols take one more extra bit.
  const distanceBits = max(30 - clz(distance - 1), 0);
  const distanceSymbol = LITERAL_SYMBOLS + 2 * distanceBits + ((distance - 1) >> distanceBits);
  const distanceEntry = inline.always(entryOf(distanceSymbol, distance - 1, distanceBits));
  if (length >= MAX_MATCH) {
    // Bare paper makes these by the thousand.
    const whole = (length - MIN_MATCH) / MAX_MATCH;
    count(LONGEST, whole);
    count(distanceEntry, whole);
    for (let i = 0; i < whole; i++, out += 8) store<u64>(out, (<u64>LONGEST) | ((<u64>distanceEntry) << 32));
    length -= whole * MAX_MATCH;
    if (length >= MAX_MATCH) {
      out = listPair(out, length - MIN_MATCH, distanceEntry);
      length = MIN_MATCH;
    }
  }
  return inline.always(listPair(out, length, distanceEntry));
}

function listPair(out: usize, length: i32, distanceEntry: u32): usize {
  const excess = length - MIN_MATCH;
  const lengthBits = max(29 - clz(excess), 0);
  const lengthSymbol = END_OF_BLOCK + 1 + 4 * lengthBits + (excess >> lengthBits);
  const lengthEntry = inline.always(entryOf(lengthSymbol, excess, lengthBits));
  store<u32>(out, lengthEntry);
  store<u32>(out, distanceEntry, 4);
  inline.always(count(lengthEntry, 1));
  inline.always(count(distanceEntry, 1));
  return out + 8;
}
