/** Libwebp's encoder, as the @jsquash/webp package compiles it. */
import { decodeHex } from '../base/hex.js';
import { createEncoder, defaultOptions } from './generated/webp-encoder.js';
import wasm from './generated/webp-wasm.js';

interface Encoder {
  encode(rgba: Uint8Array, width: number, height: number, options: object): Uint8Array | null;
}

/** Its memory never shrinks, so an encoder is kept only after a page of up to so many pixels. */
const KEPT_PIXELS = 1 << 23;

let kept: Encoder | undefined;

/** Lossless without a `quality`. */
export async function encodeWebp(
  rgba: Uint8Array,
  width: number,
  height: number,
  quality?: number,
): Promise<Uint8Array> {
  const encoder: Encoder = kept ?? (await createEncoder({ wasmBinary: decodeHex(wasm), noInitialRun: true }));
  kept = undefined;
  // Sharp YUV keeps thin coloured lines from fading.
  const options = quality === undefined ? { lossless: 1, method: 1, quality: 25 } : { quality, use_sharp_yuv: 1 };
  const bytes = encoder.encode(rgba, width, height, { ...defaultOptions, ...options });
  if (!bytes) throw new RangeError('the WebP encoder ran out of memory');
  if (width * height <= KEPT_PIXELS) kept = encoder;
  return bytes.slice();
}
