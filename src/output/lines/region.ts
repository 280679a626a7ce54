/** Cuts lines and rings to what lies inside some rings, by the even-odd rule. Points are x, y in a row. */
import type { Bounds } from '../../base/geometry/bounds.js';
import { boundsOf, isInsideRings } from '../../base/geometry/polygon.js';

type Edge = readonly [x0: number, y0: number, x1: number, y1: number];

export class Region {
  private readonly edges: Edge[];
  private trapezoids: number[][] | undefined;

  constructor(private readonly rings: readonly (readonly number[])[]) {
    this.edges = rings.flatMap((ring) =>
      ring.flatMap((x, i): Edge[] =>
        i % 2 ? [] : [[x, ring[i + 1], ring[(i + 2) % ring.length], ring[(i + 3) % ring.length]]],
      ),
    );
  }

  /** True only if it surely holds all of the box. */
  holds([left, top, right, bottom]: Bounds): boolean {
    const isNear = ([x0, y0, x1, y1]: Edge): boolean =>
      Math.max(x0, x1) > left && Math.min(x0, x1) < right && Math.max(y0, y1) > top && Math.min(y0, y1) < bottom;
    return !this.edges.some(isNear) && isInsideRings(this.rings, (left + right) / 2, (top + bottom) / 2);
  }

  cutLine(line: readonly number[]): number[][] {
    const pieces: number[][] = [];
    let isDrawing = false;
    for (let i = 0; i + 3 < line.length; i += 2) {
      const [x, y, dx, dy] = [line[i], line[i + 1], line[i + 2] - line[i], line[i + 3] - line[i + 1]];
      const cuts = this.edges.flatMap(([x0, y0, x1, y1]) => {
        const cross = dx * (y1 - y0) - dy * (x1 - x0);
        const [along, across] = [
          ((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) / cross,
          ((x0 - x) * dy - (y0 - y) * dx) / cross,
        ];
        return along > 0 && along < 1 && across >= 0 && across <= 1 ? along : [];
      });
      let from = 0;
      for (const to of [...cuts.sort((a, b) => a - b), 1]) {
        const isInside = isInsideRings(this.rings, x + (dx * (from + to)) / 2, y + (dy * (from + to)) / 2);
        if (isInside && !isDrawing) pieces.push([x + dx * from, y + dy * from]);
        if (isInside) pieces.at(-1)!.push(x + dx * to, y + dy * to);
        [isDrawing, from] = [isInside, to];
      }
    }
    return pieces;
  }

  /** A piece for each convex part of the region, by Sutherland and Hodgman. */
  cutRing(ring: readonly number[]): (readonly number[])[] {
    const [, top, , bottom] = boundsOf(ring);
    const near = (this.trapezoids ??= this.sliced()).filter((corners) => corners[1] < bottom && corners[5] > top);
    const cut = (corners: number[]): readonly number[] =>
      [0, 2, 4, 6].reduce(
        (rest, i) => cutAt(rest, [corners[i], corners[i + 1], corners[(i + 2) % 8], corners[(i + 3) % 8]]),
        ring,
      );
    return near.map(cut).filter((piece) => piece.length >= 6);
  }

  private sliced(): number[][] {
    const levels = [...new Set(this.edges.map((edge) => edge[1]))].sort((a, b) => a - b);
    return levels.slice(1).flatMap((bottom, i) => {
      const top = levels[i];
      const sides = this.edges
        .filter(([, y0, , y1]) => Math.min(y0, y1) <= top && Math.max(y0, y1) >= bottom)
        .map(([x0, y0, x1, y1]) => [top, bottom].map((y) => x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)))
        .sort((a, b) => a[0] + a[1] - b[0] - b[1]);
      return sides.flatMap((right, k) =>
        k % 2 ? [[sides[k - 1][0], top, right[0], top, right[1], bottom, sides[k - 1][1], bottom]] : [],
      );
    });
  }
}

function cutAt(ring: readonly number[], [x0, y0, x1, y1]: Edge): number[] {
  const kept: number[] = [];
  const side = (i: number): number => (x1 - x0) * (ring[i + 1] - y0) - (y1 - y0) * (ring[i] - x0);
  for (let i = 0; i < ring.length; i += 2) {
    const next = (i + 2) % ring.length;
    const [here, there] = [side(i), side(next)];
    if (here >= 0) kept.push(ring[i], ring[i + 1]);
    if (here * there < 0)
      kept.push(...[0, 1].map((k) => ring[i + k] + ((ring[next + k] - ring[i + k]) * here) / (here - there)));
  }
  return kept;
}
