/** Path data as straight segments, for what has to be worked out from a shape before it is drawn. */
import { type Bounds, union } from '../../../base/geometry/bounds.js';
import { IDENTITY, type Matrix } from '../../../base/geometry/matrix.js';
import { TAU, type Vec2 } from '../../../base/geometry/vector.js';
import { type PathSink, trace } from './geometry.js';

/** It starts at x, y. dx, dy is its direction and has length 1, even if the segment has none. */
export interface Segment {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly length: number;
}

export interface Figure {
  /** There is at least one. */
  readonly segments: Segment[];
  isClosed: boolean;
}

/** A quarter of a circle in this many steps is within 0.0003 radii of it. */
const STEPS_PER_CURVE = 32;
const WINDING_ROWS = 64;

/** `matrix` is applied to the data first. */
export function figuresOf(data: string, matrix: Matrix = IDENTITY): Figure[] {
  const flattener = new Flattener(matrix);
  trace(flattener, data);
  return flattener.figures;
}

export function endOf({ x, y, dx, dy, length }: Segment): Vec2 {
  return { x: x + dx * length, y: y + dy * length };
}

export function boundsOf(figures: readonly Figure[]): Bounds {
  let bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { segments } of figures)
    for (const { x, y } of [...segments, endOf(segments.at(-1)!)]) bounds = union(bounds, [x, y, x, y]);
  return bounds;
}

/** Whether the two fill rules give different areas. It looks along some rows, and can miss a sliver between them. */
export function dependsOnFillRule(figures: readonly Figure[]): boolean {
  const [, top, , bottom] = boundsOf(figures);
  for (let row = 0.5; row < WINDING_ROWS; row++) {
    const y = top + ((bottom - top) * row) / WINDING_ROWS;
    const crossings: { x: number; turn: number }[] = [];
    for (const { segments } of figures) {
      const corners = [...segments, endOf(segments.at(-1)!)];
      corners.forEach((from, i) => {
        const to = corners[(i + 1) % corners.length];
        if (from.y < y === to.y < y) return;
        crossings.push({
          x: from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y),
          turn: to.y > from.y ? 1 : -1,
        });
      });
    }
    crossings.sort((a, b) => a.x - b.x);
    for (let i = 0, winding = 0; i + 1 < crossings.length; i++) {
      winding += crossings[i].turn;
      if (winding !== 0 && winding % 2 === 0 && crossings[i + 1].x - crossings[i].x > 1e-6) return true;
    }
  }
  return false;
}

class Flattener implements PathSink {
  readonly figures: Figure[] = [];
  private figure: Figure | undefined;
  /** The start of the figure and the pen, both before the matrix. */
  private start: Vec2 = { x: 0, y: 0 };
  private pen = this.start;

  constructor(private readonly matrix: Matrix) {}

  moveTo(x: number, y: number): void {
    this.figure = undefined;
    this.start = this.pen = { x, y };
  }

  lineTo(x: number, y: number): void {
    const [a, b, c, d, e, f] = this.matrix;
    const from = this.pen;
    const across = a * (x - from.x) + c * (y - from.y);
    const down = b * (x - from.x) + d * (y - from.y);
    const length = Math.hypot(across, down);
    const isPoint = length < 1e-9;
    this.pen = { x, y };
    // A segment without a length is kept only while it is the whole figure, which then shows as its caps.
    if (isPoint && this.figure) return;
    if (!this.figure) this.figures.push((this.figure = { segments: [], isClosed: false }));
    if (this.figure.segments[0]?.length === 0) this.figure.segments.pop();
    this.figure.segments.push({
      x: a * from.x + c * from.y + e,
      y: b * from.x + d * from.y + f,
      dx: isPoint ? 1 : across / length,
      dy: isPoint ? 0 : down / length,
      length: isPoint ? 0 : length,
    });
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const from = this.pen;
    for (let step = 1; step <= STEPS_PER_CURVE; step++) {
      const t = step / STEPS_PER_CURVE;
      const blend = (p0: number, p1: number, p2: number, p3: number): number =>
        (1 - t) ** 3 * p0 + 3 * (1 - t) * t * ((1 - t) * p1 + t * p2) + t ** 3 * p3;
      this.lineTo(blend(from.x, x1, x2, x), blend(from.y, y1, y2, y));
    }
  }

  quadraticTo(x1: number, y1: number, x: number, y: number): void {
    const from = this.pen;
    this.cubicTo((from.x + 2 * x1) / 3, (from.y + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
  }

  ellipse(cx: number, cy: number, ux: number, uy: number, vx: number, vy: number, start: number, sweep: number): void {
    const steps = Math.ceil((STEPS_PER_CURVE * 4 * Math.abs(sweep)) / TAU);
    for (let step = 1; step <= steps; step++) {
      const angle = start + (sweep * step) / steps;
      this.lineTo(cx + ux * Math.cos(angle) + vx * Math.sin(angle), cy + uy * Math.cos(angle) + vy * Math.sin(angle));
    }
  }

  close(): void {
    if (!this.figure) return;
    this.lineTo(this.start.x, this.start.y);
    this.figure.isClosed = true;
    this.figure = undefined;
  }
}
