/** The raster commands that RTL and PCL share, and the cursor that places a raster. */
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { mapBounds, TO_SCENE, UNITS_PER_INCH } from '../frame.js';
import { colorIn, WHITE } from '../pens.js';
import type { Plotter } from '../plotter.js';
import { configuredFormat, DEFAULT_FORMAT, type PixelFormat, simpleFormat } from './colors.js';
import { drawRaster } from './draw.js';
import { isKnownMethod, MAX_SIDE, Raster } from './raster.js';

export const DECIPOINT = UNITS_PER_INCH / 720;
const MAX_PALETTES = 64;
const ALONG_PAPER_WIDTH = 3;

/** What a reset puts back. Lengths are in plotter units, with y down the page. */
export class Graphics {
  x = 0;
  y = 0;
  /** Dots an inch; undefined for the device's own. */
  resolution: number | undefined;
  /** The raster's palette is that of the pens. */
  usesPens = false;
  private format: PixelFormat | undefined = DEFAULT_FORMAT;
  private entries = new Map<number, number>();
  private readonly saved: [PixelFormat | undefined, Map<number, number>][] = [];
  private levels = [0, 0, 0];
  private method = 0;
  private readonly source = [0, 0];
  private readonly destination = [0, 0];
  private upwards = false;
  /** Rows run along the width of the paper, whichever way the page lies on it. */
  private followsPaper = false;
  private opaque = false;
  private left = 0;
  private scaled = false;
  private raster: Raster | undefined;

  constructor(private readonly plotter: Plotter) {}

  /** `name` is a sequence without its escape character and value, such as `*bW`. False if it is not one of these. */
  run(name: string, value: number, data: Uint8Array): boolean {
    if (name === '*bW' || name === '*bV') this.transfer(data, name === '*bW');
    else if (name === '*bM') this.method = value;
    else if (name === '*bY') (this.raster ?? this.start()).skip(Math.floor(value));
    else if (name === '*rA') {
      this.end();
      this.left = value % 2 ? (this.isTurned ? this.y : this.x) : 0;
      this.scaled = value >= 2;
      this.start();
    } else if (name === '*rB' || name === '*rC') {
      this.end();
      if (name === '*rC') this.method = this.left = 0;
    } else return this.configure(name, value, data);
    return true;
  }

  /** Draws the raster that is under way, and moves the cursor past it. */
  end(): void {
    const { raster, plotter } = this;
    this.raster = undefined;
    if (!raster) return;
    const { page, frame } = plotter;
    const height = raster.declaredHeight || raster.y;
    const dot = UNITS_PER_INCH / (this.resolution ?? (plotter.isInPcl ? 75 : 300));
    const [across, down] = this.scaled ? [this.destination[0] / raster.width, this.destination[1] / height] : [0, 0];
    const step = (down || across || dot) * (this.upwards ? -1 : 1);
    const pitch = across || down || dot;
    const onPage: Matrix = this.isTurned
      ? [0, pitch, -step, 0, this.x, this.left]
      : [pitch, 0, 0, step, this.left, this.y];
    const matrix = multiply(multiply(TO_SCENE, frame.paper.raster), onPage);
    if (raster.y === 0) return;
    const advance = step * (raster.width > 0 ? height : raster.y);
    if (this.isTurned) this.x -= advance;
    else this.y += advance;
    if (raster.rows.length === 0 || raster.width === 0) return;
    const [own, known] = [mapBounds(matrix, [0, 0, raster.width, height]), page.rasterBounds];
    const side = (i: number): number => (i < 2 ? Math.min : Math.max)(own[i], (known ?? own)[i]);
    page.rasterBounds = [side(0), side(1), side(2), side(3)];
    drawRaster(plotter, raster, this.paletteOf(raster), matrix, this.opaque);
  }

  private get isTurned(): boolean {
    return this.followsPaper && this.plotter.frame.paper.landscape === true;
  }

  private configure(name: string, value: number, data: Uint8Array): boolean {
    if (name === '*tR') this.resolution = value > 0 ? value : undefined;
    else if (name === '*rS' || name === '*rT') this.source[Number(name === '*rT')] = sideOf(value);
    else if (name === '*tH' || name === '*tV') this.destination[Number(name === '*tV')] = Math.abs(value) * DECIPOINT;
    else if (name === '*rF') this.followsPaper = value === ALONG_PAPER_WIDTH;
    else if (name === '*bL') this.upwards = value === 1;
    else if (name === '*vN') this.opaque = value === 1;
    else if (name === '*rU' || name === '*vW') {
      this.end();
      this.format = name === '*rU' ? simpleFormat(value) : configuredFormat(data);
      [this.entries, this.usesPens] = [new Map(), false];
    } else if (name === '*gW') this.format = undefined;
    else if (/^\*v[ABC]$/.test(name)) this.levels['ABC'.indexOf(name[2])] = value;
    else if (name === '*vI') {
      if (value >= 0 && value < 256)
        this.entries.set(value, colorIn((this.format ?? DEFAULT_FORMAT).range, this.levels));
      this.levels = [0, 0, 0];
    } else if (name === '*pP') {
      this.end();
      if (value !== 0) [this.format, this.entries] = this.saved.pop() ?? [this.format, this.entries];
      else if (this.saved.length < MAX_PALETTES) this.saved.push([this.format, new Map(this.entries)]);
      else this.plotter.page.ignore(`the saving of more than ${MAX_PALETTES} palettes`);
    } else return false;
    return true;
  }

  private start(): Raster {
    const [width, height] = this.source;
    return (this.raster = new Raster(this.format ?? DEFAULT_FORMAT, width, height, this.plotter.equipment.budget));
  }

  private transfer(data: Uint8Array, endsRow: boolean): void {
    const { page } = this.plotter;
    if (!this.format) page.ignore('raster data in a colour format of its own');
    else if (!isKnownMethod(this.method)) page.ignore(`raster data in compression method ${this.method}`);
    else if (!(this.raster ?? this.start()).transfer(this.method, data, endsRow))
      page.warnings.add('bad-entity', 'raster data');
    if (this.raster && Math.max(this.raster.width, this.raster.y) >= MAX_SIDE)
      page.ignore(`raster data beyond ${MAX_SIDE} pixels along a side`);
  }

  private paletteOf({ format, rows }: Raster): number[] {
    const { palette } = this.plotter;
    const planes = rows.reduce((most, row) => Math.max(most, row.planes.length), 1);
    const colors = format.colors ?? (planes === 1 && !this.usesPens ? [WHITE, 0] : undefined);
    return Array.from({ length: format.bits === 24 ? 0 : 2 ** (planes * format.bits) }, (_, index) => {
      const fromPen = this.usesPens ? palette.colors.get(index) : undefined;
      return fromPen ?? this.entries.get(index) ?? (colors ? (colors[index] ?? 0) : palette.colorOf(index));
    });
  }
}

function sideOf(pixels: number): number {
  return Math.min(Math.floor(Math.abs(pixels)), MAX_SIDE);
}
