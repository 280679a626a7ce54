/**
 * The first page of a TIFF, in any layout. No library reads tiles, planes, predictors and the fax codes together, so
 * the layout is ours, and libraries do Deflate, Zstandard and JPEG.
 */
import { DamageError } from '../../../base/damage.js';
import type { PixelBudget } from '../budget.js';
import { jpegSize, readJpeg } from '../jpeg.js';
import type { Pixels } from '../picture.js';
import { SCAN_SHARE, unpackScan } from '../scan.js';
import { type Chunk, chunksOf } from './chunks.js';
import { painterFor, Photometric } from './colors.js';
import { Compression, unpackerFor } from './compression.js';
import { damagedTiff, Directory, Tag } from './directory.js';
import { jpegOfChunk, oldJpegOfChunk } from './jpeg.js';
import { sampleReaderFor } from './samples.js';

const MAX_SAMPLES = 8;

interface TiffPage {
  readonly directory: Directory;
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  readonly sampleCount: number;
  readonly photometric: number;
  readonly compression: number;
}

/** Gives the samples of a chunk's row, for each of its planes. */
type Rows = (y: number) => Uint32Array[];

export async function decodeTiff(file: Uint8Array, budget: PixelBudget): Promise<Pixels> {
  const directory = new Directory(file);
  const [width, height] = [directory.number(Tag.ImageWidth, 0), directory.number(Tag.ImageLength, 0)];
  const [bits, sampleCount] = [directory.number(Tag.BitsPerSample, 1), directory.number(Tag.SamplesPerPixel, 1)];
  const usual = sampleCount >= 3 ? Photometric.Rgb : bits > 1 ? Photometric.BlackIsZero : Photometric.WhiteIsZero;
  const photometric = directory.number(Tag.Photometric, usual);
  const compression = directory.number(Tag.Compression, Compression.None);
  const page = { directory, width, height, bits, sampleCount, photometric, compression };
  const isScan = bits === 1 && sampleCount === 1 && photometric <= Photometric.BlackIsZero;
  budget.take(width, height, isScan ? SCAN_SHARE : 1);
  if (!(sampleCount >= 1 && sampleCount <= MAX_SAMPLES)) throw damagedTiff();
  if (
    directory
      .numbers(Tag.BitsPerSample)
      ?.slice(0, sampleCount)
      .some((other) => other !== bits)
  )
    throw new DamageError('it is a TIFF whose samples differ in size');
  return isScan ? decodeScan(page) : decodeSamples(page);
}

async function decodeScan({ directory, width, height, photometric }: TiffPage): Promise<Pixels> {
  const unpack = await unpackerFor(directory);
  const stride = Math.ceil(width / 8);
  const bits = new Uint8Array(stride * height);
  for (const { left, top, width: across, rows, planes } of chunksOf(directory, width, height, 1)) {
    if (left % 8 !== 0) throw damagedTiff();
    const [size, shown] = [Math.ceil(across / 8), Math.min(rows, height - top)];
    if (across === width) {
      unpack(planes[0], bits.subarray(top * stride, (top + shown) * stride), width, shown);
      continue;
    }
    const tile = new Uint8Array(size * shown);
    unpack(planes[0], tile, across, shown);
    const kept = Math.min(size, stride - left / 8);
    for (let y = 0; y < shown; y++) bits.set(tile.subarray(y * size, y * size + kept), (top + y) * stride + left / 8);
  }
  return unpackScan(bits, width, height, photometric === Photometric.BlackIsZero ? 0xff : 0);
}

async function decodeSamples(page: TiffPage): Promise<Pixels> {
  const { directory, width, height, sampleCount, compression } = page;
  const isJpeg = compression === Compression.Jpeg || compression === Compression.OldJpeg;
  const { full, photometric, rowsOf } = isJpeg ? jpegChunks(page) : await packedChunks(page);
  const paint = painterFor(directory, photometric, sampleCount, full);
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (const chunk of chunksOf(directory, width, height, sampleCount)) {
    const rows = await rowsOf(chunk);
    const columns = Math.min(chunk.width, width - chunk.left);
    for (let y = 0; y < Math.min(chunk.rows, height - chunk.top); y++) {
      const samples = interleaved(rows(y));
      const start = 4 * ((chunk.top + y) * width + chunk.left);
      for (let x = 0; x < columns; x++) paint(samples, x * sampleCount, rgba, start + 4 * x);
    }
  }
  return { width, height, rgba: new Uint8Array(rgba.buffer), bitonal: false };
}

