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

/** Premultiplies the pixels and adds their reductions. */
export function pictureOf({ width, height, rgba }: Omit<Pixels, 'bitonal'>, adjust?: Adjust): Picture {
  const sizes = [[width, height]];
  for (let [w, h] = sizes[0]; w * h > 1; sizes.push([w, h])) [w, h] = [Math.ceil(w / 2), Math.ceil(h / 2)];
  const pixels = new Uint8Array(sizes.reduce((sum, [w, h]) => sum + 4 * w * h, 0));
  if (!adjust) pixels.set(rgba.subarray(0, 4 * width * height));
  for (let at = 0; at < 4 * width * height; at += 4) {
    adjust?.(rgba, at, pixels);
    const alpha = pixels[at + 3];
    for (let i = at; alpha < 255 && i < at + 3; i++) pixels[i] = (pixels[i] * alpha + 127) / 255;
  }
  const words = new Int32Array(pixels.buffer);
  let source = 0;
  for (const [w, h] of sizes.slice(0, -1)) source = halve(words, source, w, h);
  return { width, height, pixels };
}

/** Writes the mean of each 2 by 2 pixels behind the level that starts at `source`, and returns where that is. */
function halve(pixels: Int32Array, source: number, width: number, height: number): number {
  const target = source + width * height;
  let out = target;
  for (let y = 0; y < height; y += 2) {
    const down = y + 1 < height ? width : 0;
    for (let x = 0; x < width; x += 2) {
      const at = source + y * width + x;
      const across = x + 1 < width ? 1 : 0;
      const a = pixels[at];
      const b = pixels[at + across];
      const c = pixels[at + down];
      const d = pixels[at + down + across];
      pixels[out++] = meanOfPairs(a, b, c, d) | (meanOfPairs(a >> 8, b >> 8, c >> 8, d >> 8) << 8);
    }
  }
  return target;
}

/** Two channels at once: the first and the third byte. */
function meanOfPairs(a: number, b: number, c: number, d: number): number {
  return (((a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff) + 0x20002) >> 2) & 0xff00ff;
}
