/**
 * What the scanners write for each window.
 *
 * - `CODES`: a u16 for each pair.
 * - `VALUES`: 8 bytes for each pair. A number is an f64, NaN if it did not parse. Anything else is two u32: its
 *   offset in the file, and its length or, for a numbered name, `1 << 31 | number << 8 | length`.
 * - `RECORDS`: a u32 for each pair with code 0: its index in the file << 2 | flags. One more comes first, with
 *   the flags found for the record that the previous window left open.
 * - `SAMPLES`, kept for the whole file: the indices of the first strings that are not ASCII.
 */
import { Kind } from './kinds';
import { CODES, MAX_SAMPLES, RECORDS, SAMPLES, VALUES, WINDOW } from './memory';
import { nameNumber } from './names';

const DAMAGED = 1;
const PAPER_SPACE = 2;
/** The group code that puts an entity in paper space. */
export const SPACE_FLAG: u32 = 67;

export let pairCount: u32 = 0;
export let recordCount: u32 = 0;
export let sampleCount: u32 = 0;
let earlierPairs: u32 = 0;
/** Added to an address, gives an offset in the file. */
let addressToOffset: u32 = 0;

export function forgetOutput(): void {
  pairCount = earlierPairs = sampleCount = 0;
}

export function openWindow(fileOffset: u32): void {
  earlierPairs += pairCount;
  pairCount = recordCount = 0;
  addressToOffset = fileOffset - <u32>WINDOW;
  store<u32>(RECORDS, 0);
}

export function markDamaged(): void {
  flagRecord(DAMAGED);
}

function flagRecord(flag: u32): void {
  store<u32>(4 * recordCount, load<u32>(4 * recordCount, RECORDS) | flag, RECORDS);
}

export function putNumber(code: u32, value: f64): void {
  const finite = abs(value) < Infinity;
  // Extended data belongs to other programs; a fault in it does not spoil the entity.
  if (!finite && code < 1000) markDamaged();
  if (code == SPACE_FLAG && value == 1) flagRecord(PAPER_SPACE);
  putPlainNumber(code, finite ? value : NaN);
}

/** For a number that sets no flag. */
export function putPlainNumber(code: u32, value: f64): void {
  store<u16>(2 * pairCount, code, CODES);
  store<f64>(8 * pairCount, value, VALUES);
  pairCount++;
}

export function putString(code: u32, kind: Kind, start: usize, length: u32): void {
  let size = length;
  if (kind == Kind.Name || kind == Kind.Prose) {
    if (code == 0) store<u32>(4 * ++recordCount, (earlierPairs + pairCount) << 2, RECORDS);
    else if (code < 6 || code > 8) sample(start, length);
    if (kind == Kind.Name && length - 1 < 255) {
      const number = nameNumber(start, length);
      if (number >= 0) size |= (1 << 31) | (number << 8);
    }
  }
  store<u16>(2 * pairCount, code, CODES);
  store<u32>(8 * pairCount, <u32>start + addressToOffset, VALUES);
  store<u32>(8 * pairCount, size, VALUES + 4);
  pairCount++;
}

function sample(start: usize, length: u32): void {
  if (sampleCount == <u32>MAX_SAMPLES) return;
  for (let at: u32 = 0; at < length; at += 16) {
    const high = i8x16.bitmask(v128.load(start + at));
    if (high == 0) continue;
    if (at + ctz(high) < length) store<u32>(4 * sampleCount++, earlierPairs + pairCount, SAMPLES);
    return;
  }
}

/** Takes back the last pair, which must be a string and not open a record. */
export function retractString(): void {
  pairCount--;
}

/** Makes the last pair, which must be a string that is not a numbered name, reach to this address. */
export function extendString(end: usize): void {
  const at = 8 * (pairCount - 1);
  store<u32>(at, <u32>end + addressToOffset - load<u32>(at, VALUES), VALUES + 4);
}
