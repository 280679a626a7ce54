/** Binary DXF: little-endian numbers, strings that end in a zero, and chunks that start with their length. */
import { Kind, kindOf } from './kinds';
import { MAX_PAIRS, WINDOW } from './memory';
import { openWindow, pairCount, putNumber, putString } from './output';

/** Among one-byte group codes, announces a two-byte one. */
const ESCAPE: u32 = 255;

/** Scans the whole pairs in the first `length` bytes of the window. Returns how many bytes they take. */
export function scanBinary(length: u32, fileOffset: u32, codeSize: u32): u32 {
  openWindow(fileOffset);
  const end = WINDOW + length;
  memory.fill(end, 0, 64);
  let pair = WINDOW;
  while (pairCount < <u32>MAX_PAIRS) {
    let at = pair + codeSize;
    let code: u32 = codeSize == 1 ? load<u8>(pair) : load<u16>(pair);
    if (codeSize == 1 && code == ESCAPE) {
      code = load<u16>(at);
      at += 2;
    }
    const kind = inline.always(kindOf(code));
    const next = at + inline.always(sizeOf(kind, at));
    if (next > end) break;
    if (kind >= Kind.Double) inline.always(putNumber(code, inline.always(numberAt(kind, at))));
    else putString(code, kind, kind == Kind.Chunk ? at + 1 : at, <u32>(next - at) - 1);
    pair = next;
  }
  return <u32>(pair - WINDOW);
}

function sizeOf(kind: Kind, at: usize): usize {
  if (kind == Kind.Double) return 8;
  if (kind > Kind.Double) return 1 << (kind - Kind.Int8);
  if (kind == Kind.Chunk) return 1 + <usize>load<u8>(at);
  let size: usize = 0;
  let zeros: i32;
  while ((zeros = i8x16.bitmask(i8x16.eq(v128.load(at + size), i8x16.splat(0)))) == 0) size += 16;
  return size + ctz(zeros) + 1;
}

function numberAt(kind: Kind, at: usize): f64 {
  if (kind == Kind.Double) return load<f64>(at);
  if (kind == Kind.Int16) return load<i16>(at);
  if (kind == Kind.Int32) return load<i32>(at);
  return kind == Kind.Int8 ? <f64>load<u8>(at) : <f64>load<i64>(at);
}
