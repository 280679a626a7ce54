// The LZ77 parse of Deflate for operators and numbers. A digit costs four bits as a literal, so a short match saves nothing.
import { matchLength } from '../codec/matches';
import { beginSymbols, END_OF_BLOCK, listLiteral, listMatch, MAX_MATCH, symbols } from '../codec/symbols';

const WINDOW: usize = 32768;
const MIN_MATCH: usize = 7;
const MAX_HASH_BITS = 14;

/** For each hash of the bytes of a shortest match, the address where they last stood. */
const table = memory.data(4 << MAX_HASH_BITS, 16);

/** Replaces the content of `symbols`. Reads up to 64 bytes past `end`, but nothing found there matters. */
export function findTextMatches(start: usize, end: usize): void {
  // A glyph has a stream of its own, and clearing the whole table would take longer than compressing that.
  const hashBits = min(32 - clz((<i32>(end - start)) | 0xff), MAX_HASH_BITS);
  memory.fill(table, 0, 4 << hashBits);
  let out = beginSymbols(end - start);
  let at = start;
  while (at + MIN_MATCH <= end) {
    const word = load<u64>(at) << (64 - 8 * MIN_MATCH);
    const slot = table + ((<usize>((word * 0x9e3779b97f4a7c15) >> (64 - hashBits))) << 2);
    const source = <usize>load<u32>(slot);
    store<u32>(slot, at);
    if (at - source <= WINDOW && load<u64>(source) << (64 - 8 * MIN_MATCH) == word && source >= start) {
      const length = inline.always(matchLength(at, source, min(end - at, <usize>MAX_MATCH)));
      out = inline.always(listMatch(out, <i32>length, <i32>(at - source)));
      at += length;
    } else {
      const literal = load<u8>(at++);
      out = inline.always(listLiteral(out, literal));
    }
  }
  for (; at < end; at++) out = listLiteral(out, load<u8>(at));
  symbols.end = listLiteral(out, END_OF_BLOCK);
}
