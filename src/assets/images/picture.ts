import type { Picture } from '../../scene/scene.js';

/** As a decoder gives it: RGBA that is not premultiplied, rows from the top. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
  /** The file has one bit a pixel. */
  readonly bitonal: boolean;
}

/** The picture of an image file. */
export interface Bitmap extends Picture {
  /** The file has one bit a pixel. */
  readonly bitonal: boolean;
}

export function pictureOf({ width, height, rgba }: Omit<Pixels, 'bitonal'>): Picture {
  return { width, height, pixels: rgba };
}

export function bitmapOf(pixels: Pixels): Bitmap {
  return { ...pictureOf(pixels), bitonal: pixels.bitonal };
}
