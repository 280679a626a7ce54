/** The first directory of a TIFF or a BigTIFF. */
import { CheckedView } from '../../../base/checked-view.js';
import { DamageError } from '../../../base/damage.js';

export const Tag = {
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  Photometric: 262,
  FillOrder: 266,
  StripOffsets: 273,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  PlanarConfiguration: 284,
  T4Options: 292,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  ExtraSamples: 338,
  SampleFormat: 339,
  JpegTables: 347,
  JpegInterchangeFormat: 513,
  JpegInterchangeFormatLength: 514,
  JpegQTables: 519,
  JpegDcTables: 520,
  JpegAcTables: 521,
  YCbCrSubSampling: 530,
} as const;

const BIG_TIFF = 43;
/** Of the field types that hold whole numbers; none of the tags above has another. */
const VALUE_BYTES: Readonly<Record<number, number | undefined>> = { 1: 1, 3: 2, 4: 4, 6: 1, 7: 1, 8: 2, 9: 4, 16: 8 };

export function damagedTiff(): Error {
  return new DamageError('it is a damaged TIFF');
}

export class Directory {
  readonly littleEndian: boolean;
  private readonly view: DataView;
  private readonly fields = new Map<number, { start: number; count: number; size: number }>();

  constructor(readonly file: Uint8Array) {
    this.view = new CheckedView(file);
    this.littleEndian = file[0] === 0x49;
    const word = this.read(2, 2) === BIG_TIFF ? 8 : 4;
    const start = this.read(word, word);
    const countBytes = word === 8 ? 8 : 2;
    const entryBytes = 4 + 2 * word;
    for (let i = 0, entries = this.read(start, countBytes); i < entries; i++) {
      const at = start + countBytes + i * entryBytes;
      const [size, count] = [VALUE_BYTES[this.read(at + 2, 2)], this.read(at + 4, word)];
      if (!size || count === 0) continue;
      const value = at + 4 + word;
      this.fields.set(this.read(at, 2), { start: size * count <= word ? value : this.read(value, word), count, size });
    }
  }

  number(tag: number, fallback: number): number {
    const field = this.fields.get(tag);
    return field ? this.read(field.start, field.size) : fallback;
  }

  numbers(tag: number): number[] | undefined {
    const field = this.fields.get(tag);
    if (field && field.start + field.count * field.size > this.file.length) throw damagedTiff();
    return field && Array.from({ length: field.count }, (_, i) => this.read(field.start + i * field.size, field.size));
  }

  bytes(tag: number): Uint8Array | undefined {
    const field = this.fields.get(tag);
    return field && this.file.subarray(field.start, field.start + field.count);
  }

  private read(at: number, size: number): number {
    const { view, littleEndian } = this;
    if (at + size > view.byteLength) throw damagedTiff();
    if (size === 8) return Number(view.getBigUint64(at, littleEndian));
    return size === 4
      ? view.getUint32(at, littleEndian)
      : size === 2
        ? view.getUint16(at, littleEndian)
        : view.getUint8(at);
  }
}
