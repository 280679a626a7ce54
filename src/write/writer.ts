import type { Band, Plot } from '../page/plot.js';
import { PngWriter } from './png.js';
import { TiffWriter } from './tiff.js';

/** Wraps encoded bands in a file format. Each method returns the pieces of the file that are ready. */
export interface Writer {
  start(): Uint8Array[];
  /** Bands come in order. */
  add(band: Band): Uint8Array[];
  finish(): Uint8Array[];
}

export function createWriter(plot: Plot): Writer {
  if (plot.encoding === 'png') return new PngWriter(plot);
  if (plot.encoding === 'g4') return new TiffWriter(plot.page);
  return { start: () => [], add: (band) => [band.bytes], finish: () => [] };
}
