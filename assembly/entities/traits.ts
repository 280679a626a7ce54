// Numbers the different traits of a drawing's entities. What they mean is for the general reader to say, from the first
// entity that has them.

const TRAITS_SIZE = 48;
const MAX_TRAITS = 2048;
const SLOTS = 2 * MAX_TRAITS;

/** Of the entity at hand: its layer, colour, linetype and the rest, as they are stored. */
export const traits = memory.data(TRAITS_SIZE, 16);
const known = memory.data(TRAITS_SIZE * MAX_TRAITS, 16);
/** A hash table of u16: a number plus one, or 0. */
const slots = memory.data(2 * SLOTS);
let count = 0;

export function forgetTraits(): void {
  count = 0;
  memory.fill(slots, 0, 2 * SLOTS);
}

function differsAt(other: usize, offset: usize): v128 {
  return v128.xor(v128.load(traits + offset), v128.load(other + offset));
}

/** -1 if they are new and there is no more room. */
export function numberOfTraits(): i32 {
  let hash: u64 = 0;
  for (let at = 0; at < TRAITS_SIZE; at += 8)
    hash = (rotl<u64>(hash, 23) ^ load<u64>(traits + at)) * 0x9e3779b97f4a7c15;
  let slot = (<i32>(hash >> 40)) & (SLOTS - 1);
  for (; load<u16>(slots + (slot << 1)); slot = (slot + 1) & (SLOTS - 1)) {
    const index = <i32>load<u16>(slots + (slot << 1)) - 1;
    const other = known + index * TRAITS_SIZE;
    if (!v128.any_true(v128.or(differsAt(other, 0), v128.or(differsAt(other, 16), differsAt(other, 32))))) return index;
  }
  if (count == MAX_TRAITS) return -1;
  memory.copy(known + count * TRAITS_SIZE, traits, TRAITS_SIZE);
  store<u16>(slots + (slot << 1), ++count);
  return count - 1;
}
