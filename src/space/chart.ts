/**
 * A face laid out flat, with one unit for each cell of its surface. Where a parameter repeats, so does the chart, for
 * a margin beyond either end. So a face that wraps around needs no seam.
 */
import { lastUpTo } from '../base/bisect.js';
import { DamageError } from '../base/damage.js';
import { minus, norm, type Vec3 } from '../base/geometry/vector.js';
import { Region, type Segment } from './region.js';
import type { Axis, Surface, UV } from './surface.js';

export interface Node {
  readonly x: number;
  readonly y: number;
  readonly point: Vec3;
}

/** Cells. */
const MARGIN = 4;
/** A point inside keeps this far from the boundary, or it would make slivers. */
const CLEARANCE = 0.3;
/** A grid has four points on every circle. This much noise makes its triangulation the same in each period. */
const JITTER = 1e-7;
/** Places that round to the same multiple of one over this are one. */
const RESOLUTION = 2 ** 16;
/** Where a period starts. No cut and no centroid falls on it. */
const OFFSET = 0.0137;

export class Chart {
  readonly nodes: Node[] = [];
  /** Two nodes for each piece of the boundary. */
  readonly boundary: number[] = [];
  /** Cells in a period of x and of y; 0 where it does not repeat. */
  private readonly periods: number[];
  private readonly axes: [Axis, Axis];
  private readonly nodeAt = new Map<number, number>();
  private readonly region: Region;

  /** Each loop ends with its first point, and has the face on its left in the plane of u and v. */
  constructor(
    private readonly surface: Surface,
    loops: readonly (readonly Vec3[])[],
    tolerance: number,
  ) {
    let near: UV | undefined;
    const parameters = loops.map((loop) => loop.map((point) => (near = surface.parameters(point, near))));
    this.axes = surface.axes(parameters.flat(), tolerance);
    this.periods = this.axes.map(({ cuts, periodic }) => (periodic ? cuts.length - 1 : 0));
    const poles = this.axes.map((axis) => [...axis.poles]);
    loops.forEach((loop, i) => this.addLoop(loop, parameters[i], poles));
    const segments: Segment[] = [];
    for (let i = 0; i < this.boundary.length; i += 2) {
      const [from, to] = [this.nodes[this.boundary[i]], this.nodes[this.boundary[i + 1]]];
      segments.push([from.x, from.y, to.x, to.y]);
    }
    // On a closed surface there is no outside to start from.
    this.region = new Region(segments, surface.isClosed ? 0.4137 : -Infinity);
    if (segments.length === 0 || (surface.isClosed && this.votesForLeft(segments) < 0)) this.region.invert();
    if (surface.shape !== 'plane') this.addInterior(poles);
  }

  get parameterPeriods(): number[] {
    return this.axes.map(({ cuts, periodic }) => (periodic ? cuts[cuts.length - 1] - cuts[0] : 0));
  }

  /** False in the margins. */
  holds(x: number, y: number): boolean {
    return this.isInPeriod(0, x) && this.isInPeriod(1, y) && this.region.holds(x, y);
  }

  parameterAt(axis: number, place: number): number {
    const { cuts } = this.axes[axis];
    const last = cuts.length - 1;
    const turns = this.periods[axis] && Math.floor(place / last);
    const within = Math.round((place - turns * last) * RESOLUTION) / RESOLUTION;
    const cell = Math.max(0, Math.min(last - 1, Math.floor(within)));
    return cuts[cell] + (within - cell) * (cuts[cell + 1] - cuts[cell]) + turns * (cuts[last] - cuts[0]);
  }

  private placeOf(axis: number, parameter: number): number {
    const { cuts } = this.axes[axis];
    const cell = Math.max(0, Math.min(cuts.length - 2, lastUpTo(cuts, parameter)));
    const place = cell + (parameter - cuts[cell]) / (cuts[cell + 1] - cuts[cell]);
    if (!(Math.abs(place) < 2 * cuts.length)) throw new DamageError('a face has no extent on its surface');
    return place;
  }

  private isInPeriod(axis: number, place: number): boolean {
    return this.periods[axis] === 0 || (place >= OFFSET && place < this.periods[axis] + OFFSET);
  }

