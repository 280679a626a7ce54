/** Finds the rectangles that straight lines make, at any angle. */
import type { Bounds } from '../../base/geometry/bounds.js';
import { BoxIndex, grown } from './box-index.js';
import type { Budget } from './search-limits.js';

/** A line along one of two axes: where it lies across that, and where it starts and ends. */
export type Rule = [at: number, from: number, to: number];

/** The lines that share a pair of axes. Their coordinates are along those. */
export interface Grid {
  /** Radians, within an eighth of a turn of 0. */
  readonly angle: number;
  readonly level: Rule[];
  readonly upright: Rule[];
}

/** Of a side's length. Borders that were drawn by hand miss their corners by this much. */
const SLACK = 0.004;
const ANGLE_STEPS = 1000;
/** What keeping a rectangle costs of the budget, which so bounds their memory too. */
const RECTANGLE_STEPS = 100;
/** So many of the longest lines are always looked at, however short they are. */
const ALWAYS_SEARCHED = 40_000;

/** In a large drawing, lines shorter than `negligible` are passed over. */
export function gridsOf(segments: readonly number[], negligible: number): Grid[] {
  const lengthOf = (i: number): number => Math.hypot(segments[i + 2] - segments[i], segments[i + 3] - segments[i + 1]);
  const lengths = Float64Array.from({ length: segments.length / 4 }, (_, i) => lengthOf(4 * i));
  const least = Math.min(negligible, lengths.slice().sort()[Math.max(0, lengths.length - ALWAYS_SEARCHED)]);
  const order = [...lengths.keys()]
    .filter((i) => lengths[i] >= least && lengths[i] > 0)
    .sort((a, b) => lengths[b] - lengths[a]);
  const grids = new Map<number, Grid>();
  for (const index of order) {
    const [x0, y0, x1, y1] = segments.slice(4 * index, 4 * index + 4);
    const direction = Math.atan2(y1 - y0, x1 - x0);
    const angle = direction - (Math.round(direction / (Math.PI / 2) - 1e-6) * Math.PI) / 2;
    const key = Math.round(angle * ANGLE_STEPS) || 0;
    if (!grids.has(key)) grids.set(key, { angle: key && angle, level: [], upright: [] });
    const grid = grids.get(key)!;
    const [cos, sin] = [Math.cos(grid.angle), Math.sin(grid.angle)];
    const [u0, v0, u1, v1] = [x0 * cos + y0 * sin, y0 * cos - x0 * sin, x1 * cos + y1 * sin, y1 * cos - x1 * sin];
    if (Math.abs(u1 - u0) > Math.abs(v1 - v0)) grid.level.push([v0, Math.min(u0, u1), Math.max(u0, u1)]);
    else grid.upright.push([u0, Math.min(v0, v1), Math.max(v0, v1)]);
  }
  const whole = [...grids.values()].filter(({ level, upright }) => level.length > 1 && upright.length > 1);
  return whole.map(({ angle, level, upright }) => ({ angle, level: withJoined(level), upright: withJoined(upright) }));
}

/** A side may be drawn in pieces. They stay, since two borders may share a line. */
function withJoined(rules: readonly Rule[]): Rule[] {
  const step = 1e-6 * rules.reduce((most, [, from, to]) => Math.max(most, to - from), 0);
  const runs: { rule: Rule; isJoined: boolean }[] = [];
  for (const [at, from, to] of [...rules].sort(
    (a, b) => Math.round(a[0] / step) - Math.round(b[0] / step) || a[1] - b[1],
  )) {
    const last = runs.at(-1);
    if (!last || Math.round(last.rule[0] / step) !== Math.round(at / step) || from > last.rule[2] + step)
      runs.push({ rule: [at, from, to], isJoined: false });
    else if (to > last.rule[2] + step) [last.rule[2], last.isJoined] = [to, true];
  }
  return [...rules, ...runs.filter(({ isJoined }) => isJoined).map(({ rule }) => rule)];
}

/** The lines of a grid, sorted by where they lie. */
export class GridIndex {
  private readonly level: Rule[];
  private readonly upright: readonly Rule[];
  private readonly levelIndex: BoxIndex;
  private readonly uprightIndex: BoxIndex;
  private readonly angle: number;

  constructor(
    grid: Grid,
    private readonly budget: Budget,
  ) {
    const level = (this.level = [...grid.level].sort((a, b) => a[1] - b[1]));
    const upright = (this.upright = grid.upright);
    this.angle = grid.angle;
    this.levelIndex = new BoxIndex(level.length, (i) => [level[i][1], level[i][0], level[i][2], level[i][0]], budget);
    this.uprightIndex = new BoxIndex(
      upright.length,
      (i) => [upright[i][0], upright[i][1], upright[i][0], upright[i][2]],
      budget,
    );
  }

  /** The lines that meet a window. */
  within(window: Bounds): Grid {
    return {
      angle: this.angle,
      level: this.levelIndex.search(window).map((i) => this.level[i]),
      upright: this.uprightIndex.search(window).map((i) => this.upright[i]),
    };
  }

  /** Those of two level lines with the same ends, and upright lines that join them. Each is listed once. */
  rectangles(): Bounds[] {
    const found = new Map<string, Bounds>();
    this.level.forEach(([y, left, right], i) => {
      const slack = SLACK * (right - left);
      const leftEnds = this.farEnds(left, y, slack);
      const rightEnds = leftEnds.length > 0 ? this.farEnds(right, y, slack) : [];
      for (const end of rightEnds.length > 0 ? leftEnds : []) {
        for (const j of this.levelIndex.search(grown([left, end, left, end], slack))) {
          const [otherY, otherLeft, otherRight] = this.level[j];
          const aspect = Math.abs(otherY - y) / (right - left);
          if (j <= i || otherLeft >= left + slack || Math.abs(otherRight - right) >= slack) continue;
          if (aspect <= 0.15 || aspect >= 6 || !rightEnds.some((other) => Math.abs(other - otherY) < slack)) continue;
          const rectangle: Bounds = [left, Math.min(y, otherY), right, Math.max(y, otherY)];
          found.set(rectangle.join(), rectangle);
          this.budget.spend(RECTANGLE_STEPS);
        }
      }
    });
    return [...found.values()];
  }

  /** The y of the other end of each upright line that ends near a point. */
  private farEnds(x: number, y: number, slack: number): number[] {
    const ends = this.uprightIndex.search(grown([x, y, x, y], slack)).flatMap((i) => {
      const [, from, to] = this.upright[i];
      return Math.abs(from - y) < slack ? to : Math.abs(to - y) < slack ? from : [];
    });
    return ends.length > 1 ? [...new Set(ends)] : ends;
  }
}
