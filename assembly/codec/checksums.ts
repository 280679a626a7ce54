// Adler-32 (RFC 1950) and the CRC-32 of PNG.
import { isZero64 } from '../base/bytes';

const ADLER_MODULUS: u64 = 65521;

/** `before` is the checksum of what came before these bytes. */
export function adler32(at: usize, end: usize, before: u32 = 1): u32 {
  let a: u64 = before & 0xffff;
  let b: u64 = before >> 16;
  // A block adds its sum to a, and to b each byte times its distance from the block's end. Zeros add nothing.
  const firstWeights = i16x8(16, 15, 14, 13, 12, 11, 10, 9);
  const lastWeights = i16x8(8, 7, 6, 5, 4, 3, 2, 1);
  while (at + 64 <= end) {
    // 4096 bytes cannot overflow a lane.
    const size = min<usize>((end - at) & ~63, 4096);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (const stop = at + size; at < stop; at += 64) {
      if (isZero64(at)) {
        earlierSums = i32x4.add(earlierSums, i32x4.shl(sums, 2));
        continue;
      }
      for (let offset: usize = 0; offset < 64; offset += 16) {
        const first = v128.load8x8_u(at + offset);
        const last = v128.load8x8_u(at + offset, 8);
        const products = i32x4.add(i32x4.dot_i16x8_s(first, firstWeights), i32x4.dot_i16x8_s(last, lastWeights));
        earlierSums = i32x4.add(earlierSums, sums);
        sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(first, last), i16x8.splat(1)));
        weighted = i32x4.add(weighted, products);
      }
    }
    b = (b + a * size + 16 * laneSum(earlierSums) + laneSum(weighted)) % ADLER_MODULUS;
    a = (a + laneSum(sums)) % ADLER_MODULUS;
  }
  for (; at < end; at++) {
    a += load<u8>(at);
    b += a;
  }
  return <u32>(((b % ADLER_MODULUS) << 16) | (a % ADLER_MODULUS));
}

function laneSum(v: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(v), i64x2.extend_high_i32x4_u(v));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** Four tables of 256 u32: table k is for a byte that k more follow. */
const crcTables = memory.data(4 * 1024, 4);

function crcEntry(table: usize, byte: u32): u32 {
  return load<u32>(crcTables + (table << 10) + (byte << 2));
}

function buildCrcTables(): void {
  for (let entry: u32 = 0; entry < 1024; entry++) {
    let crc = entry < 256 ? entry : load<u32>(crcTables + ((entry - 256) << 2));
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    store<u32>(crcTables + (entry << 2), crc);
  }
}

export function crc32(at: usize, end: usize): u32 {
  if (!crcEntry(0, 1)) buildCrcTables();
  let crc: u32 = 0xffffffff;
  for (; at + 4 <= end; at += 4) {
    crc ^= load<u32>(at);
    crc =
      crcEntry(3, crc & 0xff) ^
      crcEntry(2, (crc >> 8) & 0xff) ^
      crcEntry(1, (crc >> 16) & 0xff) ^
      crcEntry(0, crc >> 24);
  }
  for (; at < end; at++) crc = (crc >> 8) ^ crcEntry(0, (crc ^ load<u8>(at)) & 0xff);
  return ~crc;
}
