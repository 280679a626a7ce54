// Reads finished rows out of the band, in the formats of `PixelFormat`, and leaves them empty for the next band.
import { GRAY, MONO, MONO_INVERTED, RGB } from '../../src/kernel/constants';
import { isZero64, reverseBits } from '../base/bytes';
import { pageWidth, rowAddress } from './band';
import { background, dried, dryOffset } from './smooth';

export function rowSizeOf(format: i32): usize {
  if (format == MONO || format == MONO_INVERTED) return (pageWidth + 7) >> 3;
  return pageWidth * (format == GRAY ? 1 : format == RGB ? 3 : 4);
}

/** May write up to 64 bytes past the end of the row. */
export function readRow(y: i32, format: i32, target: usize): void {
  const row = rowAddress(y);
  if (format == MONO || format == MONO_INVERTED) readBits(row, target, format == MONO_INVERTED);
  else if (format == GRAY) inline.always(readPixels(row, target, 1));
  else if (format == RGB) inline.always(readPixels(row, target, 3));
  else inline.always(readPixels(row, target, 4));
}

/** Files want the leftmost pixel in the highest bit. */
function readBits(row: usize, target: usize, inverted: bool): void {
  const flip = i8x16.splat(inverted ? -1 : 0);
  const size = rowSizeOf(MONO);
  for (let offset: usize = 0; offset < size; offset += 16) {
    v128.store(target + offset, v128.xor(inline.always(reverseBits(v128.load(row + offset))), flip));
    v128.store(row + offset, i8x16.splat(0));
  }
}

/** Sixteen pixels a step, as most such steps hold no ink. */
function readPixels(row: usize, target: usize, channels: usize): void {
  const paper = i32x4.splat(background);
  const packedPaper = pack(paper, channels);
  const end = row + ((<usize>pageWidth) << 2);
  for (let at = row; at < end; at += 64, target += 16 * channels) {
    if (isZero64(at)) {
      v128.store(target, packedPaper);
      if (channels == 1) continue;
      v128.store(target + 4 * channels, packedPaper);
      v128.store(target + 8 * channels, packedPaper);
      v128.store(target + 12 * channels, packedPaper);
      continue;
    }
    for (let offset: usize = 0; offset < 64; offset += 16) {
      const wet = v128.load(at + offset);
      let packed = packedPaper;
      if (v128.any_true(wet)) {
        const rgba = inline.always(dried(at + offset, wet));
        packed = pack(channels == 4 ? unpremultiplied(rgba) : rgba, channels);
        v128.store(at + offset, i32x4.splat(0));
        v128.store(at + offset + dryOffset, paper);
      }
      v128.store(target + (offset >> 2) * channels, packed);
    }
  }
}

/** Four RGBA pixels, with the channels that are kept moved to the front. */
function pack(rgba: v128, channels: usize): v128 {
  if (channels == 1) return i8x16.shuffle(rgba, rgba, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12);
  if (channels == 3) return i8x16.shuffle(rgba, rgba, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
  return rgba;
}

function unpremultiplied(rgba: v128): v128 {
  const alpha = i32x4.shr_u(rgba, 24);
  if (i32x4.all_true(i32x4.eq(alpha, i32x4.splat(255)))) return rgba;
  const factor = f32x4.div(f32x4.splat(255), f32x4.convert_i32x4_s(i32x4.max_s(alpha, i32x4.splat(1))));
  let result = i32x4.shl(alpha, 24);
  for (let shift = 0; shift < 24; shift += 8) {
    const channel = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(rgba, shift), i32x4.splat(255)));
    const straight = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(channel, factor)));
    result = v128.or(result, i32x4.shl(i32x4.min_s(straight, i32x4.splat(255)), shift));
  }
  return result;
}
