/** PNG, JPEG, TIFF and BMP, told by content. Each library loads only when a file needs it. */
import { concatenate, viewOf } from '../../base/bytes.js';
import { WhiteprintError } from '../../base/errors.js';
import { decompress } from '../../base/inflate.js';
import type { PixelBudget } from './budget.js';
import { readDib } from './dib.js';
import type { Pixels } from './picture.js';
import { checkPage, firstPageOf } from './tiff-checks.js';

/** A larger one-bit scan is reduced to this while it is unpacked. */
const SCAN_PIXELS = 1 << 24;
/** So many pixels of such a scan count as one. */
const SCAN_SHARE = 16;
const BMP_FILE_HEADER = 14;

/** Throws an error that names the cause if it cannot. */
export async function decodeImage(bytes: Uint8Array, budget: PixelBudget): Promise<Pixels> {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === '\x89PNG') return decodePng(bytes, budget);
  if (start.startsWith('\xff\xd8')) return decodeJpeg(bytes, budget);
  if (start === 'II*\0' || start === 'MM\0*') return decodeTiff(bytes, budget);
  if (!start.startsWith('BM')) throw new Error('it is not PNG, JPEG, TIFF or BMP');
  const pixels = decodeDib(bytes.subarray(BMP_FILE_HEADER), budget);
  if (!pixels) throw new Error('it is a compressed or damaged BMP');
  return pixels;
}

async function decodePng(bytes: Uint8Array, budget: PixelBudget): Promise<Pixels> {
  await checkPng(bytes, budget);
  const { readPng } = await import('#png');
  const { width, height, data, depth } = readPng(bytes);
  return { width, height, rgba: data, bitonal: depth === 1 };
}

/** The library believes the last of several headers, and unpacks interlaced data however long it turns out. */
async function checkPng(bytes: Uint8Array, budget: PixelBudget): Promise<void> {
  const view = viewOf(bytes);
  const data: Uint8Array[] = [];
  let most = 0;
  for (let at = 8; at + 12 <= bytes.length; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === 'IDAT') data.push(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
    if (type !== 'IHDR') continue;
    const [width, height] = [view.getUint32(at + 8), view.getUint32(at + 12)];
    budget.take(width, height);
    // Eight bytes a pixel, and a filter for each row of each pass.
    if (bytes[at + 20] !== 0) most = 8 * (width + 1) * height;
  }
  if (most === 0) return;
  await decompress(concatenate(data), 'deflate', (size) => {
    if (size > most) throw new WhiteprintError('damaged-file', 'it holds more data than pixels');
  });
}

async function decodeJpeg(bytes: Uint8Array, budget: PixelBudget): Promise<Pixels> {
  const size = jpegSize(bytes);
  budget.take(...size);
  const { default: decode } = await import('jpeg-js/lib/decoder.js');
  // The library heeds every frame header, and ours is only the first.
  const most = { maxResolutionInMP: (size[0] * size[1] + 1) / 1e6, maxMemoryUsageInMB: 4096 };
  const { width, height, data } = decode(bytes, { useTArray: true, ...most });
  return { width, height, rgba: data, bitonal: false };
}

/** From the frame header: any of the markers C0 to CF but the three that mean something else. */
function jpegSize(bytes: Uint8Array): [width: number, height: number] {
  const view = viewOf(bytes);
  for (let at = 2; at + 9 <= bytes.length;) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) at++;
    else if (marker >> 4 !== 0xc || [0xc4, 0xc8, 0xcc].includes(marker)) at += 2 + view.getUint16(at + 2);
    else return [view.getUint16(at + 7), view.getUint16(at + 5)];
  }
  throw new Error('it is a damaged JPEG');
}

async function decodeTiff(bytes: Uint8Array, budget: PixelBudget): Promise<Pixels> {
  const { default: UTIF } = await import('utif');
  const buffer = firstPageOf(bytes);
  const [page] = UTIF.decode(buffer);
  const [width, height] = [page.t256?.[0] ?? 0, page.t257?.[0] ?? 0];
  const bitonal = (page.t258?.[0] ?? 1) === 1 && (page.t262?.[0] ?? 0) <= 1;
  budget.take(width, height, bitonal ? SCAN_SHARE : 1);
  checkPage(bytes, page, width, height);
  UTIF.decodeImage(buffer, page);
  if (bitonal) return unpackScan(page.data, width, height, page.t262?.[0] === 1 ? 0xff : 0);
  return { width, height, rgba: UTIF.toRGBA8(page), bitonal };
}

/** `paper` is a byte of white pixels. */
function unpackScan(bits: Uint8Array, columns: number, rows: number, paper: number): Pixels {
  const factor = Math.ceil(Math.sqrt((columns * rows) / SCAN_PIXELS));
  const [width, height] = [Math.ceil(columns / factor), Math.ceil(rows / factor)];
  const ink = new Uint8Array(width * height);
  const stride = Math.ceil(columns / 8);
  for (let y = 0; y < rows; y++) {
    const row = Math.floor(y / factor) * width;
    for (let byte = 0; byte < stride; byte++) {
      for (let rest = bits[y * stride + byte] ^ paper; rest; rest &= rest - 1) {
        const x = 8 * byte + Math.clz32(rest & -rest) - 24;
        if (x < columns) ink[row + Math.floor(x / factor)]++;
      }
    }
  }
  const rgba = new Uint8Array(4 * ink.length).fill(255);
  ink.forEach((count, i) => count && rgba.fill(255 - Math.round((255 * count) / factor ** 2), 4 * i, 4 * i + 3));
  return { width, height, rgba, bitonal: true };
}

/** A Windows bitmap without its file header. */
export function decodeDib(bytes: Uint8Array, budget: PixelBudget): Pixels | undefined {
  const bitmap = readDib(bytes, (width, height) => budget.take(width, height));
  if (!bitmap) return undefined;
  const { width, height, rgb } = bitmap;
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < rgb.length; i++) rgba[i + Math.floor(i / 3)] = rgb[i];
  return { width, height, rgba, bitonal: viewOf(bytes).getUint16(14, true) === 1 };
}
