/** Windows bitmaps without their file header, as AutoCAD stored previews until 2010. */
import { viewOf } from '../../base/bytes.js';

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Three bytes a pixel, rows from the top. */
  readonly rgb: Uint8Array;
}

const INFO_HEADER_BYTES = 40;
const DEPTHS = [1, 4, 8, 16, 24, 32];
/** Not a compression: three masks say where in a pixel red, green and blue lie. */
const BIT_FIELDS = 3;

/** Undefined if it is compressed, or does not hold the pixels that it claims. `check` throws to refuse its size. */
export function readDib(bytes: Uint8Array, check?: (width: number, height: number) => void): Bitmap | undefined {
  if (bytes.length < INFO_HEADER_BYTES) return undefined;
  const view = viewOf(bytes);
  const palette = view.getUint32(0, true);
  const width = view.getInt32(4, true);
  // Rows run upwards unless the height is negative.
  const signedHeight = view.getInt32(8, true);
  const height = Math.abs(signedHeight);
  const depth = view.getUint16(14, true);
  const masked = view.getUint32(16, true) === BIT_FIELDS && (depth === 16 || depth === 32);
  const compressed = view.getUint32(16, true) !== 0 && !masked;
  // The masks follow the oldest header, and are part of the longer ones.
  const pixels =
    Math.max(palette, masked ? INFO_HEADER_BYTES + 12 : 0) +
    4 * (view.getUint32(32, true) || (depth <= 8 ? 1 << depth : 0));
  const stride = 4 * Math.ceil((width * depth) / 32);
  if (compressed || !DEPTHS.includes(depth) || width < 1 || height < 1 || pixels + stride * height > bytes.length) {
    return undefined;
  }

  check?.(width, height);
  const stored = masked ? [40, 44, 48].map((at) => view.getUint32(at, true)) : undefined;
  const masks = stored ?? (depth === 16 ? [0x7c00, 0x03e0, 0x001f] : undefined);
  const rgb = new Uint8Array(3 * width * height);
  for (let y = 0, out = 0; y < height; y++) {
    const row = pixels + stride * (signedHeight < 0 ? y : height - 1 - y);
    for (let bit = 0; bit < width * depth; bit += depth) {
      let at = row + (bit >>> 3);
      if (masks) {
        const pixel = depth === 16 ? view.getUint16(at, true) : view.getUint32(at, true);
        for (const mask of masks) rgb[out++] = Math.round((255 * ((pixel & mask) >>> 0)) / mask);
        continue;
      }
      if (depth <= 8) at = palette + 4 * ((bytes[at] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1));
      rgb[out++] = bytes[at + 2];
      rgb[out++] = bytes[at + 1];
      rgb[out++] = bytes[at];
    }
  }
  return { width, height, rgb };
}
