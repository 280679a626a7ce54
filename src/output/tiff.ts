/**
 * TIFF. Unless told otherwise it is as archives expect it: little-endian, one strip, WhiteIsZero, highest bit first.
 * A page's directory comes before its strips and states their sizes, so compressed bands are held until the last.
 */
import type { Rgba } from '../base/color.js';
import { WhiteprintError } from '../base/errors.js';
import type { Band, Compression, Plot } from '../kernel/plot.js';
import type { FileSettings } from './formats.js';
import { bitsPerPixel, compressionOf, resolutionOf, rowSizeOf, sizeOf, utf8 } from './pixels.js';
import { createStrip, type Strip } from './strips.js';
import { ASCII, BYTE, directory, type Field, LONG, LONG8, RATIONAL, SHORT } from './tiff-directory.js';
import type { Place, Writer } from './writer.js';

const MAX_CLASSIC_SIZE = 2 ** 32 - 1;
const COMPRESSION_CODES: Partial<Record<Compression, number>> = {
  none: 1,
  huffman: 2,
  g3: 3,
  'g3-2d': 3,
  g4: 4,
  deflate: 8,
  packbits: 32773,
};

/** What the pages of a file share. The first settles `big`. */
export interface TiffFile extends FileSettings {
  big?: boolean;
}

export class TiffWriter implements Writer {
  private readonly rowsPerStrip: number;
  /** Without compression the sizes are known beforehand, and nothing is held. */
  private readonly streams: boolean;
  private readonly strips: Uint8Array[][] = [];
  private strip: Strip | undefined;
  private row = 0;

  constructor(
    private readonly plot: Plot,
    private readonly place: Place,
    private readonly file: TiffFile,
    private readonly palette?: readonly Rgba[],
  ) {
    this.rowsPerStrip = Math.min(file.rowsPerStrip ?? Infinity, plot.page.height);
    this.streams = compressionOf(plot) === 'none';
  }

  start(): Uint8Array[] {
    if (!this.streams) return [];
    const { rowsPerStrip, plot } = this;
    const sizeAt = (strip: number): number =>
      Math.min(rowsPerStrip, plot.page.height - strip * rowsPerStrip) * rowSizeOf(plot);
    return [this.head(Array.from({ length: Math.ceil(plot.page.height / rowsPerStrip) }, (_, i) => sizeAt(i)))];
  }

  /** No band reaches from one strip into the next. */
  add(band: Band): Uint8Array[] {
    if (this.streams) return [band.bytes];
    if (!this.strip) this.strips.push([]);
    this.strip ??= createStrip(compressionOf(this.plot), rowSizeOf(this.plot));
    const pieces = this.strips[this.strips.length - 1];
    pieces.push(...this.strip.add(band));
    this.row += band.rows;
    if (this.row % this.rowsPerStrip === 0 || this.row === this.plot.page.height) {
      pieces.push(...this.strip.finish());
      this.strip = undefined;
    }
    return [];
  }

  finish(): Uint8Array[] {
    const pieces = this.strips.flat();
    const size = this.streams ? this.plot.page.height * rowSizeOf(this.plot) : sizeOf(pieces);
    // The next directory must start on a word.
    const padding = new Uint8Array(this.place.index + 1 < this.place.count ? size % 2 : 0);
    return this.streams ? [padding] : [this.head(this.strips.map(sizeOf)), ...pieces, padding];
  }

  private head(sizes: readonly number[]): Uint8Array {
    const { index, count, offset } = this.place;
    const { file } = this;
    const size = sizes.reduce((sum, strip) => sum + strip, 0);
    const build = (big: boolean, start: number): Uint8Array => {
      let end = start;
      const offsets = sizes.map((strip) => (end += strip) - strip);
      const type = big ? LONG8 : LONG;
      const fields: Field[] = [...this.fields(), [273, type, offsets], [279, type, sizes]]; // StripOffsets, StripByteCounts
      const next = index + 1 < count ? end + (end % 2) : 0;
      return directory(fields, offset, next, { big, littleEndian: file.byteOrder !== 'big' });
    };
    const classicSize = build(false, 0).length + size;
    // The header cannot wait for the other pages, so they are taken to be as large as the first.
    file.big ??= file.bigTiff || classicSize * count > MAX_CLASSIC_SIZE;
    if (!file.big && offset + classicSize > MAX_CLASSIC_SIZE)
      throw new WhiteprintError('limit', 'the pages do not fit in the 4 GB of a TIFF file; ask for bigTiff');
    return build(file.big, offset + build(file.big, 0).length);
  }

  private fields(): Field[] {
    const { plot, palette } = this;
    const { index, count, name } = this.place;
    const bits = bitsPerPixel(plot);
    const samples = Math.ceil(bits / 8);
    const compression = compressionOf(plot);
    const [across, down] = resolutionOf(plot.page).map((dpi) => {
      const denominator = Number.isInteger(dpi) ? 1 : 10000;
      return [Math.round(dpi * denominator), denominator];
    });
    const fields: Field[] = [
      [254, LONG, [count > 1 ? 2 : 0]], // NewSubfileType: one of several pages
      [256, LONG, [plot.page.width]], // ImageWidth
      [257, LONG, [plot.page.height]], // ImageLength
      [258, SHORT, Array(samples).fill(Math.min(bits, 8))], // BitsPerSample
      [259, SHORT, [COMPRESSION_CODES[compression]!]],
      [262, SHORT, [palette ? 3 : bits === 1 ? 0 : bits === 8 ? 1 : 2]], // PhotometricInterpretation
      [266, SHORT, [1]], // FillOrder
      [274, SHORT, [1]], // Orientation: top left
      [277, SHORT, [samples]], // SamplesPerPixel
      [278, LONG, [this.rowsPerStrip]],
      [282, RATIONAL, across], // XResolution
      [283, RATIONAL, down], // YResolution
      [296, SHORT, [2]], // ResolutionUnit: inch
      [297, SHORT, [index, count]], // PageNumber
    ];
    if (compression === 'g4') fields.push([293, LONG, [0]]); // T6Options
    if (compression.startsWith('g3')) fields.push([292, LONG, [compression === 'g3' ? 0 : 1]]); // T4Options
    if (samples > 1) fields.push([284, SHORT, [1]]); // PlanarConfiguration: interleaved
    if (samples === 4) fields.push([338, SHORT, [2]]); // ExtraSamples: alpha, not premultiplied
    if (palette) fields.push([320, SHORT, [0, 1, 2].flatMap((channel) => palette.map((rgb) => 257 * rgb[channel]))]);

    const { metadata } = this.file;
    // DocumentName, ImageDescription, PageName, Artist. A zero would end the text early.
    const texts = { 269: metadata?.title, 270: metadata?.subject, 285: metadata && name, 315: metadata?.author };
    for (const [tag, text] of Object.entries(texts)) {
      if (text) fields.push([Number(tag), ASCII, utf8(`${text.replaceAll('\0', '\ufffd')}\0`)]);
    }
    if (metadata?.keywords) {
      // XPKeywords, as Windows has it: UTF-16, low byte first.
      const units = `${metadata.keywords}\0`.split('').map((unit) => unit.charCodeAt(0));
      fields.push([40094, BYTE, units.flatMap((unit) => [unit & 0xff, unit >> 8])]);
    }
    return fields;
  }
}
