// DWG's bit codes, as src/input/autocad/read/dwg/bits.ts has them. Positions count bits from the start of memory.

export let position: u32 = 0;

export function seek(to: u32): void {
  position = to;
}

/** The next 57 bits or more, at the top. */
function peek(): u64 {
  const word = load<u64>(position >> 3);
  return bigEndian(word) << u64(position & 7);
}

function bigEndian(word: u64): u64 {
  const bytes = i64x2.splat(<i64>word);
  return <u64>i64x2.extract_lane(i8x16.shuffle(bytes, bytes, 7, 6, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
}

/** The next eight bytes, the first one lowest. Each is the rest of one byte of memory and the start of the next. */
function peekBytes(): u64 {
  const shift = <u64>(position & 7);
  const tops: u64 = 0x0101010101010101 * ((0xff << shift) & 0xff);
  return ((load<u64>(position >> 3) << shift) & tops) | ((load<u64>(position >> 3, 1) >> (8 - shift)) & ~tops);
}

export function B(): bool {
  const bit = ((<u32>load<u8>(position >> 3)) >> (7 - (position & 7))) & 1;
  position++;
  return bit != 0;
}

export function BB(): i32 {
  const pair = ((<u32>load<u8>(position >> 3)) << 8) | (<u32>load<u8>(position >> 3, 1));
  const bits = (pair >> (14 - (position & 7))) & 3;
  position += 2;
  return bits;
}

export function RC(): i32 {
  const value = (<i32>inline.always(peekBytes())) & 0xff;
  position += 8;
  return value;
}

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

/** Unsigned. */
export function BS(): i32 {
  const form = inline.always(BB());
  return form == 1 ? RC() : form == 0 ? RS() : form == 2 ? 0 : 256;
}

export function BL(): i32 {
  const form = inline.always(BB());
  return form == 1 ? RC() : form == 0 ? RL() : 0;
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

/** Some forms are relative to `own`. One of more than six bytes gives -1. */
export function H(own: u64): u64 {
  const word = peek();
  const length = (<u32>(word >> 56)) & 15;
  position += 8 + 8 * length;
  if (length > 6) return <u64>-1;
  const value: u64 = length == 0 ? 0 : (word << 8) >> (<u64>(64 - 8 * length));
  const form = <u32>(word >> 60);
  if (form < 6) return value;
  return form == 6 ? own + 1 : form == 8 ? own - 1 : form == 10 ? own + value : own - value;
}
