// The LZ77 variant of R2004, and of R2010 and later. Opcode names and ranges are from the ODA specification.
import { copyMatch, copyVectors } from './copy';

const END = 0x11;

/** Returns how many bytes it wrote, or -1 if the data is damaged. */
export function unpackR2004(source: usize, sourceSize: usize, target: usize, targetSize: usize): i32 {
  const inputEnd = source + sourceSize;
  const targetEnd = target + targetSize;
  let input = source;
  let output = target;
  let literals: usize = 0;
  while (input < inputEnd) {
    if (literals == 0 && byteAt(input) < 0x10) {
      literals = byteAt(input++) + 3;
      if (literals == 3) {
        const last = endOfZeros(input, inputEnd);
        literals += 0x0f + longLength(input, last);
        input = last + 1;
      }
    }
    if (input + literals > inputEnd || output + literals > targetEnd) return -1;
    // Copying none costs less than a branch that cannot be foreseen.
    inline.always(copyVectors(output, input, literals));
    input += literals;
    output += literals;

    const opcode = byteAt(input++);
    if (opcode == END || output == targetEnd) break;
    let count: usize;
    let distance: usize;
    if (opcode >= 0x40) {
      count = (opcode >> 4) - 1;
      distance = ((byteAt(input++) << 2) | ((opcode >> 2) & 3)) + 1;
      literals = opcode & 3;
    } else {
      if (opcode < 0x10) return -1;
      const near = opcode >= 0x20;
      const mask: usize = near ? 0x1f : 0x07;
      count = (opcode & mask) + 2;
      if (count == 2) {
        const last = endOfZeros(input, inputEnd);
        count += mask + longLength(input, last);
        input = last + 1;
      }
      const word = <usize>load<u16>(input);
      input += 2;
      // The specification counts bit 3 of a far match as length; it is the distance's top bit.
      distance = (word >> 2) + (near ? 1 : 0x4000 + ((opcode & 8) << 11));
      literals = word & 3;
    }
    if (distance > output - target || output + count > targetEnd) return -1;
    inline.always(copyMatch(output, distance, count));
    output += count;
  }
  return <i32>(output - target);
}

function byteAt(address: usize): usize {
  return load<u8>(address);
}

function endOfZeros(at: usize, end: usize): usize {
  while (at < end && byteAt(at) == 0) at++;
  return at;
}

/** A length that does not fit in its opcode goes on as a zero for each 255, and then a last byte. */
function longLength(first: usize, last: usize): usize {
  return 0xff * (last - first) + byteAt(last);
}
