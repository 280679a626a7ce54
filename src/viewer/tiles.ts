/** The picture of a view, as tiles whose pixels are those of the screen. */
import { type OpenDrawing, type PlotOptions, toBitmap } from '../index.js';

/** minX, minY, maxX, maxY, in the view's units. */
export type Box = readonly [number, number, number, number];

interface Tile {
  readonly box: Box;
  readonly bitmap: ImageBitmap;
  /** The scale and the options that it was drawn for. */
  readonly series: string;
}

const SIDE = 512;
/** Pens are as wide at any zoom as on a sheet shown at this many CSS pixels to the inch. */
const PEN_DPI = 72;
const AT_ONCE = 3;
/** Beside those on the screen. */
const MOST_SPARE = 48;

export class Tiles {
  /** The oldest first, so that newer ones cover them. */
  private readonly tiles = new Map<string, Tile>();
  private readonly jobs = new Map<string, AbortController>();
  private readonly failed = new Set<string>();
  private style = 0;
  private series = '';

  /** `overview` shows the whole, for where no tile is. */
  constructor(
    private readonly drawing: OpenDrawing,
    private options: PlotOptions,
    private readonly overview: Pick<Tile, 'box' | 'bitmap'>,
    private readonly onChange: (error?: Error) => void,
  ) {}

  get isBusy(): boolean {
    return this.jobs.size > 0;
  }

  /** The old tiles stay until the new ones are there. */
  restyle(options: PlotOptions): void {
    this.options = options;
    this.style++;
  }

  /** From the bottom up. */
  list(): Pick<Tile, 'box' | 'bitmap'>[] {
    const all = [...this.tiles.values()];
    const [old, current] = [false, true].map((wanted) =>
      all.filter(({ series }) => (series === this.series) === wanted),
    );
    return [...(this.style === 0 ? [this.overview] : []), ...old, ...current];
  }

  /** Asks for those that `shown` lacks, from its middle out, and cancels the others. `scale` is in device pixels. */
  request(shown: Box, scale: number): void {
    const series = (this.series = `${this.style} ${scale}`);
    const [side, [originX, originY]] = [SIDE / scale, this.overview.box];
    const [left, bottom, right, top] = shown.map((value, i) => (value - (i % 2 ? originY : originX)) / side);
    const wanted: { key: string; box: Box; distance: number }[] = [];
    for (let row = Math.floor(bottom); row < top; row++) {
      for (let column = Math.floor(left); column < right; column++) {
        const box = [
          originX + column * side,
          originY + row * side,
          originX + (column + 1) * side,
          originY + (row + 1) * side,
        ] as const;
        wanted.push({
          key: `${series} ${column} ${row}`,
          box,
          distance: Math.hypot(2 * column + 1 - left - right, 2 * row + 1 - bottom - top),
        });
      }
    }
    const keys = new Set(wanted.map(({ key }) => key));
    for (const [key, job] of this.jobs) if (!keys.has(key) && this.jobs.delete(key)) job.abort();
    const missing = wanted
      .filter(({ key }) => !this.tiles.has(key) && !this.failed.has(key))
      .sort((a, b) => a.distance - b.distance);
    for (const { key, box } of missing)
      if (this.jobs.size < AT_ONCE && !this.jobs.has(key)) void this.load(key, box, series);
    for (const [key, tile] of this.tiles) {
      const isOutdated = missing.length === 0 && tile.series !== series;
      if (!keys.has(key) && (isOutdated || this.tiles.size > keys.size + MOST_SPARE) && this.tiles.delete(key))
        tile.bitmap.close();
    }
  }

  close(): void {
    for (const job of this.jobs.values()) job.abort();
    for (const { bitmap } of [this.overview, ...this.tiles.values()]) bitmap.close();
  }

  private async load(key: string, box: Box, series: string): Promise<void> {
    const job = new AbortController();
    this.jobs.set(key, job);
    let failure: Error | undefined;
    try {
      // PNG rather than raw pixels: it is small to pass on, and is decoded off the main thread.
      const tile = { window: [...box], width: SIDE, height: SIDE, dpi: PEN_DPI * devicePixelRatio, signal: job.signal };
      const bitmap = await toBitmap(await this.drawing.render({ ...this.options, ...tile }));
      if (job.signal.aborted) return bitmap.close();
      this.tiles.set(key, { box, bitmap, series });
    } catch (error) {
      if (job.signal.aborted) return;
      this.failed.add(key);
      failure = error as Error;
    }
    this.jobs.delete(key);
    this.onChange(failure);
  }
}
