/** The LZ77 variant of R2004, and of R2010 and later. Opcode names and ranges are from the ODA specification. */
import { copyMatch, copyVectors } from './copy';

const END = 0x11;

let input: usize = 0;
let inputEnd: usize = 0;

/** Returns how many bytes it wrote, or -1 if the data is damaged. */
export function unpackR2004(source: usize, sourceSize: usize, target: usize, targetSize: usize): i32 {
  input = source;
  inputEnd = source + sourceSize;
  const targetEnd = target + targetSize;
  let output = target;
  let literals: usize = 0;
  while (input < inputEnd) {
    if (literals == 0 && load<u8>(input) < 0x10) literals = inline.always(length(next(), 0x0f)) + 3;
    if (literals > 0) {
      if (input + literals > inputEnd || output + literals > targetEnd) return -1;
      inline.always(copyVectors(output, input, literals));
      input += literals;
      output += literals;
    }

    const opcode = next();
    if (opcode == END || output == targetEnd) break;
    let count: usize;
    let distance: usize;
    if (opcode >= 0x40) {
      count = (opcode >> 4) - 1;
      distance = ((next() << 2) | ((opcode >> 2) & 3)) + 1;
      literals = opcode & 3;
    } else {
      if (opcode < 0x10) return -1;
      const near = opcode >= 0x20;
      count = inline.always(length(opcode, near ? 0x1f : 0x07)) + 2;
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

function next(): usize {
  return load<u8>(input++);
}

/** The masked bits of the opcode; if they are 0, the length goes on in the next bytes. */
function length(opcode: usize, mask: usize): usize {
  if (opcode & mask) return opcode & mask;
  let total = mask;
  for (; input < inputEnd && load<u8>(input) == 0; input++) total += 0xff;
  return total + next();
}
