/** What all three languages draw with: a stack of transforms, and marks that become a Sketch in their drawing order. */
import { IDENTITY, type Matrix, multiply } from '../../base/geometry/matrix.js';
import type { FillStyle, HatchLines, StrokeStyle, TextStyle } from '../sketch/data.js';
import { Path } from '../sketch/path.js';
import type { Sketch } from '../sketch/sketch.js';
import { type Budget, COSTS } from './budget.js';
import { clamp } from './values.js';

export type Point = readonly [x: number, y: number];

export function apply([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** Each part is 0 to 255. */
export function hexColor(parts: readonly number[]): string {
  return `#${parts
    .map((part) =>
      Math.round(clamp(part, 0, 255))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

export class Pen {
  /** From the coordinates in force to the symbol's. */
  matrix = IDENTITY;
  /** Lower numbers are drawn first. */
  order = 0;
  private readonly transforms: { readonly own: Matrix; readonly before: Matrix }[] = [];
  private readonly marks: { readonly order: number; readonly draw: (sketch: Sketch) => void }[] = [];

  constructor(readonly budget: Budget) {}

  get depth(): number {
    return this.transforms.length;
  }

  /** A matrix that `replaces` leads straight to the symbol's coordinates. Only what lies above it may be removed. */
  push(own: Matrix, replaces = false): void {
    this.budget.spend(COSTS.container);
    this.transforms.push({ own, before: this.matrix });
    this.matrix = replaces ? own : multiply(this.matrix, own);
  }

  /** Takes the transforms from `start` up to `end` off the stack. Those above them stay in force. */
  remove(start: number, end = this.depth): void {
    if (start >= Math.min(end, this.depth)) return;
    const removed = this.transforms.splice(start);
    this.matrix = removed[0].before;
    for (const { own } of removed.slice(end - start)) this.push(own);
  }

  /** A path in the coordinates in force. */
  path(): Path {
    return new Path(this.matrix);
  }

  /** The path may still grow afterwards. */
  stroke(path: Path, style: StrokeStyle): void {
    this.add((sketch) => sketch.stroke(path, style));
  }

  fill(path: Path, style: FillStyle): void {
    this.add((sketch) => sketch.fill(path, style));
  }

  hatch(path: Path, lines: readonly HatchLines[], style: StrokeStyle): void {
    for (const { dash = [] } of lines) this.budget.spend(COSTS.call + dash.length);
    const usable = lines.filter(({ spacing }) => Math.abs(spacing) > 0);
    this.add((sketch) => sketch.hatch(path, usable, style));
  }

  /** At a point of the symbol, whatever the transforms. */
  text(text: string, [x, y]: Point, style: TextStyle): void {
    this.budget.spend(COSTS.letter * text.length);
    if (style.height > 0) this.add((sketch) => sketch.text(text, x, y, style));
  }

  drawOn(sketch: Sketch): Sketch {
    for (const { draw } of this.marks.sort((a, b) => a.order - b.order)) draw(sketch);
    return sketch;
  }

  private add(draw: (sketch: Sketch) => void): void {
    this.budget.addShape();
    this.marks.push({ order: this.order, draw });
  }
}
