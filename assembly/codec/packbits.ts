// PackBits, as TIFF and HP-RTL have it: a count n, then n + 1 bytes as they are or, if n < 0, one byte 1 - n times.
import { output, roomFor } from './output';

const LONGEST: usize = 128;

/** Appends one row to `output`. */
export function packBits(at: usize, end: usize): void {
  let out = roomFor(end - at + (end - at) / LONGEST + 2);
  while (at < end) {
    const stop = min(end, at + LONGEST);
    let next = runEnd(at, stop);
    if (next - at >= 3) {
      store<u8>(out, 1 - <i32>(next - at));
      store<u8>(out, load<u8>(at), 1);
      out += 2;
    } else {
      // A run of two costs as much either way, so it does not end the literals.
      while (next < stop && !(next + 3 <= end && load<u16>(next) == load<u16>(next, 1))) next++;
      store<u8>(out, <i32>(next - at) - 1);
      memory.copy(out + 1, at, next - at);
      out += 1 + next - at;
    }
    at = next;
  }
  output.end = out;
}

function runEnd(at: usize, stop: usize): usize {
  const value = v128.load8_splat(at);
  for (; at < stop; at += 16) {
    const others = i8x16.bitmask(i8x16.ne(v128.load(at), value));
    if (others) return min(stop, at + <usize>ctz(others));
  }
  return stop;
}
