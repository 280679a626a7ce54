// Unpacks the pages of a DWG. TypeScript finds them in the file, and copies each to the address that it is given here.
import { Compression } from '../../src/kernel/drawing/dwg-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { deinterleave } from './interleave';
import { unpackR2004 } from './r2004';
import { unpackR2007 } from './r2007';

/** Copies run in whole vectors, so they may write this many bytes too far. */
const MARGIN: usize = 64;

const stored = changetype<Buffer>(memory.data(BUFFER_SIZE));
const deinterleaved = changetype<Buffer>(memory.data(BUFFER_SIZE));
const overwritten = memory.data(<i32>MARGIN);

/** Returns the address for the bytes of the next page. */
export function reservePage(size: usize): usize {
  const address = stored.reset(size + MARGIN);
  memory.fill(address + size, 0, MARGIN);
  return address;
}

/**
 * Unpacks that page into at most `size` bytes at `target`, and fills what it does not reach with zeros. `words` is the
 * number of its Reed-Solomon code words, or 0. Returns how many bytes it holds, or -1 if it is damaged.
 */
export function unpackPage(
  words: usize,
  wordSize: usize,
  packedSize: usize,
  compression: Compression,
  target: usize,
  size: usize,
): i32 {
  let source = stored.start;
  if (words > 0) {
    source = deinterleaved.reset(words * wordSize + MARGIN);
    memory.fill(source + words * wordSize, 0, MARGIN);
    deinterleave(stored.start, words, wordSize, source);
  }
  // The next page may have been unpacked already.
  memory.copy(overwritten, target + size, MARGIN);
  let written = <i32>min(packedSize, size);
  if (compression == Compression.R2004) written = unpackR2004(source, packedSize, target, size);
  else if (compression == Compression.R2007) written = unpackR2007(source, packedSize, target, size);
  else memory.copy(target, source, written);
  const filled = <usize>max(written, 0);
  memory.fill(target + filled, 0, size - filled);
  memory.copy(target + size, overwritten, MARGIN);
  return written;
}
