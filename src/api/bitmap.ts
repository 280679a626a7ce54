import { invalid } from '../base/invalid.js';
import type { RenderResult } from './api.js';
import { toBlob } from './blob.js';

/** The picture for a canvas or a texture. It must be PNG, which is decoded off the main thread, or `raw` in colour. */
export async function toBitmap(picture: RenderResult): Promise<ImageBitmap> {
  const { data, format, width, height } = picture;
  if (format === 'png') return createImageBitmap(toBlob(picture));
  if (format !== 'raw' || data.length !== 4 * width * height) throw invalid('a bitmap needs PNG, or raw in colour');
  const pixels = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  return createImageBitmap(new ImageData(pixels, width, height));
}
