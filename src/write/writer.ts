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

/** A page's place in a file of several. */
export interface Place {
  readonly index: number;
  readonly count: number;
  /** The bytes before it. */
  readonly offset: number;
}

export function createWriter(plot: Plot, place: Place = { index: 0, count: 1, offset: 0 }): Writer {
  if (plot.encoding === 'png') return new PngWriter(plot);
  if (plot.encoding === 'g4') return new TiffWriter(plot.page, place);
  return { start: () => [], add: (band) => [band.bytes], finish: () => [] };
}
