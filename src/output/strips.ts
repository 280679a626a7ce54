/** Joins bands that were compressed apart into one stream of their compression. */
import { bigEndian } from '../base/png.js';
import type { Band, Compression } from '../kernel/plot.js';
import { BitJoiner } from './bit-joiner.js';

export const ZLIB_HEADER = [0x78, 0x01];
/** An empty last block with the fixed codes. */
const DEFLATE_END = [0x03, 0x00];
const ADLER_MODULUS = 65521;
const END_OF_FACSIMILE_BLOCK = Uint8Array.of(0x00, 0x10, 0x01);

/** The Adler-32 of a zlib stream, from those of its parts. */
export class AdlerJoiner {
  private sum = 1;
  private sumOfSums = 0;

  /** `length` is that of the part before it was compressed. */
  add(check: number, length: number): void {
    // The part's own checksum started from a sum of 1, not from the sum so far.
    const carried = this.sum + ADLER_MODULUS - 1;
    this.sumOfSums = (this.sumOfSums + (check >>> 16) + (length % ADLER_MODULUS) * carried) % ADLER_MODULUS;
    this.sum = (carried + (check & 0xffff)) % ADLER_MODULUS;
  }

  /** What ends the stream. */
  trailer(): number[] {
    return [...DEFLATE_END, ...bigEndian(this.sumOfSums * 0x10000 + this.sum)];
  }
}

/** Each method returns the pieces that are ready. */
export interface Strip {
  add(band: Band): Uint8Array[];
  finish(): Uint8Array[];
}

/** `rowSize` is that of a row before it was compressed. `returnToControl` ends Group 3 as a fax does. */
export function createStrip(compression: Compression, rowSize: number, returnToControl = false): Strip {
  if (compression === 'deflate') return zlibStrip(rowSize);
  if (!compression.startsWith('g') && compression !== 'ibm-mmr')
    return { add: (band) => [band.bytes], finish: () => [] };
  const joiner = new BitJoiner();
  // An end of line, with a tag bit in two-dimensional coding.
  const endOfLine = (): Uint8Array =>
    compression === 'g3' ? joiner.add(Uint8Array.of(0, 0x10), 12) : joiner.add(Uint8Array.of(0, 0x18), 13);
  return {
    add: (band) => [joiner.add(band.bytes, band.check)],
    finish: () =>
      compression === 'g4'
        ? [joiner.add(END_OF_FACSIMILE_BLOCK, 24), joiner.finish()]
        : [...Array.from({ length: returnToControl ? 6 : 0 }, endOfLine), joiner.finish()],
  };
}

function zlibStrip(rowSize: number): Strip {
  const adler = new AdlerJoiner();
  const header = [Uint8Array.from(ZLIB_HEADER)];
  return {
    add({ bytes, rows, check }) {
      adler.add(check, rows * rowSize);
      return [...header.splice(0), bytes];
    },
    finish: () => [Uint8Array.from(adler.trailer())],
  };
}
