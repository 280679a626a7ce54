/** A plotter's state, and the pen's way over the paper. Positions are in plotter units. */
import type { FontSet } from '../../assets/fonts/font-set.js';
import type { Encoding } from '../../base/code-pages.js';
import { DASH_EACH_SEGMENT } from '../../scene/layout.js';
import type { PathWriter } from '../../scene/path.js';
import type { Style } from '../../scene/scene.js';
import type { Budget } from './budget.js';
import { FillAttributes } from './fills.js';
import { Frame, mapPoint, type Paper } from './frame.js';
import { Lettering } from './lettering.js';
import { Page } from './page.js';
import { LineAttributes, Palette } from './pens.js';
import { Polygon, type Trace } from './polygon.js';

/** A band flattens the whole of each stroke that it meets, so an endless one is cut where that does not show. */
const LONG_STROKE = 2048;
const NO_STYLE = -1;

export interface Equipment {
  readonly fonts: FontSet;
  readonly budget: Budget;
  /** For a file that names none. */
  readonly paper: Paper;
  /** So many pixels of a raster, along each side, become one. */
  readonly reduction: number;
  /** Overrides the character sets of labels. */
  readonly encoding: Encoding | undefined;
}

export class Plotter {
  page = new Page();
  readonly frame: Frame;
  palette = new Palette();
  lines = new LineAttributes();
  fills = new FillAttributes();
  lettering = new Lettering();
  readonly polygon = new Polygon();
  /** In polygon mode: the pen as it was before. */
  beforePolygon: { readonly x: number; readonly y: number; readonly down: boolean } | undefined;
  pen = 1;
  x = 0;
  y = 0;
  down = false;
  relative = false;
  /** Where a carriage return leads; undefined for where the pen is. */
  margin: readonly [x: number, y: number] | undefined;
  /** CT: arcs are given the height of their chords, not the angle. */
  chordsByHeight = false;
  /** The file has used something that the first HP-GL did not have. */
  isHpgl2 = false;
  /** PCL has set up the page, and HP-GL/2 draws in a frame on it. */
  isInPcl = false;
  /** The window may have changed, or the page has ended. Nothing more may be drawn until that is seen to. */
  interrupted = false;

  private style: number | undefined;
  private solid: number | undefined;
  /** The stroke under way. Its first segment is held back, as most strokes have no other. */
  private segments = 0;
  private startX = 0;
  private startY = 0;
  private path: PathWriter | undefined;
  /** The pen has come down and not yet moved. */
  private resting = false;

  constructor(readonly equipment: Equipment) {
    this.frame = new Frame(equipment.paper);
  }

  /** DF. */
  setDefaults(): void {
    this.lines = new LineAttributes();
    this.fills = new FillAttributes();
    this.lettering = new Lettering();
    this.relative = this.chordsByHeight = false;
    this.beforePolygon = this.margin = undefined;
    this.polygon.clear(this.frame.matrix);
    this.frame.setWindow();
    this.frame.setScaling([]);
    this.interrupted = true;
  }

  /** IN. A plot that then selects no pen is still meant to be seen. */
  initialize(): void {
    this.setDefaults();
    this.palette = new Palette();
    this.pen ||= 1;
    this.frame.rotate(0);
    this.frame.setPoints();
    this.home();
  }

  endPage(): void {
    this.setPen(false);
    if (this.page.isMarked) this.page.paper ??= this.frame.paper;
    this.interrupted = true;
  }

  home(): void {
    this.x = this.y = 0;
    this.down = this.resting = false;
  }

  /** Lifting a pen that has not moved leaves a dot. */
  setPen(down: boolean): void {
    if (down === this.down) return;
    if (!down) this.endStroke();
    if (this.resting && !this.beforePolygon) this.segment(this.x, this.y, this.x, this.y);
    this.down = this.resting = down;
  }

