/**
 * Numbers the distinct names of a file, so that each is decoded once. A slot of the table is two u32: the name's
 * hash, and its offset in the pool << 8 | its length. A name's number is its slot.
 */
import { NAME_BYTES, NAME_POOL, NAME_SLOTS, NAME_TABLE } from './memory';

const MAX_PROBES = 8;
let poolUsed: u32 = 0;

export function forgetNames(): void {
  memory.fill(NAME_TABLE, 0, 8 * NAME_SLOTS);
  poolUsed = 0;
}

/** The number of a name of 1 to 255 bytes, or -1 if there is no room for it. */
export function nameNumber(start: usize, length: u32): i32 {
  const head = length >= 8 ? load<u64>(start) : load<u64>(start) << (64 - 8 * <u64>length);
  const tail = length > 8 ? load<u64>(start + length - 8) : 0;
  const hash = <u32>(((head * 0x9e3779b97f4a7c15 + rotl<u64>(tail, 29) + (head >> 32)) * 0xff51afd7ed558ccd) >> 32);
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const slot = (<i32>((hash >> 20) + probe)) & (NAME_SLOTS - 1);
    const at = NAME_TABLE + 8 * slot;
    const entry = load<u32>(at, 4);
    if (entry == 0) return add(at, hash, start, length) ? slot : -1;
    if (load<u32>(at) != hash || (entry & 255) != length) continue;
    if (inline.always(same(NAME_POOL + (entry >> 8), start, length))) return slot;
  }
  return -1;
}

function add(slot: usize, hash: u32, start: usize, length: u32): bool {
  if (poolUsed + length > <u32>NAME_BYTES) return false;
  memory.copy(NAME_POOL + poolUsed, start, length);
  store<u32>(slot, hash);
  store<u32>(slot, (poolUsed << 8) | length, 4);
  poolUsed += length;
  return true;
}

function same(a: usize, b: usize, length: u32): bool {
  let equal: u32 = 0;
  let run: u32 = 16;
  while (run == 16 && equal < length) {
    run = ctz(~i8x16.bitmask(i8x16.eq(v128.load(a + equal), v128.load(b + equal))));
    equal += run;
  }
  return equal >= length;
}
