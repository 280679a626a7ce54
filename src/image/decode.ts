/** PNG, JPEG, TIFF and BMP, told by content. Each library loads only when a file needs it. */
import { viewOf } from '../read/bytes.js';
import { readDib } from '../read/dib.js';
import type { Pixels } from './picture.js';

/** 256 MB as RGBA. */
const MAX_PIXELS = 1 << 26;
/** A larger one-bit scan is reduced to this while it is unpacked. It may have `MAX_SCAN_PIXELS`. */
const SCAN_PIXELS = 1 << 24;
const MAX_SCAN_PIXELS = 2 ** 31;
const BMP_FILE_HEADER = 14;

/** Throws an error that names the cause if it cannot. */
export async function decodeImage(bytes: Uint8Array): Promise<Pixels> {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === '\x89PNG') return decodePng(bytes);
  if (start.startsWith('\xff\xd8')) return decodeJpeg(bytes);
  if (start === 'II*\0' || start === 'MM\0*') return decodeTiff(bytes);
  if (!start.startsWith('BM')) throw new Error('it is not PNG, JPEG, TIFF or BMP');
  const pixels = decodeDib(bytes.subarray(BMP_FILE_HEADER));
  if (!pixels) throw new Error('it is a compressed or damaged BMP');
  return pixels;
}

function checkSize(width: number, height: number, limit: number): void {
  if (!(width >= 1 && height >= 1 && width * height <= limit)) throw new Error(`it has ${width} x ${height} pixels`);
}

async function decodePng(bytes: Uint8Array): Promise<Pixels> {
  checkSize(viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20), MAX_PIXELS);
  const { readPng } = await import('#png');
  const { width, height, data, depth } = readPng(bytes);
  return { width, height, rgba: data, bitonal: depth === 1 };
}

async function decodeJpeg(bytes: Uint8Array): Promise<Pixels> {
  const { default: decode } = await import('jpeg-js/lib/decoder.js');
  const limits = { maxResolutionInMP: MAX_PIXELS / 1e6, maxMemoryUsageInMB: 1536 };
  const { width, height, data } = decode(bytes, { useTArray: true, ...limits });
  return { width, height, rgba: data, bitonal: false };
}

async function decodeTiff(bytes: Uint8Array): Promise<Pixels> {
  const { default: UTIF } = await import('utif');
  const { buffer } = Uint8Array.from(bytes);
  const [page] = UTIF.decode(buffer);
  const [width, height] = [page.t256?.[0] ?? 0, page.t257?.[0] ?? 0];
  const bitonal = (page.t258?.[0] ?? 1) === 1 && (page.t262?.[0] ?? 0) <= 1;
  checkSize(width, height, bitonal ? MAX_SCAN_PIXELS : MAX_PIXELS);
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
export function decodeDib(bytes: Uint8Array): Pixels | undefined {
  const bitmap = readDib(bytes);
  if (!bitmap) return undefined;
  const { width, height, rgb } = bitmap;
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < rgb.length; i++) rgba[i + Math.floor(i / 3)] = rgb[i];
  return { width, height, rgba, bitonal: viewOf(bytes).getUint16(14, true) === 1 };
}