  /** A point of a loop that lies on a pole takes that pole's place in `poles`, so that neighbours share it. */
  private addLoop(loop: readonly Vec3[], parameters: readonly UV[], poles: (Vec3 | undefined)[][]): void {
    const places = parameters.map(([u, v]) => [this.placeOf(0, u), this.placeOf(1, v)]);
    for (let i = 1; i < loop.length; i++) {
      const ends = [[...places[i - 1]], [...places[i]]];
      const length = norm(minus(loop[i], loop[i - 1]));
      if (length === 0) continue;
      for (let k = 0; k < 8; k++) {
        const [end, axis, side] = [k & 1, (k >> 1) & 1, k >> 2];
        const pole = this.axes[axis].poles[side];
        if (!pole || norm(minus(loop[i - 1 + end], pole)) > 1e-3 * length) continue;
        // A pole is a whole side of the chart, which the boundary meets straight on.
        ends[end][axis] = side * (this.axes[axis].cuts.length - 1);
        ends[end][1 - axis] = ends[1 - end][1 - axis];
        poles[axis][side] = loop[i - 1 + end];
      }
      this.periods.forEach((period, axis) => {
        if (period) ends[1][axis] -= period * Math.round((ends[1][axis] - ends[0][axis]) / period);
      });
      const [[x0, y0], [x1, y1]] = ends;
      for (const dx of this.shifts(0, x0, x1)) {
        for (const dy of this.shifts(1, y0, y1)) {
          const [from, to] = [this.node(x0 + dx, y0 + dy, loop[i - 1]), this.node(x1 + dx, y1 + dy, loop[i])];
          if (from !== to) this.boundary.push(from, to);
        }
      }
    }
  }

  /** The periods by which a piece from `a` to `b` repeats within the margins. */
  private shifts(axis: number, a: number, b: number): number[] {
    const period = this.periods[axis];
    if (period === 0) return [0];
    return [0, -period, period].filter(
      (shift) => Math.max(a, b) + shift >= -MARGIN && Math.min(a, b) + shift <= period + MARGIN,
    );
  }

  private node(x: number, y: number, point: Vec3): number {
    const [column, row] = [Math.round(x * RESOLUTION), Math.round(y * RESOLUTION)];
    const key = column + row * 2 ** 27;
    let index = this.nodeAt.get(key);
    if (index !== undefined) return index;
    const [first, second] = [column, row].map((place, axis) => {
      const period = this.periods[axis] * RESOLUTION;
      return period ? ((place % period) + period) % period : place;
    });
    const hash = scrambled(scrambled(first) ^ second);
    const [dx, dy] = [(hash & 0xffff) / 0x10000, (hash >>> 16) / 0x10000];
    index = this.nodes.push({ x: column / RESOLUTION + dx * JITTER, y: row / RESOLUTION + dy * JITTER, point }) - 1;
    this.nodeAt.set(key, index);
    return index;
  }

  /** Positive if the region is on the left of most of the boundary. */
  private votesForLeft(segments: readonly Segment[]): number {
    let votes = 0;
    for (const [x0, y0, x1, y1] of segments) {
      const [x, y, dx, dy] = [(x0 + x1) / 2, (y0 + y1) / 2, 1e-4 * (x1 - x0), 1e-4 * (y1 - y0)];
      if (!this.isInPeriod(0, x) || !this.isInPeriod(1, y)) continue;
      votes +=
        (Number(this.region.holds(x - dy, y + dx)) - Number(this.region.holds(x + dy, y - dx))) * Math.hypot(dx, dy);
    }
    return votes;
  }

  private addInterior(poles: readonly (Vec3 | undefined)[][]): void {
    const [us, vs] = this.axes.map(({ cuts, periodic }) => (periodic ? cuts.slice(1) : cuts));
    const [firstX, firstY] = this.periods.map((period) => (period ? 1 : 0));
    const poleAt = (axis: number, place: number): Vec3 | undefined =>
      place === 0 ? poles[axis][0] : place === this.axes[axis].cuts.length - 1 ? poles[axis][1] : undefined;
    // A pole is tested a little way in, where there is a surface.
    const inward = (pole: Vec3 | undefined, place: number): number => place + (!pole ? 0 : place === 0 ? 1e-3 : -1e-3);
    for (let x = firstX; x < firstX + us.length; x++) {
      for (let y = firstY; y < firstY + vs.length; y++) {
        const [uPole, vPole] = [poleAt(0, x), poleAt(1, y)];
        if (!this.region.holds(inward(uPole, x), inward(vPole, y)) || this.region.isNearBoundary(x, y, CLEARANCE))
          continue;
        const point = uPole ?? vPole ?? this.surface.point(us[x - firstX], vs[y - firstY]);
        for (const dx of this.shifts(0, x, x)) for (const dy of this.shifts(1, y, y)) this.node(x + dx, y + dy, point);
      }
    }
  }
}

function scrambled(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15) ^ 0x5bd1e995, 0x2c1b3c6d);
  const again = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39);
  return again ^ (again >>> 15);
}
