/** Finds the rectangles that straight lines make, at any angle. */
import type { Bounds } from '../../base/geometry/bounds.js';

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
/** The longest lines are enough, and bound the work. */
const MOST_LINES = 40_000;
const MOST_NEIGHBOURS = 400;

export function gridsOf(segments: readonly number[]): Grid[] {
  const lengthOf = (i: number): number => Math.hypot(segments[i + 2] - segments[i], segments[i + 3] - segments[i + 1]);
  const lengths = Float64Array.from({ length: segments.length / 4 }, (_, i) => lengthOf(4 * i));
  const least = lengths.slice().sort()[Math.max(0, lengths.length - MOST_LINES)];
  const order = [...lengths.keys()]
    .filter((i) => lengths[i] >= least && lengths[i] > 0)
    .sort((a, b) => lengths[b] - lengths[a]);
  const grids = new Map<number, Grid>();
  for (const index of order.slice(0, MOST_LINES)) {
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

/** Those of two level lines with the same ends, and upright lines that join them. */
export function rectanglesIn({ level, upright }: Grid): Bounds[] {
  level.sort((a, b) => a[1] - b[1]);
  upright.sort((a, b) => a[0] - b[0]);
  const found: Bounds[] = [];
  level.forEach(([y, left, right], i) => {
    const slack = SLACK * (right - left);
    const spans = (x: number, bottom: number, top: number): boolean =>
      rulesNear(upright, x, slack).some(
        ([, from, to]) => Math.abs(from - bottom) < slack && Math.abs(to - top) < slack,
      );
    for (let j = i + 1; j < Math.min(level.length, i + MOST_NEIGHBOURS) && level[j][1] < left + slack; j++) {
      const [bottom, top] = [Math.min(y, level[j][0]), Math.max(y, level[j][0])];
      const aspect = (top - bottom) / (right - left);
      if (
        Math.abs(level[j][2] - right) < slack &&
        aspect > 0.15 &&
        aspect < 6 &&
        spans(left, bottom, top) &&
        spans(right, bottom, top)
      )
        found.push([left, bottom, right, top]);
    }
  });
  return found;
}

/** `rules` are sorted by where they lie. */
function rulesNear(rules: readonly Rule[], at: number, slack: number): Rule[] {
  const firstFrom = (value: number): number => {
    let [low, high] = [0, rules.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rules[middle][0] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const first = firstFrom(at - slack);
  return rules.slice(first, Math.min(first + MOST_NEIGHBOURS, firstFrom(at + slack)));
}
