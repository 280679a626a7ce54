// DWG's bit codes, under the names that chapter 2 of the ODA specification gives them. Bits are read from the most
// significant on, and numbers are little-endian. Positions count bits from the start of the section of objects.

/** The section of objects is the first thing in the arena. */
export const OBJECTS: usize = (__heap_base + 63) & ~63;

export let position: u32 = 0;

export function seek(to: u32): void {
  position = to;
}

function address(): usize {
  return OBJECTS + (position >> 3);
}

/** The next 57 bits or more, at the top. */
function peek(): u64 {
  const bytes = v128.load64_zero(inline.always(address()));
  const reversed = i8x16.shuffle(bytes, bytes, 7, 6, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  return (<u64>i64x2.extract_lane(reversed, 0)) << u64(position & 7);
}

/** The next eight bytes, the first one lowest. Each is the rest of one byte of memory and the start of the next. */
export function peekBytes(): u64 {
  const shift = <u64>(position & 7);
  const tops: u64 = 0x0101010101010101 * ((0xff << shift) & 0xff);
  const at = inline.always(address());
  return ((load<u64>(at) << shift) & tops) | ((load<u64>(at, 1) >> (8 - shift)) & ~tops);
}

/** Reads up to eight bits. */
function take(count: u32): i32 {
  const at = inline.always(address());
  const pair = ((<u32>load<u8>(at)) << 8) | (<u32>load<u8>(at, 1));
  const bits = (pair >> (16 - count - (position & 7))) & ((1 << count) - 1);
  position += count;
  return bits;
}

export function B(): bool {
  return inline.always(take(1)) != 0;
}

export function BB(): i32 {
  return inline.always(take(2));
}

export function RC(): i32 {
  return inline.always(take(8));
}

/** Unsigned. */
export function RS(): i32 {
  const value = (<i32>inline.always(peekBytes())) & 0xffff;
  position += 16;
  return value;
}

export function RL(): i32 {
  const value = <i32>inline.always(peekBytes());
  position += 32;
  return value;
}

export function RD(): f64 {
  const value = reinterpret<f64>(inline.always(peekBytes()));
  position += 64;
  return value;
}

/** A BS that is a size or a count. */
export function unsignedBS(): i32 {
  const form = inline.always(BB());
  return form == 1 ? inline.always(RC()) : form == 0 ? RS() : form == 2 ? 0 : 256;
}

export function BS(): i32 {
  return <i16>unsignedBS();
}

export function BL(): i32 {
  const form = inline.always(BB());
  return form == 1 ? inline.always(RC()) : form == 0 ? RL() : 0;
}

export function BLL(): u64 {
  let value: u64 = 0;
  for (let shift: u64 = 0, end: u64 = 8 * <u64>take(3); shift < end; shift += 8) value |= (<u64>RC()) << shift;
  return value;
}

export function BD(): f64 {
  const form = inline.always(BB());
  return form == 0 ? inline.always(RD()) : form == 1 ? 1 : 0;
}

/** A double that shares its upper bytes with `previous`. */
export function DD(previous: f64): f64 {
  const form = inline.always(BB());
  if (form == 0) return previous;
  if (form == 3) return inline.always(RD());
  let bits = reinterpret<u64>(previous) & 0xffffffff00000000;
  if (form == 2) bits = (bits & 0xffff000000000000) | ((<u64>RS()) << 32);
  return reinterpret<f64>(bits | (<u64>(<u32>RL())));
}

/** Some forms are relative to `own`, the handle of the object that they are in. */
export function H(own: u64): u64 {
  const word = inline.always(peek());
  const length = (<u32>(word >> 56)) & 15;
  let value: u64 = 0;
  position += 8;
  if (length > 6) for (let i: u32 = 0; i < length; i++) value = (value << 8) | (<u64>RC());
  else if (length > 0) {
    value = (word << 8) >> (<u64>(64 - 8 * length));
    position += 8 * length;
  }
  const form = <u32>(word >> 60);
  if (form < 6) return value;
  return form == 6 ? own + 1 : form == 8 ? own - 1 : form == 10 ? own + value : own - value;
}
