/** The picture kernel of this thread, which decodes a picture at the size that a page needs. */
import type { Picture, PixelLayout } from '../scene/scene.js';
import wasm from './generated/picture-wasm.js';
import { instancesOf } from './module.js';
import { ALPHA_PREMULTIPLY, PIXELS_RGBA } from './picture-layout.js';

/** Addresses are bytes. assembly/picture.ts documents each function. */
interface PictureKernel {
  readonly memory: WebAssembly.Memory;
  begin(width: number, height: number, reduction: number): void;
  reserveRows(size: number): number;
  addRows(
    first: number,
    step: number,
    count: number,
    format: number,
    depth: number,
    hasLevels: boolean,
    alpha: number,
  ): void;
  tableStart(): number;
  levelsStart(): number;
  outputStart(): number;
  outputSize(): number;
}

/** So many pixels go through the kernel at a time, which keeps them in a core's own cache. */
const STRIP_PIXELS = 1 << 15;
/** Only a picture with rows of millions of pixels grows the kernel beyond this. It is then dropped. */
const KEEP_BYTES = 8 << 20;

const instantiate = instancesOf<PictureKernel>(wasm, () => (instance = undefined));
let instance: PictureKernel | undefined;

/** Premultiplied RGBA at the picture's full size, with rows from the top. */
export function decodeWhole(picture: Picture): Uint8Array {
  const rgba = new Uint8Array(4 * picture.width * picture.height);
  decodeReduction(picture, 0, rgba);
  return rgba;
}

/** Writes premultiplied RGBA to `target`, with the picture's width and height halved `reduction` times, rounding up. */
export function decodeReduction(picture: Picture, reduction: number, target: Uint8Array): void {
  const { width, height, pixels, levels, alpha = ALPHA_PREMULTIPLY } = picture;
  const layout: PixelLayout = picture.layout ?? {
    format: PIXELS_RGBA,
    depth: 32,
    stride: 4 * width,
    isBottomUp: false,
  };
  const { format, depth, stride, isBottomUp, table } = layout;
  const kernel = (instance ??= instantiate());
  const { memory } = kernel;
  kernel.begin(width, height, reduction);
  if (table) new Uint32Array(memory.buffer, kernel.tableStart()).set(table);
  if (levels) new Uint8Array(memory.buffer, kernel.levelsStart()).set(levels);

  const stripRows = Math.ceil(STRIP_PIXELS / width);
  let written = 0;
  for (let top = 0; top < height; top += stripRows) {
    const count = Math.min(stripRows, height - top);
    const start = stride * (isBottomUp ? height - top - count : top);
    const address = kernel.reserveRows(stride * count) >>> 0;
    new Uint8Array(memory.buffer, address).set(pixels.subarray(start, start + stride * count));
    const first = isBottomUp ? address + stride * (count - 1) : address;
    kernel.addRows(first, isBottomUp ? -stride : stride, count, format, depth, levels !== undefined, alpha);
    const rows = new Uint8Array(memory.buffer, kernel.outputStart() >>> 0, kernel.outputSize());
    target.set(rows, written);
    written += rows.length;
  }
  if (memory.buffer.byteLength > KEEP_BYTES) instance = undefined;
}
