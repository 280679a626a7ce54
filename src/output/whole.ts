/** In a worker: the formats that take a page at once, as one band. */
import { WhiteprintError } from '../base/errors.js';
import type { Band, Plot, Whole } from '../kernel/plot.js';
import { plotBand } from '../kernel/plotter.js';
import type { Scene } from '../scene/scene.js';
import { colorMapOf, indexerFor } from './palette.js';
import { bitsPerPixel, resolutionOf, rowSizeOf } from './pixels.js';
import { widened } from './widen.js';

const JPEG_QUALITY = 90;
/** JPEG and GIF state sizes in 16 bits and WebP in 14, and their libraries take the page as one bitmap. */
const MAX_SIDE = 65500;
const MAX_WEBP_SIDE = 16383;
const MAX_PIXELS = 2 ** 28;

export async function encodeWhole(scene: Scene, plot: Plot, { format }: Whole): Promise<Band> {
  const { width, height } = plot.page;
  const band = { rows: height, check: 0 };
  if (format === 'pdf') return { ...band, ...(await (await import('./pdf/content.js')).pdfContent(scene, plot)) };
  if (format === 'svg') return { ...band, bytes: await (await import('./svg/svg.js')).svgOf(scene, plot) };
  if (format === 'hpgl') return { ...band, bytes: (await import('./lines/hpgl.js')).hpglOf(scene, plot) };
  if (format === 'dwf') return { ...band, bytes: (await import('./lines/w2d.js')).w2dOf(scene, plot) };
  if (format === 'iges') return { ...band, bytes: (await import('./lines/iges.js')).igesOf(scene, plot) };
  const side = format === 'webp' ? MAX_WEBP_SIDE : MAX_SIDE;
  if (Math.max(width, height) > side || width * height > MAX_PIXELS) {
    const most = `${side} pixels along a side and ${MAX_PIXELS} in all`;
    throw new WhiteprintError('limit', `a ${format} may have ${most}, not ${width} x ${height}`);
  }
  return { ...band, bytes: await { jpeg: jpegOf, webp: webpOf, gif: gifOf, png: indexedPngOf }[format](scene, plot) };
}

function drawPage(scene: Scene, plot: Plot): Uint8Array {
  const toIndices = plot.packing?.indexed ? indexerFor(plot) : undefined;
  const rowSize = rowSizeOf(plot);
  const pixels = new Uint8Array(rowSize * plot.page.height);
  for (let index = 0; index * plot.bandRows < plot.page.height; index++) {
    const { bytes } = plotBand(scene, plot, index);
    pixels.set(toIndices?.(bytes) ?? bytes, index * plot.bandRows * rowSize);
  }
  return pixels;
}

function drawRgba(scene: Scene, plot: Plot): Uint8Array {
  const pixels = drawPage(scene, plot);
  return bitsPerPixel(plot) === 1 ? widened(pixels, plot, 4) : pixels;
}

async function jpegOf(scene: Scene, plot: Plot): Promise<Uint8Array> {
  const { default: encode } = await import('jpeg-js/lib/encoder.js');
  const picture = { width: plot.page.width, height: plot.page.height, data: drawRgba(scene, plot) };
  // The encoder's last step is `Buffer.from`, which browsers lack.
  const lent = !('Buffer' in globalThis) && Reflect.set(globalThis, 'Buffer', Uint8Array);
  try {
    const bytes = new Uint8Array(encode(picture, plot.whole!.quality ?? JPEG_QUALITY).data);
    // The density in the JFIF segment, in dots per inch.
    const [across, down] = resolutionOf(plot.page).map((dpi) => Math.max(1, Math.round(dpi)));
    bytes.set([1, across >> 8, across & 0xff, down >> 8, down & 0xff], 13);
    return bytes;
  } finally {
    if (lent) Reflect.deleteProperty(globalThis, 'Buffer');
  }
}

async function webpOf(scene: Scene, plot: Plot): Promise<Uint8Array> {
  const { encodeWebp } = await import('../kernel/webp.js');
  return encodeWebp(drawRgba(scene, plot), plot.page.width, plot.page.height, plot.whole!.quality);
}

async function indexedPngOf(scene: Scene, plot: Plot): Promise<Uint8Array> {
  return (await import('./indexed-png.js')).indexedPng(drawPage(scene, plot), colorMapOf(plot), plot.page);
}

async function gifOf(scene: Scene, plot: Plot): Promise<Uint8Array> {
  const { GifWriter } = (await import('omggif')).default;
  const { width, height } = plot.page;
  const rows = drawPage(scene, plot);
  const rowSize = rowSizeOf(plot);
  const bitAt = (x: number, y: number): number => (rows[y * rowSize + (x >> 3)] >> (7 - (x & 7))) & 1;
  const indices =
    bitsPerPixel(plot) > 1
      ? rows
      : new Uint8Array(width * height).map((_, i) => bitAt(i % width, Math.floor(i / width)));
  const palette = colorMapOf(plot).map(([red, green, blue]) => (red << 16) | (green << 8) | blue);
  // LZW spends at most twelve bits on a pixel.
  const bytes = new Uint8Array(2 * indices.length + 4096);
  const gif = new GifWriter(bytes, width, height, { palette });
  gif.addFrame(0, 0, width, height, indices);
  return bytes.slice(0, gif.end());
}
