/** A Group 4 TIFF as archives expect it: little-endian, one strip, WhiteIsZero, highest bit first. */
import { WhiteprintError } from '../errors.js';
import type { Band, Page } from '../page/plot.js';
import { BitJoiner } from './bit-joiner.js';
import type { Writer } from './writer.js';

const END_OF_FACSIMILE_BLOCK = Uint8Array.of(0x00, 0x10, 0x01);
const MAX_STRIP_SIZE = 2 ** 32 - 1024;

const SHORT = 3;
const LONG = 4;
const RATIONAL = 5;

type Field = readonly [tag: number, type: number, value: number];

/** The directory states the strip's size and comes first, so the compressed bands are held until the last. */
export class TiffWriter implements Writer {
  private readonly joiner = new BitJoiner();
  private readonly strip: Uint8Array[] = [];

  constructor(private readonly page: Page) {}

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
    if (size > MAX_STRIP_SIZE) throw new WhiteprintError('limit', 'the page does not fit in the 4 GB of a TIFF file');
    return [header(this.page, size), ...this.strip];
  }
}

function header({ width, height, dpi }: Page, stripSize: number): Uint8Array {
  const fields = (resolution: number, strip: number): Field[] => [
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
  ];
  const directory = 8;
  const count = fields(0, 0).length;
  const resolution = directory + 2 + 12 * count + 4;
  const bytes = new Uint8Array(resolution + 16);
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0, directory]);
  view.setUint16(directory, count, true);
  fields(resolution, bytes.length).forEach(([tag, type, value], i) => {
    const at = directory + 2 + 12 * i;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, 1, true);
    view.setUint32(at + 8, value, true);
  });
  const denominator = Number.isInteger(dpi) ? 1 : 10000;
  for (const at of [resolution, resolution + 8]) {
    view.setUint32(at, Math.round(dpi * denominator), true);
    view.setUint32(at + 4, denominator, true);
  }
  return bytes;
}
