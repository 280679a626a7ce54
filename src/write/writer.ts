import type { Settings } from '../options/settings.js';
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
  /** That of its layout. */
  readonly name?: string;
}

/** Makes the writer for each page of one file, in order. */
export type Writers = (plot: Plot, place: Place) => Writer;

/** For what the plot kernel encodes by itself, and for bands that are whole files. */
export function createWriter(plot: Plot, place: Place = { index: 0, count: 1, offset: 0 }): Writer {
  if (plot.encoding === 'png') return new PngWriter(plot);
  if (plot.encoding === 'g4') return new TiffWriter(plot, place, {});
  return { start: () => [], add: (band) => [band.bytes], finish: () => [] };
}

export async function loadWriters(settings: Settings): Promise<Writers> {
  const { format } = settings;
  if (format === 'tiff') {
    const file = { ...settings };
    const paletteOf = settings.palette ? (await import('./palette.js')).paletteOf : undefined;
    return (plot, place) => new TiffWriter(plot, place, file, paletteOf?.(plot));
  }
  if (format === 'pdf') return (await import('./pdf/file.js')).pdfWriters(settings.metadata);
  if (['png', 'raw', 'svg', 'jpeg', 'gif'].includes(format)) return createWriter;
  const { headedWriter } = await import('./headed.js');
  return (plot) => headedWriter(format, plot);
}
