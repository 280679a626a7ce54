/** Pictures of one bit a pixel, which may be far larger than any other. */
import type { Pixels } from './picture.js';

/** A larger one-bit scan is reduced to this while it is unpacked. */
const SCAN_PIXELS = 1 << 24;
/** So many pixels of such a scan count as one. */
export const SCAN_SHARE = 16;

/** `paper` is a byte of white pixels. */
export function unpackScan(bits: Uint8Array, columns: number, rows: number, paper: number): Pixels {
  const factor = Math.ceil(Math.sqrt((columns * rows) / SCAN_PIXELS));
  const [width, height] = [Math.ceil(columns / factor), Math.ceil(rows / factor)];
  const ink = new Uint8Array(width * height);
  const stride = Math.ceil(columns / 8);
  for (let y = 0; y < rows; y++) {
    const row = Math.floor(y / factor) * width;
    for (let byte = 0; byte < stride; byte++) {
      for (let rest = bits[y * stride + byte] ^ paper; rest; rest &= rest - 1) {
        const x = 8 * byte + Math.clz32(rest & -rest) - 24;
        if (x < columns) ink[row + Math.floor(x / factor)]++;
      }
    }
  }
  const rgba = new Uint8Array(4 * ink.length).fill(255);
  ink.forEach((count, i) => count && rgba.fill(255 - Math.round((255 * count) / factor ** 2), 4 * i, 4 * i + 3));
  return { width, height, rgba, bitonal: true };
}
