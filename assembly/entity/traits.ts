// Numbers the different traits of a drawing's entities: their layers, colours, linetypes and so on, as they are stored.
// TypeScript says what a number means, from the first entity that has it.
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';

const numbers = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
const count = memory.data(4);

export function forgetTraits(): void {
  numbers.forget();
  store<i32>(count, 0);
}

/** `others` is a hash of all traits but the layer. */
export function numberOfTraits(layer: u64, others: u64): i32 {
  const known = numbers.get(layer, others);
  if (known != ABSENT) return known;
  store<i32>(count, load<i32>(count) + 1);
  return numbers.set(layer, others, load<i32>(count) - 1);
}
