/** The PNG container. The kernel gives each band as a whole IDAT chunk; this adds what stands around them. */
import { bigEndian, chunk, COLOR_TYPES, PNG_SIGNATURE } from '../base/png.js';
import { GRAY, MONO_INVERTED, RGB } from '../kernel/constants.js';
import type { Band, Plot } from '../kernel/plot.js';
import { MM_PER_INCH } from '../page/paper.js';
import { AdlerJoiner, ZLIB_HEADER } from './strips.js';
import type { Writer } from './writer.js';

export class PngWriter implements Writer {
  private readonly bitsPerPixel: number;
  private readonly adler = new AdlerJoiner();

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
    this.adler.add(check, rows * (1 + Math.ceil((this.plot.page.width * this.bitsPerPixel) / 8)));
    return [bytes];
  }

  finish(): Uint8Array[] {
    return [Uint8Array.from([...chunk('IDAT', this.adler.trailer()), ...chunk('IEND', [])])];
  }
}
