// Where each object lies (chapter 23 of the ODA specification). An object is known by its index in this map.
import { allocate } from '../base/arena';
import { beginSort, keyAt, setEntry, sortEntries, valueAt } from '../base/sort';

@unmanaged
class ObjectMap {
  count: i32;
  /** The address of a u64 for each object, in ascending order. */
  handles: usize;
  /** The address of an i32 for each object: its first byte in the section. */
  offsets: usize;
  lastFound: i32;
}

const map = changetype<ObjectMap>(memory.data(16));

export function objectCount(): i32 {
  return map.count;
}

export function handleAt(index: i32): u64 {
  return load<u64>(map.handles + ((<usize>index) << 3));
}

export function offsetAt(index: i32): i32 {
  return load<i32>(map.offsets + ((<usize>index) << 2));
}

function setObject(index: i32, handle: u64, offset: i32): void {
  store<u64>(map.handles + ((<usize>index) << 3), handle);
  store<i32>(map.offsets + ((<usize>index) << 2), offset);
}

/** Objects are mostly asked for in order, so the search widens from the last one. The result is -1 if there is none. */
export function indexOf(handle: u64): i32 {
  let low = map.lastFound;
  let high = low + 1;
  for (let step = 1; high < map.count && handleAt(high) <= handle; step <<= 2) {
    low = high;
    high = min(high + step, map.count);
  }
  if (handleAt(low) > handle) {
    high = low;
    low = 0;
  }
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (handleAt(middle) <= handle) low = middle;
    else high = middle;
  }
  return low < map.count && handleAt(low) == handle ? (map.lastFound = low) : -1;
}

let input: usize = 0;

/** Reads a modular char, which has seven bits in each byte. In a signed one, bit 6 of the last byte is the sign. */
function modular(end: usize, isSigned: bool): i64 {
  let value: i64 = 0;
  for (let shift: i64 = 0; input < end; shift += 7) {
    const byte = <i64>load<u8>(input++);
    if (byte >= 0x80) value |= (byte & 0x7f) << shift;
    else if (isSigned && byte & 0x40) return -(value | ((byte & 0x3f) << shift));
    else return value | (byte << shift);
  }
  return value;
}

/** The section is blocks of differences in handle and offset, each with its size before it and a CRC after it. */
export function readObjectMap(section: usize, size: usize): i32 {
  const sectionEnd = section + size;
  // The last byte of each number is below 0x80, which bounds how many there are.
  let numbers: usize = 0;
  for (let at = section; at < sectionEnd; at++) numbers += 1 - (load<u8>(at) >> 7);
  const most = <i32>(numbers >> 1);
  map.handles = allocate((<usize>most + 1) << 3);
  map.offsets = allocate((<usize>most + 1) << 2);
  map.lastFound = 0;
  let count = 0;
  let isAscending = true;
  for (let block = section; block + 2 <= sectionEnd;) {
    const blockSize = ((<usize>load<u8>(block)) << 8) | load<u8>(block, 1);
    if (blockSize <= 2) break;
    const end = min(block + blockSize, sectionEnd);
    let handle: u64 = 0;
    let offset = 0;
    for (input = block + 2; input < end && count < most;) {
      handle += inline.always(modular(sectionEnd, false));
      offset += <i32>inline.always(modular(sectionEnd, true));
      if (count > 0 && handle < handleAt(count - 1)) isAscending = false;
      setObject(count++, handle, offset);
    }
    block = end + 2;
  }
  map.count = count;
  if (!isAscending) sortObjects();
  return count;
}

function sortObjects(): void {
  beginSort(map.count);
  for (let i = 0; i < map.count; i++) setEntry(i, handleAt(i), offsetAt(i));
  sortEntries();
  for (let i = 0; i < map.count; i++) setObject(i, keyAt(i), <i32>valueAt(i));
}
