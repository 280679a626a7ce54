/** The PNG container. The kernel gives each band as a whole IDAT chunk; this adds what stands around them. */
import { GRAY, MONO_INVERTED, RGB } from '../kernel/constants.js';
import { MM_PER_INCH } from '../page/paper.js';
import type { Band, Plot } from '../page/plot.js';
import { bigEndian, chunk, COLOR_TYPES, PNG_SIGNATURE } from '../png.js';
import type { Writer } from './writer.js';

const ZLIB_HEADER = [0x78, 0x01];
/** An empty last block with the fixed codes. */
const DEFLATE_END = [0x03, 0x00];
const ADLER_MODULUS = 65521;

export class PngWriter implements Writer {
  private readonly bitsPerPixel: number;
  /** The two halves of the Adler-32 of the rows so far. */
  private sum = 1;
  private sumOfSums = 0;

  constructor(private readonly plot: Plot) {
    const { format } = plot.surface;
    this.bitsPerPixel = format === MONO_INVERTED ? 1 : format === GRAY ? 8 : format === RGB ? 24 : 32;
  }

  start(): Uint8Array[] {
    const { page, surface } = this.plot;
    const { palette } = surface;
    const bits = this.bitsPerPixel;
    const colorType = COLOR_TYPES[palette ? 'palette' : bits <= 8 ? 'gray' : bits === 24 ? 'rgb' : 'rgba'];
    const perMetre = (dpi: number): number[] => bigEndian(Math.max(1, Math.round((dpi * 1000) / MM_PER_INCH)));
    const head = [
      ...PNG_SIGNATURE,
      ...chunk('IHDR', [...bigEndian(page.width), ...bigEndian(page.height), Math.min(bits, 8), colorType, 0, 0, 0]),
      ...chunk('pHYs', [...perMetre(page.dpi), ...perMetre(page.dpiY ?? page.dpi), 1]),
    ];
    if (palette) {
      const colors = palette.flatMap((color) => color.slice(0, 3));
      const alphas = palette.map((color) => color[3]);
      head.push(...chunk('PLTE', colors));
      if (alphas.some((alpha) => alpha < 255)) head.push(...chunk('tRNS', alphas));
    }
    return [Uint8Array.from([...head, ...chunk('IDAT', ZLIB_HEADER)])];
  }

  add({ bytes, rows, check }: Band): Uint8Array[] {
    // The band's own checksum started from a sum of 1, not from the sum so far.
    const length = rows * (1 + Math.ceil((this.plot.page.width * this.bitsPerPixel) / 8));
    const carried = this.sum + ADLER_MODULUS - 1;
    this.sumOfSums = (this.sumOfSums + (check >>> 16) + (length % ADLER_MODULUS) * carried) % ADLER_MODULUS;
    this.sum = (carried + (check & 0xffff)) % ADLER_MODULUS;
    return [bytes];
  }

  finish(): Uint8Array[] {
    const adler = bigEndian(this.sumOfSums * 0x10000 + this.sum);
    return [Uint8Array.from([...chunk('IDAT', [...DEFLATE_END, ...adler]), ...chunk('IEND', [])])];
  }
}
