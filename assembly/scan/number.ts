/** Decimal text to f64. */

const SPACE: u32 = 0x20;
const PLUS: u32 = 0x2b;
const COMMA: u32 = 0x2c;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
/** The largest power of ten that an f64 holds exactly. */
const EXACT_POWER = 22;
/** Below these, one or eight more digits still fit in 63 bits. */
const ROOM_FOR_ONE: u64 = 900_000_000_000_000_000;
const ROOM_FOR_EIGHT: u64 = 90_000_000_000;

/** The powers of ten that are exact, as f64. */
export const POWERS = memory.data(8 * (EXACT_POWER + 1));
for (let exponent = 0, power: f64 = 1; exponent <= EXACT_POWER; exponent++, power *= 10) {
  store<f64>(8 * exponent, power, POWERS);
}

/**
 * The number between two addresses, or NaN. The text is not blank, has no trailing blanks, and is followed by a
 * byte that is no part of a number. A comma may stand for the point, and Fortran's D for the E.
 */
export function parseNumber(start: usize, end: usize): f64 {
  let at = start;
  while (load<u8>(at) <= SPACE) at++;
  const sign = load<u8>(at);
  if (sign == MINUS || sign == PLUS) at++;

  let mantissa: u64 = 0;
  let exponent = 0;
  let digit: u32;
  let firstDigit = at;
  for (; (digit = <u32>load<u8>(at) - ZERO) < 10; at++) {
    if (mantissa < ROOM_FOR_ONE) mantissa = mantissa * 10 + digit;
    else exponent++;
  }
  if (digit == POINT - ZERO || digit == COMMA - ZERO) {
    firstDigit++;
    at++;
    for (; mantissa < ROOM_FOR_EIGHT && inline.always(areEightDigits(load<u64>(at))); at += 8, exponent -= 8) {
      mantissa = mantissa * 100_000_000 + inline.always(eightDigits(load<u64>(at)));
    }
    for (; (digit = <u32>load<u8>(at) - ZERO) < 10; at++) {
      if (mantissa >= ROOM_FOR_ONE) continue;
      mantissa = mantissa * 10 + digit;
      exponent--;
    }
  }

  let value: f64;
  if (at == firstDigit) value = NaN;
  else if (at != end) value = withExponent(mantissa, exponent, at, end);
  // Both operands are exact, so the quotient is correctly rounded.
  else if (mantissa < 1 << 53 && <u32>-exponent <= <u32>EXACT_POWER) {
    value = <f64>(<i64>mantissa) / load<f64>(-8 * exponent, POWERS);
  } else value = scale(mantissa, exponent);
  return sign == MINUS ? -value : value;
}

function areEightDigits(text: u64): bool {
  return (((text + 0x4646464646464646) | (text - 0x3030303030303030)) & 0x8080808080808080) == 0;
}

/** Joins neighbours: digits to pairs, pairs to fours, fours to the whole. */
function eightDigits(text: u64): u64 {
  const pairs = (((text & 0x0f0f0f0f0f0f0f0f) * (1 + (10 << 8))) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * (1 + (100 << 16))) >> 16) & 0x0000ffff0000ffff;
  return (fours * (1 + ((<u64>10000) << 32))) >> 32;
}

function withExponent(mantissa: u64, shift: i32, start: usize, end: usize): f64 {
  const letter = load<u8>(start) | 0x20;
  if (letter != 0x65 && letter != 0x64) return NaN;
  let at = start + 1;
  const sign = load<u8>(at);
  if (sign == MINUS || sign == PLUS) at++;
  if (at >= end) return NaN;
  let exponent = 0;
  for (; at < end; at++) {
    const digit = <u32>load<u8>(at) - ZERO;
    if (digit > 9) return NaN;
    exponent = min(exponent * 10 + <i32>digit, 9999);
  }
  return scale(mantissa, shift + (sign == MINUS ? -exponent : exponent));
}

/** mantissa × 10^exponent, carried as a sum of two f64 so that only the last step rounds noticeably. */
export function scale(mantissa: u64, exponent: i32): f64 {
  if (mantissa == 0 || exponent < -350) return 0;
  if (exponent > 310) return Infinity;
  // An exact shift, which keeps the partial products from overflowing or vanishing.
  const bias = reinterpret<f64>((<u64>(exponent > 0 ? 1023 - 128 : 1023 + 128)) << 52);
  let high = <f64>(<i64>mantissa);
  let low = <f64>(<i64>mantissa - <i64>high) * bias;
  high *= bias;
  for (let left = abs(exponent); left > 0; left -= EXACT_POWER) {
    const power = load<f64>(8 * min(left, EXACT_POWER), POWERS);
    if (exponent > 0) {
      low = low * power + productError(high, power);
      high *= power;
    } else {
      const quotient = high / power;
      low = (high - quotient * power - productError(quotient, power) + low) / power;
      high = quotient;
    }
  }
  return (high + low) / bias;
}

/** What rounding takes from a × b (Dekker's product). */
export function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: f64): f64 {
  const spread = value * 134217729; // 2^27 + 1
  return spread - (spread - value);
}
