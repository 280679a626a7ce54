// The text of the file that is being written, as UTF-8. Everything is appended to it, and places in it are offsets.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { mix } from '../base/hash-map';
import { xOf, yOf } from '../base/vector';

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
export const SPACE = 0x20;
const MAX_NUMBER: f64 = 1e12;

export const text = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function putByte(byte: i32): void {
  store<u8>(inline.always(text.push(1)), byte);
}

/** The string must be ASCII. */
export function put(ascii: string): void {
  const length = <usize>ascii.length;
  const out = inline.always(text.push(length));
  for (let i: usize = 0; i < length; i += 16) {
    const units = changetype<usize>(ascii) + 2 * i;
    v128.store(out + i, i8x16.narrow_i16x8_u(v128.load(units), v128.load(units, 16)));
  }
}

/** Appends a range of what has been written. */
export function putAgain(start: usize, end: usize): void {
  const out = inline.always(text.push(end - start));
  const source = text.start + start;
  if (end - start > 256) memory.copy(out, source, end - start);
  else for (let i: usize = 0; i < end - start; i += 16) v128.store(out + i, v128.load(source + i));
}

export function putUtf8(code: i32): void {
  if (code < 0x80) return putByte(code);
  let following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  putByte((0xff80 >> following) | (code >> (6 * following)));
  while (following-- > 0) putByte(0x80 | ((code >> (6 * following)) & 0x3f));
}

export function putHex(value: i32, digits: i32): void {
  for (let shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
    const digit = (value >> shift) & 15;
    putByte(digit + (digit < 10 ? ZERO : 0x61 - 10));
  }
}

/** Rounds halves up, as JavaScript does. */
export function rounded(value: f64): f64 {
  return floor(value + 0.5);
}

export function roundedPair(pair: v128): v128 {
  return f64x2.floor(f64x2.add(pair, f64x2.splat(0.5)));
}

/** `unit` is a power of ten, up to a million. There is never an exponent, which PDF does not have. NaN gives 0. */
export function putDecimal(value: f64, unit: i32 = 100): void {
  const signed = <i64>rounded(min(max(value, -MAX_NUMBER), MAX_NUMBER) * unit);
  if (unit == 100 && abs(signed) < 1_000_000_000) {
    text.end = writeHundredths(text.push(16), <i32>signed);
    return;
  }
  if (signed < 0) putByte(MINUS);
  putInteger(abs(signed) / unit);
  let fraction = <i32>(abs(signed) % unit);
  if (fraction > 0) putByte(POINT);
  for (; fraction > 0; fraction %= unit) putByte(ZERO + fraction / (unit /= 10));
}

export function putInteger(value: i64): void {
  if (value < 0) putByte(MINUS);
  const magnitude = abs(value);
  if (magnitude >= 100_000_000) putInteger(magnitude / 100_000_000);
  const digits = eightDigits(<u32>(magnitude % 100_000_000));
  const zeros = magnitude >= 100_000_000 ? 0 : ctz(digits | (1 << 56)) >> 3;
  store<u64>(inline.always(text.push(8 - <usize>zeros)), (digits + 0x3030303030303030) >> (8 * zeros));
}

/** Two numbers with a space between them. */
export function putPair(pair: v128, unit: i32 = 100): void {
  putDecimal(xOf(pair), unit);
  putByte(SPACE);
  putDecimal(yOf(pair), unit);
}

/** A byte for each digit of a number below 10^8, with the first digit lowest. Each step divides all its lanes at once. */
function eightDigits(number: u32): u64 {
  const halves = (<u64>(number / 10000)) | ((<u64>(number % 10000)) << 32);
  const hundreds = ((halves * 10486) >> 20) & 0x7f0000007f;
  const pairs = ((halves - 100 * hundreds) << 16) | hundreds;
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return ((pairs - 10 * tens) << 8) | tens;
}

/** Writes so many hundredths as a decimal at an address that has room for 16 bytes, and returns where it ends. */
export function writeHundredths(out: usize, count: i32): usize {
  store<u8>(out, MINUS);
  out += <usize>(count < 0);
  const magnitude = <u32>abs(count);
  const isLong = magnitude >= 100_000_000;
  if (isLong) store<u8>(out++, ZERO + magnitude / 100_000_000);
  const digits = inline.always(eightDigits(isLong ? magnitude % 100_000_000 : magnitude));
  const zeros = isLong ? 0 : ctz(digits | (1 << 40)) >> 3;
  store<u64>(out, (digits + 0x3030303030303030) >> (8 * zeros));
  out += 6 - <usize>zeros;
  const fraction = <u32>(digits >> 48);
  store<u32>(out, POINT | ((fraction + 0x3030) << 8));
  return out + 2 * <usize>(fraction > 0) + <usize>(fraction > 0xff);
}

/** A hash of all that has been written since an offset. */
export function hashSince(start: usize): u64 {
  let hash: u64 = 0;
  store<u64>(text.end, 0);
  for (let at = text.start + start; at < text.end; at += 8) hash = mix(hash, load<u64>(at));
  return hash;
}