  /** Moves without a trace, whatever the state of the pen. */
  jumpTo(x: number, y: number): void {
    this.endStroke();
    this.x = x;
    this.y = y;
    this.resting = false;
  }

  moveTo(x: number, y: number): void {
    if (this.beforePolygon) this.polygon.lineTo(x, y, this.down);
    else if (this.down) this.drawTo(x, y);
    this.arrive(x, y);
  }

  /** `trace` leads from the pen to x, y. */
  curveTo(trace: Trace, x: number, y: number): void {
    if (this.beforePolygon) this.polygon.curve(this.x, this.y, trace, x, y, this.down);
    else if (this.down && this.lines.type === 0) this.drawTo(x, y);
    else if (this.down) {
      trace(this.openPath());
      this.segments++;
    }
    this.arrive(x, y);
  }

  endStroke(): void {
    const { segments, path, startX, startY, x, y } = this;
    if (segments === 0) return;
    this.segments = 0;
    this.path = undefined;
    if (!path) return this.segment(startX, startY, x, y);
    if (x === startX && y === startY) path.close();
    this.stroke();
  }

  /** Strokes the Scene's open path, whose style `lineStyle` has settled beforehand. */
  stroke(): void {
    const style = this.lineStyle();
    if (this.marks(style)) this.page.scene.stroke(style, (this.lines.type ?? 0) < 0 ? DASH_EACH_SEGMENT : 0);
  }

  segment(x0: number, y0: number, x1: number, y1: number): void {
    const style = this.lineStyle();
    if (!this.marks(style)) return;
    const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = this.frame.matrix;
    this.page.scene.line(style, a * x0 + c * y0 + e, b * x0 + d * y0 + f, a * x1 + c * y1 + e, b * x1 + d * y1 + f);
  }

  /** To be called when anything may have changed that lines are drawn with. */
  restyle(): void {
    this.style = this.solid = undefined;
  }

  lineStyle(): number {
    return (this.style ??= this.addStyle(this.lines.lineStyle(this.pen, this.palette, this.frame, this.page)));
  }

  solidStyle(): number {
    const { lines, pen, palette } = this;
    return (this.solid ??= this.addStyle(lines.areaStyle(pen, { color: palette.colorOf(pen), coverage: 1 })));
  }

  addStyle(style: Style | undefined): number {
    return style ? this.page.scene.addStyle(style) : NO_STYLE;
  }

  /** Notes that something is being drawn. False if it would not show. */
  marks(style: number): boolean {
    if (style === NO_STYLE) this.page.hidden++;
    else this.page.hasVectors = true;
    return style !== NO_STYLE;
  }

  /** A point in user units, as plotter units; if `relative`, from the pen. */
  pointAt(x: number, y: number, relative: boolean): [x: number, y: number] {
    const { scaleX, scaleY, offsetX, offsetY } = this.frame;
    return mapPoint([scaleX, 0, 0, scaleY, relative ? this.x : offsetX, relative ? this.y : offsetY], x, y);
  }

  private arrive(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.resting = false;
    this.margin = undefined;
  }

  private drawTo(x: number, y: number): void {
    if (this.lines.type === 0) return this.segment(x, y, x, y);
    if (this.segments > LONG_STROKE && this.page.scene.styleAt(this.lineStyle())?.cap === 'round' && !this.lines.type)
      this.endStroke();
    if (this.segments === 0) {
      this.startX = this.x;
      this.startY = this.y;
    } else this.openPath().lineTo(x, y);
    this.segments++;
  }

  private openPath(): PathWriter {
    if (this.path) return this.path;
    // A dash pattern is written among the same numbers as the path.
    this.lineStyle();
    const path = (this.path = this.page.scene.beginPath(this.frame.matrix));
    if (this.segments > 0) path.moveTo(this.startX, this.startY);
    else [this.startX, this.startY] = [this.x, this.y];
    path.lineTo(this.x, this.y);
    return path;
  }
}
