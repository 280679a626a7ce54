// Changes a row of RGBA pixels in place. Rows may be read and written up to 16 bytes past their end.
import { ALPHA_FROM_DARKNESS, ALPHA_IGNORE } from '../../src/kernel/picture-layout';
import { OPAQUE } from './unpack';

/** The new value for each of the 256 values of a colour channel. */
export const levels = memory.data(256);

export function applyLevels(start: usize, end: usize): void {
  for (let at = start; at < end; at += 4) {
    store<u8>(at, load<u8>(levels + load<u8>(at)));
    store<u8>(at, load<u8>(levels + load<u8>(at, 1)), 1);
    store<u8>(at, load<u8>(levels + load<u8>(at, 2)), 2);
  }
}

/** Leaves the row premultiplied. `alpha` is one of the `ALPHA_` constants. Four pixels a step. */
export function applyAlpha(start: usize, end: usize, alpha: i32): void {
  const opaque = i32x4.splat(OPAQUE);
  for (let at = start; at < end; at += 16) {
    const pixels = v128.load(at);
    if (alpha == ALPHA_IGNORE) v128.store(at, v128.or(pixels, opaque));
    // Green stands for the brightness of a grey pixel. Shifted by two bytes, it lies in the place of alpha.
    else if (alpha == ALPHA_FROM_DARKNESS) v128.store(at, v128.andnot(opaque, i32x4.shl(pixels, 16)));
    else if (v128.any_true(v128.andnot(opaque, pixels))) v128.store(at, premultiplied(pixels));
  }
}

function premultiplied(pixels: v128): v128 {
  const alphas = i8x16.shuffle(pixels, pixels, 3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15);
  // Alpha itself is multiplied by 255, which leaves it as it is.
  const factors = v128.or(alphas, i32x4.splat(OPAQUE));
  const low = dividedBy255(i16x8.extmul_low_i8x16_u(pixels, factors));
  const high = dividedBy255(i16x8.extmul_high_i8x16_u(pixels, factors));
  return i8x16.narrow_i16x8_u(low, high);
}

/** Rounds to the nearest: with t = product + 128, that is (t + (t >> 8)) >> 8. */
function dividedBy255(products: v128): v128 {
  const biased = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(biased, i16x8.shr_u(biased, 8)), 8);
}
