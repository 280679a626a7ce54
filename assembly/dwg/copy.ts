/** Copies forwards, and may write up to 15 bytes too many. The source must not lie less than 16 bytes behind. */
export function copyVectors(target: usize, source: usize, length: usize): void {
  let done: usize = 0;
  do {
    v128.store(target + done, v128.load(source + done));
    done += 16;
  } while (done < length);
}

/** For each distance below 16, the 16 lanes that repeat the first so many bytes of a vector. */
const PERIODS = memory.data(16 * 16, 16);
for (let at = 16; at < 16 * 16; at++) store<u8>(PERIODS + at, (at & 15) % (at >> 4));

/** Repeats earlier output, and may write up to 15 bytes too many. A match that is longer than its distance repeats itself. */
export function copyMatch(target: usize, distance: usize, length: usize): void {
  if (distance >= 16 || distance >= length) return inline.always(copyVectors(target, target - distance, length));
  const lanes = v128.load(PERIODS + (distance << 4));
  const pattern = i8x16.swizzle(v128.load(target - distance), lanes);
  // Each store must start where a period does.
  const step = <usize>16 - (<usize>16 % distance);
  for (const end = target + length; target < end; target += step) v128.store(target, pattern);
}
