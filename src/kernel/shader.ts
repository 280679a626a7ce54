/** The shading kernel of this thread. It holds the triangles and the colours of one page at a time. */
import { luma, type Rgba } from '../base/color.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import wasm from './generated/shade-wasm.js';
import { copyIn, instancesOf } from './module.js';
import type { Pen } from './plot.js';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  allocate(size: number): number;
  dropAll(): void;
  setView(...matrix: Matrix): void;
  shade(mesh: number, colors: number, ...area: Bounds): number;
}

/** Light does not show on black, and white would vanish on paper. Faces of either are this grey. */
const NEUTRAL = 200;
const instantiate = instancesOf<Kernel>(wasm, () => (loaded = undefined));
let loaded: { kernel: Kernel; pixels: Uint8Array; pens: readonly Pen[]; meshes: number; colors: number } | undefined;

/** Premultiplied RGBA for an area of the page, valid until the next call. `offset` is that of a `SHADED` item. */
export function shade(
  pixels: Uint8Array,
  offset: number,
  pens: readonly Pen[],
  matrix: Matrix,
  area: Bounds,
): Uint8Array {
  if (loaded?.pixels !== pixels || loaded.pens !== pens) {
    const kernel = loaded?.kernel ?? instantiate();
    kernel.dropAll();
    const colors = Uint8Array.from(
      pens.flatMap(({ color, opacity }) => [...faceColor(color), Math.round(255 * opacity)]),
    );
    loaded = { kernel, pixels, pens, meshes: copyIn(kernel, pixels), colors: copyIn(kernel, colors) };
  }
  const { kernel, meshes, colors } = loaded;
  kernel.setView(...matrix);
  const start = kernel.shade(meshes + offset, colors, ...area) >>> 0;
  return new Uint8Array(kernel.memory.buffer, start, 4 * (area[2] - area[0]) * (area[3] - area[1]));
}

/** Lets go of a Scene's triangles. */
export function release(pixels: Uint8Array): void {
  if (loaded?.pixels === pixels) loaded = undefined;
}

function faceColor(color: Rgba): number[] {
  return luma(color) < 8 || luma(color) > 250 ? [NEUTRAL, NEUTRAL, NEUTRAL] : color.slice(0, 3);
}
