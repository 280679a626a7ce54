/** A Group 4 TIFF as archives expect it: little-endian, one strip, WhiteIsZero, highest bit first. */
import { WhiteprintError } from '../errors.js';
import type { Band, Page } from '../page/plot.js';
import { BitJoiner } from './bit-joiner.js';
import type { Place, Writer } from './writer.js';

const END_OF_FACSIMILE_BLOCK = Uint8Array.of(0x00, 0x10, 0x01);
const MAX_STRIP_SIZE = 2 ** 32 - 1024;

const SHORT = 3;
const LONG = 4;
const RATIONAL = 5;

type Field = readonly [tag: number, type: number, value: number, count?: number];

/** The directory states the strip's size and comes first, so the compressed bands are held until the last. */
export class TiffWriter implements Writer {
  private readonly joiner = new BitJoiner();
  private readonly strip: Uint8Array[] = [];

  constructor(
    private readonly page: Page,
    private readonly place: Place,
  ) {}

  start(): Uint8Array[] {
    return [];
  }

  add(band: Band): Uint8Array[] {
    this.strip.push(this.joiner.add(band.bytes, band.check));
    return [];
  }

  finish(): Uint8Array[] {
    this.strip.push(this.joiner.add(END_OF_FACSIMILE_BLOCK, 24), this.joiner.finish());
    const size = this.strip.reduce((sum, part) => sum + part.length, 0);
    if (this.place.offset + size > MAX_STRIP_SIZE)
      throw new WhiteprintError('limit', 'the page does not fit in the 4 GB of a TIFF file');
    // The next directory must start on a word.
    const padding = new Uint8Array(this.place.index + 1 < this.place.count ? size % 2 : 0);
    return [header(this.page, this.place, size), ...this.strip, padding];
  }
}

function header(
  { width, height, dpi, dpiY = dpi }: Page,
  { index, count: pages, offset }: Place,
  stripSize: number,
): Uint8Array {
  const fields = (resolution: number, strip: number): Field[] => [
    [254, LONG, pages > 1 ? 2 : 0], // NewSubfileType: one of several pages
    [256, LONG, width], // ImageWidth
    [257, LONG, height], // ImageLength
    [258, SHORT, 1], // BitsPerSample
    [259, SHORT, 4], // Compression: T.6
    [262, SHORT, 0], // PhotometricInterpretation: WhiteIsZero
    [266, SHORT, 1], // FillOrder
    [273, LONG, strip], // StripOffsets
    [274, SHORT, 1], // Orientation: top left
    [277, SHORT, 1], // SamplesPerPixel
    [278, LONG, height], // RowsPerStrip
    [279, LONG, stripSize], // StripByteCounts
    [282, RATIONAL, resolution], // XResolution
    [283, RATIONAL, resolution + 8], // YResolution
    [293, LONG, 0], // T6Options
    [296, SHORT, 2], // ResolutionUnit: inch
    [297, SHORT, index | (pages << 16), 2], // PageNumber
  ];
  const directory = index === 0 ? 8 : 0;
  const count = fields(0, 0).length;
  const resolution = directory + 2 + 12 * count + 4;
  const bytes = new Uint8Array(resolution + 16);
  const view = new DataView(bytes.buffer);
  if (index === 0) bytes.set([0x49, 0x49, 42, 0, directory]);
  view.setUint16(directory, count, true);
  if (index + 1 < pages) view.setUint32(resolution - 4, offset + bytes.length + stripSize + (stripSize % 2), true);
  fields(offset + resolution, offset + bytes.length).forEach(([tag, type, value, values = 1], i) => {
    const at = directory + 2 + 12 * i;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, values, true);
    view.setUint32(at + 8, value, true);
  });
  for (const [at, dots] of [
    [resolution, dpi],
    [resolution + 8, dpiY],
  ]) {
    const denominator = Number.isInteger(dots) ? 1 : 10000;
    view.setUint32(at, Math.round(dots * denominator), true);
    view.setUint32(at + 4, denominator, true);
  }
  return bytes;
}
