// Turns one row of a picture, as it is stored, into RGBA with a byte for each channel. Rows may be read and written up
// to 32 bytes past their end.
import { PIXELS_BGR, PIXELS_INDEXED, PIXELS_RGBA } from '../../src/kernel/picture-layout';

/** The alpha of an RGBA pixel that is read as a little-endian word. */
export const OPAQUE: u32 = 0xff000000;

/** Up to 256 words: the RGBA colours of a palette, or the masks of red, green, blue and alpha. */
export const table = memory.data(1024, 16);

/** `depth` is the number of bits of a stored pixel. */
export function unpackRow(source: usize, target: usize, width: i32, format: i32, depth: i32): void {
  const end = target + ((<usize>width) << 2);
  if (format == PIXELS_RGBA) memory.copy(target, source, end - target);
  else if (format == PIXELS_BGR) unpackBgr(source, target, end, depth);
  else if (format == PIXELS_INDEXED) unpackIndexed(source, target, end, depth);
  else unpackMasked(source, target, end, depth);
}

/** Four pixels a step. */
function unpackBgr(source: usize, target: usize, end: usize, depth: i32): void {
  const opaque = i32x4.splat(OPAQUE);
  if (depth == 24) {
    for (; target < end; target += 16, source += 12) {
      const bgr = v128.load(source);
      v128.store(target, v128.or(i8x16.shuffle(bgr, bgr, 2, 1, 0, 0, 5, 4, 3, 0, 8, 7, 6, 0, 11, 10, 9, 0), opaque));
    }
  } else {
    for (; target < end; target += 16, source += 16) {
      const bgr = v128.load(source);
      v128.store(target, v128.or(i8x16.shuffle(bgr, bgr, 2, 1, 0, 0, 6, 5, 4, 0, 10, 9, 8, 0, 14, 13, 12, 0), opaque));
    }
  }
}

function unpackIndexed(source: usize, target: usize, end: usize, depth: i32): void {
  const mask = (1 << depth) - 1;
  for (; target < end; source++) {
    const byte = <i32>load<u8>(source);
    for (let shift = 8 - depth; shift >= 0; shift -= depth, target += 4) {
      store<u32>(target, load<u32>(table + ((<usize>((byte >> shift) & mask)) << 2)));
    }
  }
}

/** A colour without a mask is 0, and an alpha without one is opaque. */
function unpackMasked(source: usize, target: usize, end: usize, depth: i32): void {
  for (; target < end; target += 4, source += depth >> 3) {
    const word = load<u32>(source);
    const pixel = depth == 16 ? word & 0xffff : word;
    store<u32>(target, OPAQUE);
    for (let channel: usize = 0; channel < 4; channel++) {
      const mask = load<u32>(table + (channel << 2));
      if (mask) store<u8>(target + channel, <i32>((255 * <f64>(pixel & mask)) / <f64>mask + 0.5));
    }
  }
}
