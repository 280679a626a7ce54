// Reduces two rows of RGBA pixels to one of half their width.

/**
 * Each pixel of `target` is the rounded mean of 2 by 2 pixels. In a row of odd width the last pixel is taken twice. Rows
 * may be read and written up to 32 bytes past their end.
 */
export function halveRows(upper: usize, lower: usize, width: i32, target: usize): void {
  const size = (<usize>width) << 2;
  store<u32>(upper + size, load<u32>(upper + size - 4));
  store<u32>(lower + size, load<u32>(lower + size - 4));
  for (let at: usize = 0; at < size; at += 32, target += 16) {
    const left = meansOf(v128.load(upper + at), v128.load(lower + at));
    const right = meansOf(v128.load(upper + at, 16), v128.load(lower + at, 16));
    v128.store(target, i8x16.narrow_i16x8_u(left, right));
  }
}

/** From four pixels of each row to two pixels, with 16 bits for each channel. */
function meansOf(upper: v128, lower: v128): v128 {
  return i16x8.shr_u(i16x8.add(i16x8.add(sumsOfPairs(upper), sumsOfPairs(lower)), i16x8.splat(2)), 2);
}

/** The shuffle puts the same channel of two neighbours side by side. */
function sumsOfPairs(pixels: v128): v128 {
  const paired = i8x16.shuffle(pixels, pixels, 0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15);
  return i16x8.extadd_pairwise_i8x16_u(paired);
}
