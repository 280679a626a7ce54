// The section of a DWG that holds its objects, and what is needed to read them.
import { CHUNK_BITS, SECTION_PADDING } from '../../src/kernel/drawing/dwg-layout';
import { allocateZeroed } from '../base/arena';
import { loadChunk } from '../entity/host';

@unmanaged
class DwgFile {
  version: i32;
  /** The bytes of the section. */
  size: u32;
  /** The address of a byte for each chunk of the section. TypeScript sets it when it has unpacked that chunk. */
  readyChunks: usize;
  /** The address of a byte for each type of object: its `StoredType`, and `IS_ENTITY`. */
  classes: usize;
  classCount: i32;
  /** This is off for a file whose writer did not compute checksums. */
  checksCrc: i32;
  /** The address of a byte for each object, which is 1 once its checksum has been found right. */
  checked: usize;
}

export const file = changetype<DwgFile>(memory.data(28));

/** This must be the first to allocate. The last page may reach past `size`. Returns the address of `readyChunks`. */
export function reserveSection(version: i32, size: u32, capacity: u32): usize {
  file.version = version;
  file.size = size;
  // A page that the file leaves out is all zeros, and nothing of an earlier drawing may show through.
  allocateZeroed(max(size, capacity) + SECTION_PADDING);
  return (file.readyChunks = allocateZeroed((size >> CHUNK_BITS) + 1));
}

/** Returns the address of the table, for TypeScript to fill. */
export function reserveClasses(count: i32): usize {
  file.classCount = count;
  return (file.classes = allocateZeroed(count));
}

/** Makes a range of the section's bytes valid. */
export function loadRange(start: u32, end: u32): void {
  for (let chunk = start >> CHUNK_BITS, last = min(end, file.size) >> CHUNK_BITS; chunk <= last; chunk++)
    if (!load<u8>(file.readyChunks + chunk)) loadChunk(chunk);
}
