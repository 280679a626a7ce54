// A stable merge sort of entries, which are a u64 key and a u64 value each.
import { Buffer, BUFFER_SIZE } from './arena';

const ENTRY_SIZE: usize = 16;
const entries = changetype<Buffer>(memory.data(BUFFER_SIZE));
const spare = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function beginSort(count: i32): void {
  entries.reset(<usize>count * ENTRY_SIZE);
}

export function setEntry(index: i32, key: u64, value: u64): void {
  store<u64>(entries.start + <usize>index * ENTRY_SIZE, key);
  store<u64>(entries.start + <usize>index * ENTRY_SIZE, value, 8);
}

export function keyAt(index: i32): u64 {
  return load<u64>(entries.start + <usize>index * ENTRY_SIZE);
}

export function valueAt(index: i32): u64 {
  return load<u64>(entries.start + <usize>index * ENTRY_SIZE, 8);
}

export function sortEntries(): void {
  spare.reset(entries.size);
  sortRange(entries.start, entries.end);
}

function sortRange(start: usize, end: usize): void {
  if (end - start <= ENTRY_SIZE) return;
  const middle = start + (((end - start) >> 1) & ~(ENTRY_SIZE - 1));
  sortRange(start, middle);
  sortRange(middle, end);
  // Most of a drawing is in order already.
  if (load<u64>(middle - ENTRY_SIZE) <= load<u64>(middle)) return;
  let left = spare.start;
  const leftEnd = left + (middle - start);
  for (let at = start; at < middle; at += ENTRY_SIZE) v128.store(left + (at - start), v128.load(at));
  for (let right = middle, out = start; left < leftEnd; out += ENTRY_SIZE) {
    const takesRight = right < end && load<u64>(right) < load<u64>(left);
    v128.store(out, v128.load(takesRight ? right : left));
    if (takesRight) right += ENTRY_SIZE;
    else left += ENTRY_SIZE;
  }
}
