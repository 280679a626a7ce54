import type { Picture } from '../../scene/scene.js';

/** As a decoder gives it: RGBA that is not premultiplied, rows from the top. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
  /** The file has one bit a pixel. */
  readonly bitonal: boolean;
}

/** From a pixel's four channels to what a Scene should have for it, not premultiplied. */
export type Adjust = (rgba: Uint8Array, at: number, target: Uint8Array) => void;

const copy: Adjust = (rgba, at, target) => {
  for (let i = at; i < at + 4; i++) target[i] = rgba[i];
};

/** Premultiplies the pixels and adds their reductions. */
export function pictureOf({ width, height, rgba }: Omit<Pixels, 'bitonal'>, adjust: Adjust = copy): Picture {
  const sizes = [[width, height]];
  for (let [w, h] = sizes[0]; w * h > 1; sizes.push([w, h])) [w, h] = [Math.ceil(w / 2), Math.ceil(h / 2)];
  const pixels = new Uint8Array(sizes.reduce((sum, [w, h]) => sum + 4 * w * h, 0));
  for (let at = 0; at < 4 * width * height; at += 4) {
    adjust(rgba, at, pixels);
    const alpha = pixels[at + 3];
    for (let i = at; alpha < 255 && i < at + 3; i++) pixels[i] = (pixels[i] * alpha + 127) / 255;
  }
  let source = 0;
  for (const [w, h] of sizes.slice(0, -1)) source = halve(pixels, source, w, h);
  return { width, height, pixels };
}

/** Writes the mean of each 2 by 2 pixels behind the level that starts at `source`, and returns where that is. */
function halve(pixels: Uint8Array, source: number, width: number, height: number): number {
  const target = source + 4 * width * height;
  let out = target;
  for (let y = 0; y < height; y += 2) {
    const down = y + 1 < height ? 4 * width : 0;
    for (let x = 0; x < width; x += 2) {
      const across = x + 1 < width ? 4 : 0;
      for (let at = source + 4 * (y * width + x), end = at + 4; at < end; at++) {
        pixels[out++] = (pixels[at] + pixels[at + across] + pixels[at + down] + pixels[at + down + across] + 2) >> 2;
      }
    }
  }
  return target;
}
