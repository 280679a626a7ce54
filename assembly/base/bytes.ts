/** Whether the 64 bytes at an address are all zero. Paper is, in every stage, so this is how work follows the ink. */
export function isZero64(at: usize): bool {
  return !v128.any_true(
    v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.or(v128.load(at, 32), v128.load(at, 48))),
  );
}
