/** The LZ77 variant of R2007, whose literals are stored out of order. */
import { copyMatch } from './copy';

/** For each length up to 32, 32 bytes: the source index of each output byte. */
const ORDERS = memory.data(32 * 32, 16);

/** The pieces that make up a run of 1 to 32 literals, in output order. The source holds them last to first. */
// prettier-ignore
const PIECES = memory.data<u8>([
  1, 0,  1, 1, 0,  1, 1, 1, 0,  4, 0,  1, 4, 0,  1, 4, 1, 0,  2, 4, 1, 0,  8, 0,
  1, 8, 0,  1, 8, 1, 0,  2, 8, 1, 0,  4, 8, 0,  1, 4, 8, 0,  1, 4, 8, 1, 0,  2, 4, 8, 1, 0,  8, 8, 0,
  8, 1, 8, 0,  1, 8, 8, 1, 0,  3, 8, 8, 0,  4, 8, 8, 0,  1, 4, 8, 8, 0,  2, 4, 8, 8, 0,  3, 4, 8, 8, 0,  8, 8, 8, 0,
  8, 1, 8, 8, 0,  1, 8, 1, 8, 8, 0,  2, 8, 1, 8, 8, 0,  4, 8, 8, 8, 0,
  1, 4, 8, 8, 8, 0,  2, 4, 8, 8, 8, 0,  1, 4, 8, 8, 8, 2, 0,  8, 8, 8, 8, 0,
]);

function buildOrders(): void {
  let piece = PIECES;
  for (let length: u32 = 1; length <= 32; length++, piece++) {
    let out = ORDERS + 32 * (length - 1);
    for (let from = length, size: u32; (size = load<u8>(piece)) != 0; piece++) {
      from -= size;
      // Pieces of two or three bytes are reversed as well.
      for (let i: u32 = 0; i < size; i++) store<u8>(out++, from + (size < 4 ? size - 1 - i : i));
    }
  }
}

buildOrders();

/** Writes 32 bytes, of which the first `length` count. An index beyond a swizzle's 16 bytes selects zero. */
function copyLiterals(target: usize, source: usize, length: usize): void {
  const low = v128.load(source);
  const high = v128.load(source, 16);
  for (let half: usize = 0; half < 32; half += 16) {
    const order = v128.load(ORDERS + 32 * (length - 1) + half);
    v128.store(target + half, v128.or(v128.swizzle(low, order), v128.swizzle(high, i8x16.sub(order, i8x16.splat(16)))));
  }
}

let input: usize = 0;

function next(): usize {
  return load<u8>(input++);
}

function literalLength(opcode: usize, inputEnd: usize): usize {
  let length = opcode + 8;
  if (opcode != 0x0f) return length;
  let more = next();
  length += more;
  if (more != 0xff) return length;
  do {
    more = load<u16>(input);
    input += 2;
    length += more;
  } while (more == 0xffff && input < inputEnd && length < inputEnd);
  return length;
}

/** Returns how many bytes it wrote, or -1 if the data is damaged. */
export function unpackR2007(source: usize, sourceSize: usize, target: usize, targetSize: usize): i32 {
  const inputEnd = source + sourceSize;
  const targetEnd = target + targetSize;
  let output = target;
  input = source;
  let opcode = next();
  let literals: usize;
  if (opcode >> 4 == 2) {
    input += 2;
    literals = next() & 7;
  } else literals = literalLength(opcode, inputEnd);

  for (;;) {
    if (input + literals > inputEnd || output + literals > targetEnd) return -1;
    for (let done: usize = 0; done < literals; done += 32) {
      inline.always(copyLiterals(output + done, input + done, min<usize>(literals - done, 32)));
    }
    input += literals;
    output += literals;
    if (input >= inputEnd) break;

    opcode = next();
    if (literals == 0) {
      // After a match, the lowest opcodes start a literal run, and the highest stand in for them.
      if (opcode < 0x10) {
        literals = literalLength(opcode, inputEnd);
        continue;
      }
      if (opcode >= 0xf0) opcode &= 15;
    }

    let count: usize;
    let distance: usize;
    let last: usize;
    if (opcode >= 0x30) {
      last = next();
      count = opcode >> 4;
      distance = ((last & 0xf8) << 1) + (opcode & 15) + 1;
    } else if (opcode < 0x20) {
      distance = next() + 1;
      last = next();
      const isLong = opcode < 0x10;
      count = (opcode & 15) + (isLong ? 0x13 + ((last >> 3) & 0x10) : 3);
      distance += (last & (isLong ? 0x78 : 0xf8)) << 5;
    } else {
      distance = load<u16>(input);
      input += 2;
      count = opcode & 7;
      if (opcode & 8) {
        distance++;
        count += (next() << 3) + 0x100;
      }
      last = next();
      count += (last & 0xf8) << (opcode & 8);
    }
    if (distance - 1 >= output - target || output + count > targetEnd) return -1;
    inline.always(copyMatch(output, distance, count));
    output += count;
    literals = last & 7;
  }
  return <i32>(output - target);
}
