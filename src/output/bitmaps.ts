/** The headers of the formats without compression. src/output/encoding.ts says how each lays out its rows. */
import { WhiteprintError } from '../base/errors.js';
import { bigEndian } from '../base/png.js';
import type { Plot } from '../kernel/plot.js';
import { MM_PER_INCH } from '../page/paper.js';
import { colorMapOf } from './palette.js';
import { bitsPerPixel, resolutionOf, rowSizeOf, utf8 } from './pixels.js';

/** Their headers state sizes in 32 bits. */
const MAX_SIZE = 2 ** 32 - 4096;

function imageSize(plot: Plot, format: string): number {
  const size = rowSizeOf(plot) * plot.page.height;
  if (size > MAX_SIZE) throw new WhiteprintError('limit', `the page does not fit in the 4 GB of a ${format} file`);
  return size;
}

export function netpbmHeader(plot: Plot): Uint8Array {
  const bits = bitsPerPixel(plot);
  const size = `${plot.page.width} ${plot.page.height}`;
  return utf8(bits === 1 ? `P4\n${size}\n` : `${bits === 8 ? 'P5' : 'P6'}\n${size}\n255\n`);
}

export function bmpHeader(plot: Plot): Uint8Array {
  const colors = colorMapOf(plot);
  const start = 54 + 4 * colors.length;
  const size = imageSize(plot, 'BMP');
  const perMetre = resolutionOf(plot.page).map((dpi) => Math.round((dpi * 1000) / MM_PER_INCH));
  const planesAndBits = 1 | (bitsPerPixel(plot) << 16);
  // A negative height puts the top row first, so that the page can be streamed.
  const info = [40, plot.page.width, -plot.page.height, planesAndBits, 0, size, ...perMetre, colors.length, 0];
  return Uint8Array.from([
    ...utf8('BM'),
    ...[start + size, 0, start, ...info].flatMap((value) => bigEndian(value).reverse()),
    ...colors.flatMap(([red, green, blue]) => [blue, green, red, 0]),
  ]);
}

export function sunHeader(plot: Plot): Uint8Array {
  const [MAGIC, STANDARD] = [0x59a66a95, 1];
  const bits = bitsPerPixel(plot);
  // One bit needs no map: 1 is black.
  const map = bits === 8 ? [0, 1, 2].flatMap((channel) => colorMapOf(plot).map((color) => color[channel])) : [];
  const { width, height } = plot.page;
  const fields = [MAGIC, width, height, bits, imageSize(plot, 'Sun raster'), STANDARD, bits === 8 ? 1 : 0, map.length];
  return Uint8Array.from([...fields.flatMap(bigEndian), ...map]);
}

/** An X11 window dump. */
export function xwdHeader(plot: Plot): Uint8Array {
  const [VERSION, Z_PIXMAP, HIGH_FIRST, PSEUDO_COLOR, TRUE_COLOR, ALL_CHANNELS] = [7, 2, 1, 3, 4, 7];
  const { width, height } = plot.page;
  const bits = bitsPerPixel(plot);
  const colors = colorMapOf(plot);
  const name = utf8('whiteprint\0\0');
  const fields = [
    ...[100 + name.length, VERSION, Z_PIXMAP, bits, width, height, 0],
    // Byte order, unit, bit order, padding.
    ...[HIGH_FIRST, 32, HIGH_FIRST, 32, bits, rowSizeOf(plot)],
    ...(bits === 24 ? [TRUE_COLOR, 0xff0000, 0xff00, 0xff] : [PSEUDO_COLOR, 0, 0, 0]),
    ...[8, colors.length || 256, colors.length],
    // The window, its place and its border.
    ...[width, height, 0, 0, 0],
  ];
  const map = colors.flatMap(([r, g, b], pixel) => [...bigEndian(pixel), r, r, g, g, b, b, ALL_CHANNELS, 0]);
  return Uint8Array.from([...fields.flatMap(bigEndian), ...name, ...map]);
}
