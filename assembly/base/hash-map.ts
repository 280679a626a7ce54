// A map from a pair of u64 to an i32, with open addressing. Its slots lie in the arena.
import { allocateZeroed } from './arena';

export const ABSENT: i32 = i32.MIN_VALUE;
/** A map is declared as `changetype<HashMap>(memory.data(HASH_MAP_SIZE))`. */
export const HASH_MAP_SIZE = 12;

const FIRST_CAPACITY: usize = 256;

@unmanaged
class Slot {
  first: u64;
  second: u64;
  value: i32;
  isUsed: i32;
}

const SLOT_SIZE: usize = 24;

/** Mixes one more word into a hash. */
export function mix(hash: u64, word: u64): u64 {
  const product = (hash ^ word) * 0x9e3779b97f4a7c15;
  return product ^ (product >> 29);
}

export function mixPoint(hash: u64, point: v128): u64 {
  return mix(mix(hash, i64x2.extract_lane(point, 0)), i64x2.extract_lane(point, 1));
}

@unmanaged
export class HashMap {
  private slots: usize;
  private capacity: usize;
  private count: usize;

  /** Must follow each rewind of the arena. */
  forget(): void {
    this.capacity = this.count = 0;
  }

  /** Empties the map, which keeps its memory. */
  clear(): void {
    if (this.count > 0) memory.fill(this.slots, 0, this.capacity * SLOT_SIZE);
    this.count = 0;
  }

  get(first: u64, second: u64 = 0): i32 {
    if (this.count == 0) return ABSENT;
    const slot = this.slotFor(first, second);
    return slot.isUsed ? slot.value : ABSENT;
  }

  /** Returns the value. */
  set(first: u64, second: u64, value: i32): i32 {
    if (this.count >= this.capacity >> 1) this.grow();
    const slot = this.slotFor(first, second);
    if (!slot.isUsed) this.count++;
    slot.first = first;
    slot.second = second;
    slot.value = value;
    slot.isUsed = 1;
    return value;
  }

  private slotFor(first: u64, second: u64): Slot {
    let index = <usize>(mix(mix(0, first), second) >> 32);
    while (true) {
      const slot = changetype<Slot>(this.slots + (index++ & (this.capacity - 1)) * SLOT_SIZE);
      if (!slot.isUsed || (slot.first == first && slot.second == second)) return slot;
    }
  }

  private grow(): void {
    const start = this.slots;
    const end = start + this.capacity * SLOT_SIZE;
    this.capacity = max(FIRST_CAPACITY, this.capacity << 2);
    this.slots = allocateZeroed(this.capacity * SLOT_SIZE);
    for (let at = start; at < end; at += SLOT_SIZE) {
      const old = changetype<Slot>(at);
      if (old.isUsed) memory.copy(changetype<usize>(this.slotFor(old.first, old.second)), at, SLOT_SIZE);
    }
  }
}
