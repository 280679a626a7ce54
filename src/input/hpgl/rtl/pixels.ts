/** The two forms in which a Scene can hold a raster. */
import type { Pixels } from '../../../assets/images/picture.js';
import { WHITE } from '../pens.js';
import type { RowReader } from './colors.js';
import type { Rows } from './raster.js';

/** The rows of a raster from the first that has ink to the last. */
export interface Inked {
  readonly rows: readonly Rows[];
  readonly width: number;
  readonly top: number;
  readonly height: number;
}

/** RGBA, each pixel the mean of `reduction` by `reduction`. */
export function sample(inked: Inked, read: RowReader, reduction: number, opaque: boolean): Omit<Pixels, 'bitonal'> {
  const [width, height] = [inked.width, inked.height].map((side) => Math.ceil(side / reduction));
  const rgba = new Uint8Array(4 * width * height);
  const colors = new Int32Array(inked.width);
  const sums = new Int32Array(4 * width);
  let line = 0;
  const flush = (): void => {
    const rows = Math.min(reduction, inked.height - line * reduction);
    for (let x = 0, at = 0, out = 4 * width * line; x < width; x++, at += 4, out += 4) {
      const count = sums[at + 3];
      if (count === 0) continue;
      for (let i = 0; i < 3; i++) rgba[out + i] = sums[at + i] / count + 0.5;
      rgba[out + 3] = (255 * count) / (rows * Math.min(reduction, inked.width - x * reduction)) + 0.5;
    }
    sums.fill(0);
  };
  for (const { y, count, planes } of inked.rows) {
    read(planes, colors);
    for (let row = y - inked.top, end = row + count, weight; row < end; row += weight) {
      if (Math.floor(row / reduction) > line) flush();
      line = Math.floor(row / reduction);
      weight = Math.min(end, (line + 1) * reduction) - row;
      for (let x = 0; x < colors.length; x++) {
        const color = colors[x];
        if (color === WHITE && !opaque) continue;
        const at = 4 * Math.floor(x / reduction);
        sums[at] += weight * (color >> 16);
        sums[at + 1] += weight * ((color >> 8) & 0xff);
        sums[at + 2] += weight * (color & 0xff);
        sums[at + 3] += weight;
      }
    }
  }
  flush();
  return { width, height, rgba };
}

/** Left, top, right and bottom of each run of ink, joined with equal ones below it. Undefined if there are over `most`. */
export function rectanglesOf({ rows, width }: Inked, most: number): number[] | undefined {
  const rectangles: number[] = [];
  let above: number[] = [];
  for (const { y, count, planes } of rows) {
    const [bits] = planes;
    const end = Math.min(width, 8 * bits.length);
    const open: number[] = [];
    let next = 0;
    for (let left = nextBit(bits, 0, 0, end); left < end;) {
      const right = nextBit(bits, left, 0xff, end);
      while (next < above.length && rectangles[above[next]] < left) next++;
      const at = above[next];
      const carriesOn =
        at !== undefined && rectangles[at] === left && rectangles[at + 2] === right && rectangles[at + 3] === y;
      if (carriesOn) rectangles[at + 3] += count;
      open.push(carriesOn ? at : rectangles.push(left, y, right, y + count) - 4);
      left = nextBit(bits, right, 0, end);
    }
    if (rectangles.length > 4 * most) return undefined;
    above = open;
  }
  return rectangles;
}

/** The first bit from `x` on that differs from those of the byte `same`, or `end`. */
function nextBit(bits: Uint8Array, x: number, same: number, end: number): number {
  if (x >= end) return end;
  let at = x >> 3;
  let rest = (bits[at] ^ same) & (0xff >> (x & 7));
  while (rest === 0 && ++at < bits.length) rest = bits[at] ^ same;
  return rest === 0 ? end : Math.min(end, 8 * at + Math.clz32(rest) - 24);
}
