/** A filled path that is asked about many points. Coordinates are pixels. */
import type { Bounds } from '../../base/geometry/bounds.js';
import { TRACE_CLOSE, TRACE_CURVE, TRACE_MOVE } from '../../kernel/trace-layout.js';
import { stepsOf, type TracedPath } from '../shapes.js';

const CHORDS_PER_CURVE = 8;
/** On average, an edge is listed in no more strips than this. */
const STRIPS_PER_EDGE = 8;

export class Region {
  /** x0, y0, x1, y1 for each edge. */
  private readonly edges: number[];
  /** For each horizontal strip from the top, where the edges that reach into it start in `edges`. */
  private readonly strips: number[][];
  private readonly top: number;
  private readonly stripHeight: number;

  constructor(
    path: TracedPath,
    private readonly nonzero: boolean,
  ) {
    const edges = (this.edges = edgesOf(path));
    let top = Infinity;
    let bottom = -Infinity;
    let travel = 0;
    for (let at = 0; at < edges.length; at += 4) {
      top = Math.min(top, edges[at + 1]);
      bottom = Math.max(bottom, edges[at + 1]);
      travel += Math.abs(edges[at + 3] - edges[at + 1]);
    }
    const edgeCount = edges.length / 4;
    const count = Math.ceil(Math.min(edgeCount / 4, (STRIPS_PER_EDGE * edgeCount * (bottom - top)) / travel)) || 1;
    this.top = top;
    this.stripHeight = (bottom - top) / count;
    this.strips = Array.from({ length: count }, () => []);
    for (let at = 0; at < edges.length; at += 4) {
      const last = this.stripAt(Math.max(edges[at + 1], edges[at + 3]));
      for (let strip = this.stripAt(Math.min(edges[at + 1], edges[at + 3])); strip <= last; strip++)
        this.strips[strip].push(at);
    }
  }

  contains(x: number, y: number): boolean {
    const { edges } = this;
    let winding = 0;
    for (const at of this.strips[this.stripAt(y)]) {
      const y0 = edges[at + 1];
      const y1 = edges[at + 3];
      if (y0 > y !== y1 > y && x < edges[at] + ((y - y0) / (y1 - y0)) * (edges[at + 2] - edges[at]))
        winding += y1 > y0 ? 1 : -1;
    }
    return this.nonzero ? winding !== 0 : winding % 2 !== 0;
  }

  /** If not, the box lies wholly inside or wholly outside. */
  mayCross([left, top, right, bottom]: Bounds): boolean {
    const { edges } = this;
    for (let strip = this.stripAt(top); strip <= this.stripAt(bottom); strip++) {
      for (const at of this.strips[strip]) {
        const isBeside = Math.max(edges[at], edges[at + 2]) < left || Math.min(edges[at], edges[at + 2]) > right;
        if (
          !isBeside &&
          Math.max(edges[at + 1], edges[at + 3]) >= top &&
          Math.min(edges[at + 1], edges[at + 3]) <= bottom
        )
          return true;
      }
    }
    return false;
  }

  private stripAt(y: number): number {
    return Math.max(0, Math.min(this.strips.length - 1, Math.floor((y - this.top) / this.stripHeight) || 0));
  }
}

/** Each subpath is closed. */
function edgesOf(path: TracedPath): number[] {
  const edges: number[] = [];
  let start = [0, 0];
  let pen = start;
  const lineTo = (point: number[]): void => {
    if (point !== pen) edges.push(pen[0], pen[1], point[0], point[1]);
    pen = point;
  };
  for (const { operator, points } of stepsOf(path)) {
    if (operator === TRACE_MOVE || operator === TRACE_CLOSE) lineTo(start);
    else if (operator !== TRACE_CURVE) lineTo([points[0], points[1]]);
    else {
      const from = pen;
      for (let i = 1; i <= CHORDS_PER_CURVE; i++) {
        const t = i / CHORDS_PER_CURVE;
        const s = 1 - t;
        lineTo(
          from.map(
            (value, k) => s * s * (s * value + 3 * t * points[k]) + t * t * (3 * s * points[k + 2] + t * points[k + 4]),
          ),
        );
      }
    }
    if (operator === TRACE_MOVE) pen = start = [points[0], points[1]];
  }
  lineTo(start);
  return edges;
}
