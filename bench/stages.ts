/** Single stages of our own pipeline. */
import { bandCount, type Plot } from '../src/kernel/plot.js';
import { drawBand, encodeBand } from '../src/kernel/plotter.js';
import type { Scene } from '../src/scene/scene.js';

export interface StageTimes {
  /** Milliseconds, over all bands. */
  readonly raster: number;
  readonly encode: number;
}

/** Loads the Scene anew, then draws and encodes each band. The bytes stay in the kernel's memory. */
export function drawInKernel(scene: Scene, plot: Plot): StageTimes {
  // The kernel knows a Scene by its array of items.
  const fresh = { ...scene, items: scene.items.subarray() };
  let raster = 0;
  let encode = 0;
  for (let i = 0; i < bandCount(plot); i++) {
    const start = performance.now();
    drawBand(fresh, plot, i);
    const drawn = performance.now();
    encodeBand(fresh, plot);
    raster += drawn - start;
    encode += performance.now() - drawn;
  }
  return { raster, encode };
}
