/** In a worker: the bands of the formats that the plot kernel does not encode by itself. */
import { concatenate } from '../base/bytes.js';
import { FAX_G3, FAX_G3_2D, FAX_G4, FAX_HUFFMAN, FAX_IBM_MMR } from '../kernel/constants.js';
import { packBits, packDeflate, type Packed, packFax } from '../kernel/packer.js';
import type { Band, Packing, Plot } from '../kernel/plot.js';
import { plotBand } from '../kernel/plotter.js';
import type { Scene } from '../scene/scene.js';
import { indexerFor } from './palette.js';
import { bitsPerPixel, resolutionOf, rowSizeOf } from './pixels.js';
import { transfer } from './rtl.js';
import { widened } from './widen.js';

const FAX_SCHEMES = { g4: FAX_G4, g3: FAX_G3, 'g3-2d': FAX_G3_2D, huffman: FAX_HUFFMAN, 'ibm-mmr': FAX_IBM_MMR };

/** Bands `first` up to `end`, each cut in pieces where a strip ends. */
export function packBands(scene: Scene, plot: Plot, packing: Packing, first: number, end: number): Band[] {
  const toIndices = packing.indexed ? indexerFor(plot) : undefined;
  const rowSize = rowSizeOf(plot);
  const stripRows = packing.rowsPerStrip ?? plot.page.height;
  const bands: Band[] = [];
  for (let index = first; index < end; index++) {
    const drawn = plotBand(scene, plot, index);
    const pixels = packing.widenTo
      ? widened(drawn.bytes, plot, packing.widenTo)
      : (toIndices?.(drawn.bytes) ?? drawn.bytes);
    if (packing.blueFirst && bitsPerPixel(plot) === 24) swapRedAndBlue(pixels);
    const bytes = padded(pixels, drawn.rows, rowSize);
    for (let done = 0; done < drawn.rows;) {
      const intoStrip = (index * plot.bandRows + done) % stripRows;
      const rows = Math.min(drawn.rows - done, stripRows - intoStrip);
      // Each piece needs a buffer of its own, to be transferred.
      const part = rows === drawn.rows ? bytes : bytes.slice(done * rowSize, (done + rows) * rowSize);
      bands.push({ ...compress(part, plot, packing, intoStrip === 0), rows });
      done += rows;
    }
  }
  return bands;
}

function swapRedAndBlue(pixels: Uint8Array): void {
  for (let at = 0; at < pixels.length; at += 3) {
    const red = pixels[at];
    pixels[at] = pixels[at + 2];
    pixels[at + 2] = red;
  }
}

function padded(pixels: Uint8Array, rows: number, rowSize: number): Uint8Array {
  const used = pixels.length / rows;
  if (used === rowSize) return pixels;
  const bytes = new Uint8Array(rows * rowSize);
  for (let y = 0; y < rows; y++) bytes.set(pixels.subarray(y * used, (y + 1) * used), y * rowSize);
  return bytes;
}

function compress(rows: Uint8Array, plot: Plot, { compression, rowCommands }: Packing, startsStrip: boolean): Packed {
  if (compression === 'deflate') return packDeflate(rows);
  if (compression !== 'none' && compression !== 'packbits') {
    // T.4 allows three rows that depend on the one above at fine resolution, and one at standard resolution.
    const period = resolutionOf(plot.page)[1] > 150 ? 4 : 2;
    return packFax(rows, plot.page.width, FAX_SCHEMES[compression], period, startsStrip);
  }
  const rowSize = rowSizeOf(plot);
  const pack = (bytes: Uint8Array): Uint8Array => (compression === 'none' ? bytes : packBits(bytes, rowSize).bytes);
  if (!rowCommands) return { bytes: pack(rows), check: 0 };
  const commands: Uint8Array[] = [];
  for (let at = 0; at < rows.length; at += rowSize) commands.push(transfer([pack(rows.subarray(at, at + rowSize))]));
  return { bytes: concatenate(commands), check: 0 };
}
