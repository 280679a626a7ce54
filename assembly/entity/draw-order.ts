// Sorts the members of a block by their sort handles, or else by their own.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { mix } from '../base/hash-map';
import { beginSort, setEntry, sortEntries, valueAt } from '../base/sort';
import { memberAt, memberCount, setMember } from './members';

/** A row is the u64 handle of an entity, and its u64 sort handle. */
const ROW_SIZE: usize = 16;
const rows = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** A hash table of u32, as large as this block needs: the offset of a row plus 1, or 0. */
const slots = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function beginRanks(): void {
  rows.clear();
}

/** An erased entity leaves a null handle. */
export function setRank(entity: u64, rank: u64): void {
  if (entity != 0) v128.store(rows.push(ROW_SIZE), i64x2.replace_lane(i64x2.splat(entity), 1, rank));
}

function slotFor(handle: u64): usize {
  let index = <usize>(mix(0, handle) >> 32);
  while (true) {
    const slot = slots.start + ((index++ << 2) & (slots.size - 1));
    if (load<u32>(slot) == 0 || load<u64>(rows.start + load<u32>(slot) - 1) == handle) return slot;
  }
}

/** Sorts the members from `first` on by the ranks that have been set. */
export function sortMembers(first: i32, handleOf: (member: i32) => u64): void {
  if (rows.size == 0) return;
  // There are two to four slots for each row.
  const size = (<usize>1) << (31 - clz(rows.size));
  memory.fill(slots.reset(size), 0, size);
  for (let row = rows.start; row < rows.end; row += ROW_SIZE) store<u32>(slotFor(load<u64>(row)), row - rows.start + 1);
  const count = memberCount() - first;
  beginSort(count);
  for (let i = 0; i < count; i++) {
    const handle = handleOf(memberAt(first + i));
    const row = load<u32>(slotFor(handle));
    setEntry(i, row == 0 ? handle : load<u64>(rows.start + row - 1, 8), memberAt(first + i));
  }
  sortEntries();
  for (let i = 0; i < count; i++) setMember(first + i, <i32>valueAt(i));
}
