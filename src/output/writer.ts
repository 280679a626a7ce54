import type { Band, Plot } from '../kernel/plot.js';
import { type Container, FORMATS, type OutputSettings } from './formats.js';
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

const WRITERS: Record<Container, (settings: OutputSettings) => Promise<Writers>> = {
  png: async () => createWriter,
  none: async () => createWriter,
  async pdf({ metadata, userPassword, ownerPassword }) {
    const encryption =
      (userPassword ?? ownerPassword) &&
      new (await import('./pdf/encryption.js')).Encryption(userPassword, ownerPassword);
    return (await import('./pdf/file.js')).pdfWriters(metadata, encryption || undefined);
  },
  dwf: async () => (await import('./dwf.js')).dwfWriters(),
  async tiff(settings) {
    const file = { ...settings };
    const paletteOf = settings.palette ? (await import('./palette.js')).paletteOf : undefined;
    return (plot, place) => new TiffWriter(plot, place, file, paletteOf?.(plot));
  },
  async header({ format }) {
    const { headedWriter } = await import('./headed.js');
    return (plot) => headedWriter(format, plot);
  },
};

export function loadWriters(settings: OutputSettings): Promise<Writers> {
  return WRITERS[FORMATS[settings.format].container](settings);
}
