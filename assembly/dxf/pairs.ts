// The pairs and records of a DXF, as assembly/scan/output.ts lays them out. TypeScript copies them here.
import { RECORD_FLAG_BITS } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { mix } from '../base/hash-map';
import { codeAt, toCapital } from '../entity/characters';
import { copyFromFile } from '../entity/host';

@unmanaged
class DxfFile {
  codes: usize;
  values: usize;
  pairCount: i32;
  records: usize;
  recordCount: i32;
  /** The address of a `StoredType` byte for each record. */
  types: usize;
  /** The address of the file's bytes. It is 0 for a large file, of which TypeScript copies each string on demand. */
  bytes: usize;
  size: u32;
  lacksLineweights: i32;
  hasNamedPlotStyles: i32;
}

export const dxf = changetype<DxfFile>(memory.data(40));
const copied = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function groupCode(pair: i32): i32 {
  return load<u16>(dxf.codes + ((<usize>pair) << 1));
}

export function valueOf(pair: i32): f64 {
  return load<f64>(dxf.values + ((<usize>pair) << 3));
}

export function recordFlags(record: i32): u32 {
  return load<u32>(dxf.records + ((<usize>record) << 2));
}

export function firstPairOf(record: i32): i32 {
  return record < dxf.recordCount ? recordFlags(record) >> RECORD_FLAG_BITS : dxf.pairCount;
}

function offsetOf(pair: i32): u32 {
  return load<u32>(dxf.values + ((<usize>pair) << 3));
}

/** The length of a string, or for a numbered name a negative word that holds its number and its length. */
function sizeWord(pair: i32): i32 {
  return load<i32>(dxf.values + ((<usize>pair) << 3), 4);
}

/** The length is bounded by the file, as a damaged record can put a number where a string is expected. */
export function lengthOf(pair: i32): u32 {
  const size = sizeWord(pair);
  return offsetOf(pair) >= dxf.size ? 0 : min<u32>(size < 0 ? size & 0xff : size, dxf.size - offsetOf(pair));
}

/** The address of a string's bytes. It is valid until the next call. */
export function bytesOf(pair: i32): usize {
  const length = lengthOf(pair);
  if (dxf.bytes != 0) return dxf.bytes + offsetOf(pair);
  copyFromFile(offsetOf(pair), length, copied.reset(length));
  return copied.start;
}

/** The scanner's number for a name, or -1 if it had no room for that. */
export function nameNumber(pair: i32): i32 {
  const size = sizeWord(pair);
  return size < 0 ? (size >> 8) & 0xfff : -1;
}

/** This is equal for equal strings, and 0 for the pair 0, which stands for none. */
export function identityOf(pair: i32): u64 {
  if (pair == 0) return 0;
  if (nameNumber(pair) >= 0) return nameNumber(pair) + 1;
  let hash: u64 = 0;
  for (let at = bytesOf(pair), end = at + lengthOf(pair); at < end; at++) hash = mix(hash, load<u8>(at));
  return hash | (1 << 63);
}

/** Whether a string is `capitals`, in any letter case. */
export function pairIs(pair: i32, capitals: string): bool {
  if (lengthOf(pair) != <u32>capitals.length) return false;
  const bytes = bytesOf(pair);
  for (let i = 0; i < capitals.length; i++) if (toCapital(load<u8>(bytes + i)) != codeAt(capitals, i)) return false;
  return true;
}

export function handleOf(pair: i32): u64 {
  let handle: u64 = 0;
  for (let at = bytesOf(pair), end = at + lengthOf(pair); at < end; at++) {
    const byte = <u64>load<u8>(at);
    // The letters, of either case, have bit 6 set and count from 1 in their low bits.
    if (byte > 0x20) handle = 16 * handle + (byte & 15) + 9 * (byte >> 6);
  }
  return handle;
}
