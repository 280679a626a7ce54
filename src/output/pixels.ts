/** The rows of a page as a file holds them, before compression. */
import { GRAY, RGB, RGBA } from '../kernel/constants.js';
import type { Compression, Page, Plot } from '../kernel/plot.js';

export function bitsPerPixel({ surface: { format }, packing }: Plot): number {
  if (packing?.widenTo) return 8 * packing.widenTo;
  return format === GRAY || packing?.indexed ? 8 : format === RGB ? 24 : format === RGBA ? 32 : 1;
}

/** In bytes, with any padding. */
export function rowSizeOf(plot: Plot): number {
  const align = plot.packing?.align ?? 1;
  return Math.ceil((plot.page.width * bitsPerPixel(plot)) / 8 / align) * align;
}

export function compressionOf({ packing }: Plot): Compression {
  return packing?.compression ?? 'g4';
}

/** Dots per inch, across and down. */
export function resolutionOf({ dpi, dpiY = dpi }: Page): [number, number] {
  return [dpi, dpiY];
}

export function sizeOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}
