// The LZ77 parse of Deflate, for line art: runs found with SIMD, and one probe of a hash table for everything else.
import { beginSymbols, END_OF_BLOCK, listLiteral, listMatch, MAX_MATCH, symbols } from './symbols';

const WINDOW: usize = 32768;
const MIN_MATCH: usize = 4;
const MAX_RUN: usize = 65535;
const HASH_BITS = 13;

/** For each hash of four bytes, the address where they last stood. */
const table = memory.data(4 << HASH_BITS, 16);

/** Replaces the content of `symbols`. Reads up to 64 bytes past `end`, but nothing found there matters. */
export function findMatches(start: usize, end: usize): void {
  memory.fill(table, 0, 4 << HASH_BITS);
  let out = beginSymbols(end - start);
  let at = start;
  while (at + MIN_MATCH <= end) {
    const word = load<u32>(at);
    const slot = table + (((word * 0x9e3779b1) >> (32 - HASH_BITS)) << 2);
    const source = <usize>load<u32>(slot);
    store<u32>(slot, at);
    if (word == load<u32>(at - 1) && at > start) {
      const length = runLength(at, min(end - at, MAX_RUN));
      out = inline.always(listMatch(out, <i32>length, 1));
      at += length;
    } else if (at - source <= WINDOW && source >= start && load<u32>(source) == word) {
      // A far match pays for its distance with every 258 bytes, so a run must get its chance to take over.
      const length = matchLength(at, source, min(end - at, <usize>MAX_MATCH));
      out = inline.always(listMatch(out, <i32>length, <i32>(at - source)));
      at += length;
    } else {
      out = inline.always(listLiteral(out, word & 0xff));
      at++;
    }
  }
  for (; at < end; at++) out = listLiteral(out, load<u8>(at));
  symbols.end = listLiteral(out, END_OF_BLOCK);
}

/** How many bytes from `at` on equal the one before. */
function runLength(at: usize, limit: usize): usize {
  const byte = v128.load8_splat(at);
  for (let length: usize = 0; length < limit; length += 64) {
    const first = v128.or(v128.xor(v128.load(at + length), byte), v128.xor(v128.load(at + length, 16), byte));
    const last = v128.or(v128.xor(v128.load(at + length, 32), byte), v128.xor(v128.load(at + length, 48), byte));
    if (v128.any_true(v128.or(first, last))) return min(length + firstDifferent(at + length, byte), limit);
  }
  return limit;
}

/** Within 64 bytes. */
function firstDifferent(at: usize, byte: v128): usize {
  const first = i8x16.bitmask(i8x16.eq(v128.load(at), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), byte)) << 16);
  const last =
    i8x16.bitmask(i8x16.eq(v128.load(at, 32), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 48), byte)) << 16);
  return <usize>ctz(~((<u64>(<u32>first)) | ((<u64>last) << 32)));
}

/** The first four bytes are known to match. */
export function matchLength(at: usize, source: usize, limit: usize): usize {
  for (let length = MIN_MATCH; length < limit; length += 16) {
    const differing = i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(source + length))) ^ 0xffff;
    if (differing) return min(length + <usize>ctz(differing), limit);
  }
  return limit;
}
