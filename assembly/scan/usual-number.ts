/** Nearly all numbers in a DXF have one form, which is converted without a branch that depends on its length. */
import { POWERS, scale } from './number';

/** A vector loaded n bytes into this has its last n lanes set. */
// prettier-ignore
const TAIL_MASKS = memory.data<u64>([0, 0, -1, -1]);

/** NaN unless the text is spaces, a minus sign, and up to 16 digits with a point among them. */
export function parseUsualNumber(start: usize, end: usize): f64 {
  let first = start + ctz(~lanesEqualTo(start, 0x20));
  const negative = load<u8>(first) == 0x2d;
  first += <usize>negative;
  // The zero of "0." would be a seventeenth digit.
  const bareFraction = load<u16>(first) == 0x2e30;
  first += <usize>bareFraction;
  const point = first + ctz(lanesEqualTo(first, 0x2e));
  const hasPoint = point < end;
  const decimals = <u32>select<usize>(end - point - 1, 0, hasPoint);
  const count = <u32>(end - first) - <u32>hasPoint;
  if (count - 1 >= 16) return NaN;

  // The digits, right-aligned: those before the point come from one byte earlier, and the lanes before them are 0.
  const text = v128.bitselect(
    v128.load(end - 16),
    v128.load(end - 16 - <usize>hasPoint),
    v128.load(TAIL_MASKS + decimals),
  );
  const digits = v128.and(i8x16.sub(text, i8x16.splat(0x30)), v128.load(TAIL_MASKS + count));
  if (v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9)))) return NaN;

  // Neighbours join: to 2 digits in each i16, to 4 in each i32, and to 8.
  const twos = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(1 + (10 << 8))), 8);
  const fours = i32x4.dot_i16x8_s(twos, i32x4.splat(100 + (1 << 16)));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i32x4.splat(10000 + (1 << 16)));
  const mantissa = <i64>i32x4.extract_lane(eights, 0) * 100_000_000 + i32x4.extract_lane(eights, 1);
  const value = mantissa < 1 << 53 ? <f64>mantissa / load<f64>(8 * decimals, POWERS) : scale(mantissa, -decimals);
  return reinterpret<f64>(reinterpret<u64>(value) | ((<u64>negative) << 63));
}

/** A bit for each of the 16 bytes from `at`. */
function lanesEqualTo(at: usize, byte: u8): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(byte)));
}
