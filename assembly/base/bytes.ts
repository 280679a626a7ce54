/** Whether the 64 bytes at an address are all zero. Paper is, in every stage, so this is how work follows the ink. */
export function isZero64(at: usize): bool {
  return !v128.any_true(
    v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.or(v128.load(at, 32), v128.load(at, 48))),
  );
}

/** Mirrors each byte. A band has its leftmost pixel in the lowest bit, and files have it in the highest. */
export function reverseBits(bytes: v128): v128 {
  const reversed = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  const high = i8x16.swizzle(i8x16.shl(reversed, 4), v128.and(bytes, i8x16.splat(15)));
  return v128.or(high, i8x16.swizzle(reversed, i8x16.shr_u(bytes, 4)));
}
