/** Image files, told by content. Each reader loads only when a file needs it. */
import { CheckedView } from '../../base/checked-view.js';
import { DamageError } from '../../base/damage.js';
import type { PixelBudget } from './budget.js';
import { readDib } from './dib.js';
import { jpegSize, readJpeg } from './jpeg.js';
import { type Bitmap, bitmapOf, type Pixels } from './picture.js';
import { decodePng } from './png.js';

const BMP_FILE_HEADER = 14;
const BMP_PIXELS_AT = 10;

/** Throws an error that names the cause if it cannot. */
export async function decodeImage(bytes: Uint8Array, budget: PixelBudget): Promise<Bitmap> {
  const start = String.fromCharCode(...bytes.subarray(0, 9));
  return start.startsWith('BM') ? readBmp(bytes, budget) : bitmapOf(await decompress(bytes, start, budget));
}

/** `start` has the file's first bytes. */
async function decompress(bytes: Uint8Array, start: string, budget: PixelBudget): Promise<Pixels> {
  if (start.startsWith('\x89PNG')) return decodePng(bytes, budget);
  if (start.startsWith('\xff\xd8')) {
    budget.take(...jpegSize(bytes));
    return readJpeg(bytes);
  }
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return (await import('./tiff/decode.js')).decodeTiff(bytes, budget);
  if (/^(srcdocid:|version: )/.test(start)) return (await import('./cals.js')).decodeCals(bytes, budget);
  throw new DamageError('it is not PNG, JPEG, TIFF, BMP or CALS');
}

function readBmp(bytes: Uint8Array, budget: PixelBudget): Bitmap {
  const offset = bytes.length > BMP_FILE_HEADER ? new CheckedView(bytes).getUint32(BMP_PIXELS_AT, true) : 0;
  // The Scene keeps these bytes and may send them to a worker, so they must not be part of the caller's buffer.
  const bitmap = decodeDib(new Uint8Array(bytes.subarray(BMP_FILE_HEADER)), budget, offset - BMP_FILE_HEADER);
  if (!bitmap) throw new DamageError('it is a damaged BMP, or one that holds another format');
  return bitmap;
}

/** A Windows bitmap without its file header. */
export function decodeDib(bytes: Uint8Array, budget: PixelBudget, start?: number): Bitmap | undefined {
  return readDib(bytes, (width, height) => budget.take(width, height), start);
}
