/** Windows and OS/2 bitmaps without their file header, as previews, OLE objects and BMP files hold them. */
import { CheckedView } from '../../base/checked-view.js';
import { PIXELS_BGR, PIXELS_INDEXED, PIXELS_MASKED } from '../../kernel/picture-layout.js';
import type { PixelLayout } from '../../scene/scene.js';
import type { Bitmap } from './picture.js';

const [CORE_HEADER_BYTES, INFO_HEADER_BYTES, FIRST_WITH_ALPHA, OS2_HEADER_BYTES] = [12, 40, 56, 64];
const DEPTHS = [1, 2, 4, 8, 16, 24, 32];
/** The values of the compression field. With bit fields, masks say where in a pixel each channel lies. */
const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
const [END_OF_ROW, END_OF_BITMAP, JUMP] = [0, 1, 2];
/** Run lengths can skip any area, so a few bytes are not believed to hold more pixels than this many each. */
const MAX_RUN_RATIO = 1 << 12;
/** The masks of red, green, blue and alpha that hold where a header gives none. */
const MASKS_OF_15_BITS = [0x7c00, 0x03e0, 0x001f, 0];
const MASKS_OF_BGR = [0xff0000, 0xff00, 0xff, 0];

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
 * Reads the header. The pixels stay in `bytes` as they are, unless they are run lengths.
 *
 * Undefined if it does not hold the pixels that it claims, or holds them as JPEG or PNG. `check` throws to refuse its
 * size. `start` is where a file header says that the pixels are.
 */
export function readDib(
  bytes: Uint8Array,
  check?: (width: number, height: number) => void,
  start?: number,
): Bitmap | undefined {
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

  const pixels = inRuns
    ? unpackRuns(bytes.subarray(first), width, height, depth)
    : bytes.subarray(first, first + needed);
  const rows = { depth: inRuns ? 8 : depth, stride: inRuns ? width : stride, isBottomUp: header.height > 0 };
  const bitmap = (format: number, table?: number[]): Bitmap => ({
    width,
    height,
    pixels,
    layout: { ...rows, format, table },
    bitonal: depth === 1,
  });
  if (depth <= 8) return bitmap(PIXELS_INDEXED, readPalette(bytes.subarray(palette), entryBytes, 1 << depth));
  if (!masked) return depth === 16 ? bitmap(PIXELS_MASKED, MASKS_OF_15_BITS) : bitmap(PIXELS_BGR);
  const masks = [0, 1, 2, 3].map((i) => (i < maskCount ? view.getUint32(INFO_HEADER_BYTES + 4 * i, true) : 0));
  // Writers name an alpha channel and leave it at zero.
  if (masks[3] && !anyPixelHas(masks[3], new CheckedView(pixels), width, rows)) masks[3] = 0;
  return depth === 32 && masks.every((mask, i) => mask === MASKS_OF_BGR[i])
    ? bitmap(PIXELS_BGR)
    : bitmap(PIXELS_MASKED, masks);
}

/** Each entry starts with blue, green and red. Those that the file lacks are black. */
function readPalette(bytes: Uint8Array, entryBytes: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => {
    const at = entryBytes * i;
    return 0xff000000 + ((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]);
  });
}

function anyPixelHas(
  mask: number,
  pixels: DataView,
  width: number,
  { depth, stride }: Pick<PixelLayout, 'depth' | 'stride'>,
): boolean {
  for (let row = 0; row < pixels.byteLength; row += stride) {
    for (let at = row; at < row + (width * depth) / 8; at += depth / 8) {
      if (mask & (depth === 16 ? pixels.getUint16(at, true) : pixels.getUint32(at, true))) return true;
    }
  }
  return false;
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
