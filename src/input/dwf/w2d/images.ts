/** The pictures in W2D's binary blocks. */
import type { PixelBudget } from '../../../assets/images/budget.js';
import { decodeImage } from '../../../assets/images/decode.js';
import { pictureOf } from '../../../assets/images/picture.js';
import { SCAN_SHARE, unpackScan } from '../../../assets/images/scan.js';
import { viewOf } from '../../../base/bytes.js';
import { DamageError } from '../../../base/damage.js';
import { decodeFax } from '../../../base/fax.js';
import type { Picture } from '../../../scene/scene.js';

export const IMAGE_CODES = {
  bitonal: 2,
  group3x: 3,
  indexed: 4,
  mapped: 5,
  rgb: 6,
  rgba: 7,
  jpeg: 8,
  group4: 9,
  png: 12,
  group4x: 13,
};

export interface StoredImage {
  readonly code: number;
  readonly width: number;
  readonly height: number;
  /** 0xAARRGGBB. */
  readonly colors: readonly number[];
  readonly data: Uint8Array;
}

export function hasOwnColors(code: number): boolean {
  return [IMAGE_CODES.bitonal, IMAGE_CODES.group3x, IMAGE_CODES.mapped, IMAGE_CODES.group4x].includes(code);
}

export async function decodeStoredImage(
  { code, width, height, colors, data }: StoredImage,
  budget: PixelBudget,
): Promise<Picture> {
  const isFax = code === IMAGE_CODES.group4 || code === IMAGE_CODES.group4x;
  const isTiff = isFax && /^(II\*|MM\0)/.test(String.fromCharCode(...data.subarray(0, 3)));
  if (code === IMAGE_CODES.jpeg || code === IMAGE_CODES.png || isTiff) return decodeImage(data, budget);
  if (code === IMAGE_CODES.group3x) throw new DamageError('its packing, group 3X, is not supported');
  if (width * height === 0) throw new DamageError('it has no size');
  const stride = Math.ceil(width / 8);
  budget.take(width, height, isFax ? SCAN_SHARE : 1);
  if (isFax) {
    const bits = new Uint8Array(stride * height);
    let y = 0;
    if (!decodeFax(data, width, 'g4', (row) => bits.set(row, stride * y++), height))
      throw new DamageError('it is damaged');
    return pictureOf(unpackScan(bits, width, height, 0));
  }
  const channels = code === IMAGE_CODES.rgba ? 4 : code === IMAGE_CODES.rgb ? 3 : 1;
  if (data.length < (code === IMAGE_CODES.bitonal ? stride : channels * width) * height)
    throw new DamageError('it is cut short');
  if (channels === 4) return { width, height, pixels: new Uint8Array(data) };
  const rgba = new Uint8Array(4 * width * height);
  const view = viewOf(rgba);
  for (let i = 0; i < width * height; i++) {
    const x = i % width;
    const index =
      code === IMAGE_CODES.bitonal ? (data[((i - x) / width) * stride + (x >> 3)] >> (7 - (x & 7))) & 1 : data[i];
    const argb =
      channels === 3 ? (255 << 24) | (data[3 * i] << 16) | (data[3 * i + 1] << 8) | data[3 * i + 2] : colors[index];
    view.setUint32(4 * i, (argb << 8) | (argb >>> 24));
  }
  return { width, height, pixels: rgba };
}
