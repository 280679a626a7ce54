/** Copies forwards, and may write up to 15 bytes too many. The source must not lie less than 16 bytes behind. */
export function copyVectors(target: usize, source: usize, length: usize): void {
  let done: usize = 0;
  do {
    v128.store(target + done, v128.load(source + done));
    done += 16;
  } while (done < length);
}

/** Repeats earlier output. A match that is longer than its distance repeats itself. */
export function copyMatch(target: usize, distance: usize, length: usize): void {
  if (distance >= 16 || distance >= length) inline.always(copyVectors(target, target - distance, length));
  else for (const end = target + length; target < end; target++) store<u8>(target, load<u8>(target - distance));
}
