// The pack kernel: compresses rows that have been read out, for the formats that the plot kernel does not encode
// itself. src/kernel/packer.ts is its only caller. Each function takes its bytes from `input` and fills `output`.
import { Buffer, BUFFER_SIZE, mark, rewind } from './base/arena';
import { adler32 } from './codec/checksums';
import { deflate } from './codec/deflate';
import { codeFax } from './codec/fax';
import { output } from './codec/output';
import { packBits } from './codec/packbits';

const emptyMark = mark();
const input = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Drops the last call's bytes, and returns where the caller puts the next. */
export function begin(size: usize): usize {
  rewind(emptyMark);
  return input.reset(size);
}

/** Returns the number of bits. */
export function encodeFax(width: i32, scheme: i32, period: i32, startsStrip: bool): f64 {
  return codeFax(input.start, input.end, width, scheme, period, startsStrip);
}

export function encodePackBits(rowSize: usize): void {
  for (let row = input.start; row < input.end; row += rowSize) packBits(row, row + rowSize);
}

/** Returns the Adler-32 of the input. */
export function encodeDeflate(): u32 {
  deflate(input.start, input.end);
  return adler32(input.start, input.end);
}

export function outputStart(): usize {
  return output.start;
}

export function outputSize(): usize {
  return output.size;
}