function interleaved(planes: Uint32Array[]): Uint32Array {
  const count = planes.length;
  return count === 1
    ? planes[0]
    : new Uint32Array(count * planes[0].length).map((_, i) => planes[i % count][Math.floor(i / count)]);
}

interface ChunkReader {
  /** The largest value of the samples that it gives, and what they mean. */
  readonly full: number;
  readonly photometric: number;
  rowsOf(chunk: Chunk): Promise<Rows>;
}

async function packedChunks({ directory, bits, sampleCount, photometric }: TiffPage): Promise<ChunkReader> {
  const unpack = await unpackerFor(directory);
  const { full, read } = sampleReaderFor(directory, bits);
  const [across, down = across] =
    photometric === Photometric.YCbCr ? (directory.numbers(Tag.YCbCrSubSampling) ?? [2, 2]) : [1, 1];
  const rowsOf = async ({ width, rows, planes }: Chunk): Promise<Rows> => {
    const unpacked = (data: Uint8Array, size: number): Uint8Array => {
      const out = new Uint8Array(size);
      unpack(data, out, width, rows);
      return out;
    };
    if (across * down !== 1) {
      if (
        bits !== 8 ||
        planes.length > 1 ||
        sampleCount !== 3 ||
        ![across, down].every((step) => [1, 2, 4].includes(step))
      )
        throw new DamageError('it is a TIFF with an unusual subsampling');
      const size = Math.ceil(width / across) * Math.ceil(rows / down) * (across * down + 2);
      return subsampledRows(unpacked(planes[0], size), width, across, down);
    }
    const stride = sampleCount / planes.length;
    const size = Math.ceil((width * stride * bits) / 8);
    const bytes = planes.map((plane) => unpacked(plane, size * rows));
    const samples = planes.map(() => new Uint32Array(width * stride));
    return (y) => {
      bytes.forEach((plane, i) => read(plane.subarray(y * size, (y + 1) * size), samples[i], stride));
      return samples;
    };
  };
  return { full, photometric, rowsOf };
}

/** A block of `across` by `down` pixels has a luma for each, and then one Cb and one Cr. */
function subsampledRows(bytes: Uint8Array, width: number, across: number, down: number): Rows {
  const lumas = across * down;
  const samples = new Uint32Array(3 * width);
  return (y) => {
    for (let x = 0; x < width; x++) {
      const block = (Math.floor(y / down) * Math.ceil(width / across) + Math.floor(x / across)) * (lumas + 2);
      samples[3 * x] = bytes[block + (y % down) * across + (x % across)];
      samples[3 * x + 1] = bytes[block + lumas];
      samples[3 * x + 2] = bytes[block + lumas + 1];
    }
    return [samples];
  };
}

function jpegChunks({ directory, sampleCount, photometric, compression }: TiffPage): ChunkReader {
  const isOld = compression === Compression.OldJpeg;
  const rowsOf = async ({ width, rows, planes }: Chunk): Promise<Rows> => {
    const stride = sampleCount / planes.length;
    if (stride !== 1 && stride !== 3) throw new DamageError(`it is a TIFF with ${stride} samples in one JPEG stream`);
    const pictures: Pixels[] = [];
    for (const plane of planes) {
      const stream = isOld ? oldJpegOfChunk(directory, plane, width, rows, stride) : jpegOfChunk(directory, plane);
      const [across, down] = jpegSize(stream);
      if (across < width || down < rows || across * down > 4 * (width + 16) * (rows + 16)) throw damagedTiff();
      pictures.push(await readJpeg(stream, isOld ? undefined : photometric === Photometric.YCbCr));
    }
    const samples = planes.map(() => new Uint32Array(width * stride));
    return (y) => {
      pictures.forEach(({ width: pitch, rgba }, plane) => {
        for (let i = 0; i < width * stride; i++)
          samples[plane][i] = rgba[4 * (y * pitch + Math.floor(i / stride)) + (i % stride)];
      });
      return samples;
    };
  };
  // The JPEG library has turned YCbCr into RGB already, unless each sample is a stream of its own.
  const isConverted = photometric === Photometric.YCbCr && directory.number(Tag.PlanarConfiguration, 1) === 1;
  return {
    full: 255,
    photometric: isConverted ? (sampleCount === 1 ? Photometric.BlackIsZero : Photometric.Rgb) : photometric,
    rowsOf,
  };
}
