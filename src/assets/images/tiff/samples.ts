/** From the unpacked bytes of a row to its samples, as whole numbers. */
import { viewOf } from '../../../base/bytes.js';
import { DamageError } from '../../../base/damage.js';
import { type Directory, Tag } from './directory.js';

const [SIGNED, FLOAT] = [2, 3];
const [DIFFERENCES, FLOAT_DIFFERENCES] = [2, 3];
/** Floating-point samples, which run from 0 to 1, become whole numbers up to this. */
const FLOAT_RANGE = 0xffff;

export interface SampleReader {
  /** The value of a sample at full intensity. */
  readonly full: number;
  /** `stride` is the number of samples in a pixel of this row. It may change `row`. */
  read(row: Uint8Array, out: Uint32Array, stride: number): void;
}

export function sampleReaderFor(directory: Directory, bits: number): SampleReader {
  const [format, predictor] = [directory.number(Tag.SampleFormat, 1), directory.number(Tag.Predictor, 1)];
  const { littleEndian } = directory;
  if (format === FLOAT ? ![16, 32, 64].includes(bits) : format > 4 || !(bits >= 1 && bits <= 32))
    throw new DamageError(`it is a TIFF with samples of ${bits} bits in format ${format}`);
  if (format === FLOAT) return floatReader(bits / 8, littleEndian, predictor);
  const full = 2 ** bits - 1;
  return {
    full,
    read(row, out, stride) {
      readIntegers(row, out, bits, littleEndian);
      if (predictor === DIFFERENCES)
        for (let i = stride; i < out.length; i++) out[i] = (out[i] + out[i - stride]) & full;
      if (format === SIGNED) for (let i = 0; i < out.length; i++) out[i] ^= 1 << (bits - 1);
    },
  };
}

function readIntegers(row: Uint8Array, out: Uint32Array, bits: number, littleEndian: boolean): void {
  if (bits === 8) return out.set(row.subarray(0, out.length));
  const size = bits / 8;
  // Samples of whole bytes follow the file's byte order. The others are packed from the highest bit on.
  const swapped = littleEndian && Number.isInteger(size);
  for (let i = 0, bit = 0; i < out.length; i++) {
    let value = 0;
    if (swapped) for (let byte = size - 1; byte >= 0; byte--) value = (value << 8) | row[i * size + byte];
    else
      for (const end = bit + bits; bit < end; bit++) value = (value << 1) | ((row[bit >>> 3] >> (7 - (bit & 7))) & 1);
    out[i] = value;
  }
}

function floatReader(size: number, littleEndian: boolean, predictor: number): SampleReader {
  if (predictor === DIFFERENCES) throw new DamageError('it is a TIFF with a predictor that does not suit its samples');
  const little = littleEndian && predictor !== FLOAT_DIFFERENCES;
  return {
    full: FLOAT_RANGE,
    read(row, out, stride) {
      const view = viewOf(predictor === FLOAT_DIFFERENCES ? gathered(row, size, stride) : row);
      for (let i = 0, at = 0; i < out.length; i++, at += size) {
        const value =
          size === 8
            ? view.getFloat64(at, little)
            : size === 4
              ? view.getFloat32(at, little)
              : halfFloat(view.getUint16(at, little));
        out[i] = Math.round(FLOAT_RANGE * Math.min(1, Math.max(0, value)));
      }
    },
  };
}

/** That predictor stores the highest bytes of all samples first, and each byte as a difference. */
function gathered(row: Uint8Array, size: number, stride: number): Uint8Array {
  for (let i = stride; i < row.length; i++) row[i] += row[i - stride];
  const count = row.length / size;
  return row.map((_, i) => row[(i % size) * count + Math.floor(i / size)]);
}

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  return (bits & 0x8000 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
