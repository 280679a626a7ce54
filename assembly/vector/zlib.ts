// Compresses ranges of the text into zlib streams (RFC 1950), which are appended to `output`.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { adler32 } from '../codec/checksums';
import { putBlock } from '../codec/deflate';
import { output } from '../codec/output';
import { findTextMatches } from './text-matches';
import { text } from './writer';

/** The bytes in a Deflate block. */
const BLOCK_SIZE: usize = 1 << 18;
const HEADER = 0x0178;

const block = changetype<Buffer>(memory.data(BUFFER_SIZE));
let checksum: u32 = 1;

/** Returns the stream's offset in the output. */
export function beginStream(): usize {
  store<u16>(output.push(2), HEADER);
  block.clear();
  checksum = 1;
  return output.size - 2;
}

export function addToStream(start: usize, end: usize): void {
  while (start < end) {
    if (block.size == BLOCK_SIZE) flush(false);
    const size = min(end - start, BLOCK_SIZE - block.size);
    memory.copy(block.push(size), text.start + start, size);
    start += size;
  }
}

export function endStream(): void {
  flush(true);
  store<u32>(output.push(4), bswap(checksum));
}

/** Makes a stream of one range, and returns its offset in the output. */
export function compress(start: usize, end: usize): usize {
  const offset = beginStream();
  addToStream(start, end);
  endStream();
  return offset;
}

function flush(isLast: bool): void {
  findTextMatches(block.start, block.end);
  putBlock(isLast);
  checksum = adler32(block.start, block.end, checksum);
  block.clear();
}
