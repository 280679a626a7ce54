/** Plots a Scene whose units are pixels, y down, straight through the kernel. A style's weight is pixels too. */
import { IDENTITY, type Matrix } from '../../src/base/geometry/matrix.js';
import { bandCount, type Plot } from '../../src/kernel/plot.js';
import { plotBand } from '../../src/kernel/plotter.js';
import { readPlotOptions } from '../../src/options/settings.js';
import { createWriter } from '../../src/output/writer.js';
import { MM_PER_INCH } from '../../src/page/paper.js';
import { choosePens } from '../../src/page/pens.js';
import { SceneBuilder } from '../../src/scene/builder.js';
import { DEFAULT_STYLE, type Style } from '../../src/scene/scene.js';

export interface CanvasOptions {
  format?: 'png' | 'tiff' | 'raw';
  color?: 'color' | 'gray' | 'mono';
  background?: string;
  bandRows?: number;
  transform?: Matrix;
}

export class Canvas extends SceneBuilder {
  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    super();
  }

  pen(style: Partial<Style> = {}) {
    return this.addStyle({ ...DEFAULT_STYLE, weight: 1, ...style });
  }

  polyline(style: number, points: readonly number[], flags = 0) {
    const path = this.beginPath();
    for (let i = 0; i < points.length; i += 2) path.lineTo(points[i], points[i + 1]);
    this.stroke(style, flags);
  }

  polygon(style: number, points: readonly number[], flags = 0) {
    this.beginPath().polygon(points);
    this.fill(style, flags);
  }

  rectangle(style: number, x0: number, y0: number, x1: number, y1: number) {
    this.polygon(style, [x0, y0, x1, y0, x1, y1, x0, y1]);
  }

  encode({ bandRows = this.height, transform = IDENTITY, ...options }: CanvasOptions = {}) {
    const { width, height } = this;
    const scene = this.finish();
    const { settings } = readPlotOptions({ format: 'raw', ...options }, false);
    const page = { width, height, dpi: MM_PER_INCH, transform, frame: [0, 0, width, height] as const };
    const encoding = settings.format === 'tiff' ? 'g4' : settings.format;
    const pens = choosePens(scene.styles, page, settings);
    const plot: Plot = { id: 'test', page, ...pens, sceneHeight: height, encoding, bandRows };
    const writer = createWriter(plot);
    const pieces = writer.start();
    for (let i = 0; i < bandCount(plot); i++) pieces.push(...writer.add(plotBand(scene, plot, i)));
    return Buffer.concat([...pieces, ...writer.finish()]);
  }

  /** How much of each pixel is inked, from 0 to 1. */
  ink(color: 'gray' | 'mono' = 'gray', options: CanvasOptions = {}) {
    return inkIn(this.encode({ ...options, color }), this.width, this.height, color);
  }
}

export class Ink {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly values: Float64Array,
  ) {}

  at(x: number, y: number) {
    return this.values[y * this.width + x];
  }

  total() {
    return this.values.reduce((sum, value) => sum + value, 0);
  }

  row(y: number) {
    return [...this.values.subarray(y * this.width, (y + 1) * this.width)];
  }

  /** The stretches of a row that are more than half inked, each as its first pixel and the one after its last. */
  runs(y: number) {
    const runs: [number, number][] = [];
    this.row(y).forEach((value, x) => {
      if (value <= 0.5) return;
      if (runs.at(-1)?.[1] === x) runs[runs.length - 1][1]++;
      else runs.push([x, x + 1]);
    });
    return runs;
  }
}

/** From raw pixels. */
export function inkIn(data: Uint8Array, width: number, height: number, color: 'gray' | 'mono') {
  const rowSize = Math.ceil(width / 8);
  const bit = (x: number, y: number) => (data[y * rowSize + (x >> 3)] >> (7 - (x & 7))) & 1;
  const values = new Float64Array(width * height).map((_, i) =>
    color === 'gray' ? 1 - data[i] / 255 : bit(i % width, Math.floor(i / width)),
  );
  return new Ink(width, height, values);
}
