/** HP-RTL: a raster inside an HP-GL/2 plot, as large-format plotters take it. */
import { concatenate } from '../base/bytes.js';
import type { Compression, Plot } from '../kernel/plot.js';
import { isFax } from './formats.js';
import { bitsPerPixel, compressionOf, sizeOf, utf8 } from './pixels.js';
import type { Strip } from './strips.js';
import type { Writer } from './writer.js';

const ESC = '\x1b';
const PLOTTER_UNITS_PER_INCH = 1016;
const METHODS: Partial<Record<Compression, number>> = { none: 0, packbits: 2, g3: 6, 'g3-2d': 7, g4: 8 };
/** Configure Image Data: RGB, direct by pixel, eight bits for each primary. */
const DIRECT_RGB = `${ESC}*v6W\x00\x03\x08\x08\x08\x08`;

/** Transfer Raster Data: a row or, in the fax codes, a block of rows. */
export function transfer(pieces: readonly Uint8Array[]): Uint8Array {
  return concatenate([utf8(`${ESC}*b${sizeOf(pieces)}W`), ...pieces]);
}

export function rtlWriter(plot: Plot, strip: Strip): Writer {
  const { width, height, dpi } = plot.page;
  const compression = compressionOf(plot);
  const [length, across] = [height, width].map((pixels) => Math.ceil((pixels * PLOTTER_UNITS_PER_INCH) / dpi));
  const opening = [
    `${ESC}E${ESC}%0BBPIN;PS${length},${across};${ESC}%0A`,
    bitsPerPixel(plot) > 1 ? DIRECT_RGB : '',
    // No negative motion lets the plotter print while it receives.
    `${ESC}&a1N${ESC}*t${Math.round(dpi)}R${ESC}*r${width}S${ESC}*r${height}T`,
    `${ESC}*b${METHODS[compression]}M${ESC}*r0A`,
  ];
  const closing = utf8(`${ESC}*rC${ESC}%0BPG;${ESC}E`);
  const start = (): Uint8Array[] => [utf8(opening.join(''))];
  // Other rows come with their commands.
  if (!isFax(compression)) return { start, add: strip.add, finish: () => [closing] };
  const block: Uint8Array[] = [];
  return {
    start,
    add(band) {
      block.push(...strip.add(band));
      return [];
    },
    finish: () => [transfer([...block, ...strip.finish()]), closing],
  };
}
