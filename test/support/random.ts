/** A small seeded generator (xorshift32), so that a failing property test fails the same way again. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const between = (low: number, high: number) => low + (high - low) * next();
  /** From `low` to `high`, both included. */
  const integer = (low: number, high: number) => Math.floor(between(low, high + 1));
  const pick = <T>(choices: readonly T[]) => choices[integer(0, choices.length - 1)];
  return { next, between, integer, pick };
}

export type Random = ReturnType<typeof seeded>;
