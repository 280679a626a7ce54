// A band of a PNG: its rows, filtered and compressed, as one whole IDAT chunk. The zlib header and the checksum of
// the whole stream go in chunks of their own, which src/output/png.ts adds.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { adler32, crc32 } from './checksums';
import { deflate } from './deflate';
import { output } from './output';

const FILTER_NONE = 0;
const FILTER_UP = 2;
const IDAT = 0x54414449;

/** The filtered rows. */
const scanlines = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function beginPng(): void {
  scanlines.clear();
}

/** `above` is the row before, or 0 for the first of a band. The Up filter turns paper and upright lines into zeros. */
export function addPngRow(row: usize, above: usize, size: usize): void {
  const target = scanlines.push(size + 1) + 1;
  store<u8>(target - 1, above ? FILTER_UP : FILTER_NONE);
  if (!above) return memory.copy(target, row, size);
  if (above == row) return memory.fill(target, 0, size);
  for (let offset: usize = 0; offset < size; offset += 16) {
    v128.store(target + offset, i8x16.sub(v128.load(row + offset), v128.load(above + offset)));
  }
}

/** Puts the chunk in `output`, and returns the Adler-32 of the filtered rows. */
export function finishPng(): u32 {
  output.reset(8);
  deflate(scanlines.start, scanlines.end);
  store<u32>(output.start, bswap<u32>(<u32>output.size - 8));
  store<u32>(output.start, IDAT, 4);
  const crc = crc32(output.start + 4, output.end);
  store<u32>(output.push(4), bswap<u32>(crc));
  return adler32(scanlines.start, scanlines.end);
}
