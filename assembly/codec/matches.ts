// The LZ77 parse of Deflate, for line art: runs found with SIMD, and one probe of a hash table for everything else.
//
// A token is a u32. A literal is its byte. A match has its length in the upper half and its distance less one in
// the lower; it may be longer than Deflate allows, and is split when it is written.
import { Buffer } from '../base/arena';

const WINDOW: usize = 32768;
const MIN_MATCH: usize = 4;
const MAX_TOKEN_LENGTH: usize = 65535;
const HASH_BITS = 13;

/** For each hash of four bytes, the address where they last stood. */
const table = memory.data(4 << HASH_BITS, 16);

/** Replaces the content of `tokens`. Reads up to 16 bytes past `end`, but nothing found there matters. */
export function findMatches(start: usize, end: usize, tokens: Buffer): void {
  memory.fill(table, 0, 4 << HASH_BITS);
  let out = tokens.reset((end - start) << 2);
  let at = start;
  while (at + MIN_MATCH <= end) {
    const word = load<u32>(at);
    const slot = table + (((word * 0x9e3779b1) >> (32 - HASH_BITS)) << 2);
    let source = <usize>load<u32>(slot);
    store<u32>(slot, at);
    if (at > start && word == load<u32>(at - 1)) source = at - 1;
    else if (source < start || at - source > WINDOW || load<u32>(source) != word) source = 0;

    if (source) {
      const length = matchLength(at, source, min(end - at, MAX_TOKEN_LENGTH));
      store<u32>(out, (length << 16) | (at - source - 1));
      at += length;
    } else {
      store<u32>(out, word & 0xff);
      at++;
    }
    out += 4;
  }
  for (; at < end; at++, out += 4) store<u32>(out, load<u8>(at));
  tokens.end = out;
}

function matchLength(at: usize, source: usize, limit: usize): usize {
  for (let length = MIN_MATCH; length < limit; length += 16) {
    const differing = i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(source + length))) ^ 0xffff;
    if (differing) return min(length + <usize>ctz(differing), limit);
  }
  return limit;
}
