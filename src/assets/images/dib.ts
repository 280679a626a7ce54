/** Windows and OS/2 bitmaps without their file header, as previews, OLE objects and BMP files hold them. */
import { CheckedView } from '../../base/checked-view.js';
import type { Pixels } from './picture.js';

const [CORE_HEADER_BYTES, INFO_HEADER_BYTES, FIRST_WITH_ALPHA, OS2_HEADER_BYTES] = [12, 40, 56, 64];
const DEPTHS = [1, 2, 4, 8, 16, 24, 32];
/** The values of the compression field. With bit fields, masks say where in a pixel each channel lies. */
const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
const [END_OF_ROW, END_OF_BITMAP, JUMP] = [0, 1, 2];
/** Run lengths can skip any area, so a few bytes are not believed to hold more pixels than this many each. */
const MAX_RUN_RATIO = 1 << 12;

interface Header {
  readonly size: number;
  readonly width: number;
  /** Rows run upwards unless it is negative. */
  readonly height: number;
  readonly depth: number;
  readonly compression: number;
  readonly colors: number;
}

function headerOf(view: DataView): Header {
  const size = view.getUint32(0, true);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => (at < size ? view.getInt32(at, true) : 0);
  if (size === CORE_HEADER_BYTES)
    return { size, width: short(4), height: short(6), depth: short(10), compression: PLAIN, colors: 0 };
  return { size, width: long(4), height: long(8), depth: short(14), compression: long(16), colors: long(32) >>> 0 };
}

/**
 * Undefined if it does not hold the pixels that it claims, or holds them as JPEG or PNG. `check` throws to refuse its
 * size. `start` is where a file header says that the pixels are.
 */
export function readDib(
  bytes: Uint8Array,
  check?: (width: number, height: number) => void,
  start?: number,
): Pixels | undefined {
  if (bytes.length < (bytes[0] === CORE_HEADER_BYTES ? CORE_HEADER_BYTES : INFO_HEADER_BYTES)) return undefined;
  const view = new CheckedView(bytes);
  const header = headerOf(view);
  const { size, width, depth, compression } = header;
  const height = Math.abs(header.height);
  const masked =
    [BIT_FIELDS, ALPHA_BIT_FIELDS].includes(compression) && (depth === 16 || depth === 32) && size !== OS2_HEADER_BYTES;
  const inRuns = (compression === RLE8 && depth === 8) || (compression === RLE4 && depth === 4);
  const maskCount = !masked ? 0 : compression === ALPHA_BIT_FIELDS || size >= FIRST_WITH_ALPHA ? 4 : 3;
  const entryBytes = size === CORE_HEADER_BYTES ? 3 : 4;
  // The masks follow the shorter header, and are part of the longer ones.
  const palette = masked ? Math.max(size, INFO_HEADER_BYTES + 4 * maskCount) : size;
  const first =
    start !== undefined && start >= palette
      ? start
      : palette + entryBytes * (header.colors || (depth <= 8 ? 1 << depth : 0));
  const stride = 4 * Math.ceil((width * depth) / 32);
  const needed = inRuns ? (width * height) / MAX_RUN_RATIO : stride * height;
  if (!(masked || inRuns || compression === PLAIN) || !DEPTHS.includes(depth)) return undefined;
  if (width < 1 || height < 1 || first + needed > bytes.length) return undefined;
  check?.(width, height);

  const stored = Array.from({ length: maskCount }, (_, i) => view.getUint32(INFO_HEADER_BYTES + 4 * i, true));
  const masks = masked ? stored : depth === 16 ? [0x7c00, 0x03e0, 0x001f] : undefined;
  const indices = inRuns ? unpackRuns(bytes.subarray(first), width, height, depth) : undefined;
  const isBgr = depth >= 24 && (!masks || masks.every((mask, i) => mask === [0xff0000, 0xff00, 0xff, 0][i]));
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0, out = 0; y < height; y++) {
    const row = header.height < 0 ? y : height - 1 - y;
    if (isBgr) {
      out = copyRow(bytes, first + stride * row, depth >> 3, width, rgba, out);
      continue;
    }
    for (let x = 0, bit = 0; x < width; x++, bit += depth, out += 4) {
      let at = first + stride * row + (bit >>> 3);
      if (masks) {
        const pixel = depth === 16 ? view.getUint16(at, true) : view.getUint32(at, true);
        for (let i = 0; i < masks.length; i++)
          if (masks[i] || i < 3) rgba[out + i] = Math.round((255 * ((pixel & masks[i]) >>> 0)) / masks[i]);
        continue;
      }
      if (indices) at = palette + entryBytes * indices[row * width + x];
      else if (depth <= 8) at = palette + entryBytes * ((bytes[at] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1));
      rgba[out] = bytes[at + 2];
      rgba[out + 1] = bytes[at + 1];
      rgba[out + 2] = bytes[at];
    }
  }
  // Writers name an alpha channel and leave it at zero.
  if (masks?.[3] && rgba.every((level, i) => i % 4 < 3 || level === 0))
    for (let i = 3; i < rgba.length; i += 4) rgba[i] = 255;
  return { width, height, rgba, bitonal: depth === 1 };
}

/** Blue, green and red in `size` bytes each. Returns where the row ends in `rgba`. */
function copyRow(bytes: Uint8Array, at: number, size: number, width: number, rgba: Uint8Array, out: number): number {
  for (const end = out + 4 * width; out < end; out += 4, at += size) {
    rgba[out] = bytes[at + 2];
    rgba[out + 1] = bytes[at + 1];
    rgba[out + 2] = bytes[at];
  }
  return out;
}

/** RLE8 or RLE4, to a palette index for each pixel. */
function unpackRuns(data: Uint8Array, width: number, height: number, depth: number): Uint8Array {
  const indices = new Uint8Array(width * height);
  let [x, y] = [0, 0];
  const put = (byte: number, i: number): void => {
    if (x < width) indices[y * width + x++] = depth === 8 ? byte : i % 2 ? byte & 15 : byte >> 4;
  };
  for (let at = 0; at + 1 < data.length && y < height;) {
    const [count, value] = [data[at++], data[at++]];
    if (count > 0) for (let i = 0; i < count; i++) put(value, i);
    else if (value === END_OF_BITMAP) break;
    else if (value === END_OF_ROW) [x, y] = [0, y + 1];
    else if (value === JUMP) [x, y] = [x + data[at++], y + data[at++]];
    else {
      for (let i = 0; i < value; i++) put(data[at + ((i * depth) >> 3)], i);
      at += 2 * Math.ceil((value * depth) / 16);
    }
  }
  return indices;
}
