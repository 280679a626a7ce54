/** Tells the border of a sheet from the other rectangles of a drawing. */
import type { Bounds } from '../../base/geometry/bounds.js';
import type { Grid, Rule } from './rectangles.js';

/** The longer side over the shorter. Usual papers and their inner borders lie between the first two. */
const [SQUAREST, LONGEST_USUAL, LONGEST] = [1.27, 1.58, 4.5];
/** Of the shorter side: the widest gap between the trim line and the inner border. */
const MARGIN = 0.15;
/** Of the shorter side: some field of a title block is narrower than this. */
const FIELD = 0.12;
/** Of the width: a line that ends this near a side ends on it. */
const REACH = 0.003;
export const LEAST_TEXTS = 3;
export const LEAST_ITEMS = 12;

export const sidesOf = ([left, bottom, right, top]: Bounds): number[] =>
  [right - left, top - bottom].sort((a, b) => a - b);

/** Whether each side of `inner` lies from `least` to `most` shorter sides of `outer` within it. */
export function liesIn(outer: Bounds, inner: Bounds, least = -0.01, most = Infinity): boolean {
  const short = Math.min(outer[2] - outer[0], outer[3] - outer[1]);
  return outer.every((side, i) => {
    const gap = (i < 2 ? inner[i] - side : side - inner[i]) / short;
    return gap >= least && gap <= most;
  });
}

export function countIn(points: readonly number[], [left, bottom, right, top]: Bounds): number {
  let count = 0;
  for (let i = 0; i < points.length; i += 2)
    if (points[i] >= left && points[i] <= right && points[i + 1] >= bottom && points[i + 1] <= top) count++;
  return count;
}

export function hasShapeOfPaper(window: Bounds): boolean {
  const [short, long] = sidesOf(window);
  return long / short >= SQUAREST && long / short <= LONGEST;
}

/** A border is double or has a title block, and little crosses it. `all` has the rectangles near it, largest first. */
export function isBorder(window: Bounds, all: readonly Bounds[], grid: Grid, texts: readonly number[]): boolean {
  const [short, long] = sidesOf(window);
  const inner = all.filter((other) => liesIn(window, other, 0.002, MARGIN));
  const isTitled = [window, ...inner.slice(0, 3)].some((border) => hasTitleBlock(border, grid, texts));
  const isDouble = inner.length > 0 && !isPartitioned(inner[0], grid);
  const isUsual = long / short <= LONGEST_USUAL;
  return (isUsual ? isTitled || isDouble : isTitled && inner.length > 0) && crossings(window, grid) <= 8;
}

/** A single line counts only around much, with nothing across it, and in the very shape of paper or of its neighbour. */
export function isPlainBorder(
  window: Bounds,
  hasTwin: () => boolean,
  grid: Grid,
  items: readonly number[],
  texts: readonly number[],
): boolean {
  const [short, long] = sidesOf(window);
  if (long / short > LONGEST_USUAL) return false;
  if (Math.abs(long / short / Math.SQRT2 - 1) > 0.03 && !hasTwin()) return false;
  return (
    countIn(texts, window) >= 2 * LEAST_TEXTS &&
    countIn(items, window) >= 4 * LEAST_ITEMS &&
    crossings(window, grid) === 0 &&
    !isPartitioned(window, grid)
  );
}

/** Several lines that end on one side near a corner, with text among them. */
function hasTitleBlock(
  [left, bottom, right, top]: Bounds,
  { level, upright }: Grid,
  texts: readonly number[],
): boolean {
  const slack = REACH * (right - left);
  const [x, y] = [0.3 * (right - left), 0.3 * (top - bottom)];
  const corners: Bounds[] = [
    [right - x, bottom, right, bottom + y],
    [left, bottom, left + x, bottom + y],
    [right - x, top - y, right, top],
  ];
  const hasRules = ([x0, y0, x1, y1]: Bounds): boolean => {
    const rows = endingOn(level, [y0, y1], [left, right], slack);
    const columns = endingOn(upright, [x0, x1], [bottom, top], slack);
    // The partitions of a floor plan end on its outer wall too, but a room is larger than a field of a title block.
    const field = FIELD * Math.min(right - left, top - bottom);
    const hasField = (rules: readonly Rule[], sides: number[]): boolean =>
      [...sides, ...rules.map(([at]) => at)]
        .sort((a, b) => a - b)
        .some((at, i, all) => at - all[i - 1] > slack && at - all[i - 1] < field);
    return rows.length + columns.length >= 3 && (hasField(rows, [bottom, top]) || hasField(columns, [left, right]));
  };
  return corners.some((corner) => hasRules(corner) && countIn(texts, corner) >= LEAST_TEXTS);
}

/** The lines within `band` that end on one of two opposite sides, and stop well short of the other. */
function endingOn(rules: readonly Rule[], [low, high]: number[], [start, end]: number[], slack: number): Rule[] {
  return rules.filter(
    ([at, from, to]) =>
      at > low + slack &&
      at < high - slack &&
      from > start - slack &&
      to < end + slack &&
      (from < start + slack || to > end - slack) &&
      to - from < 0.7 * (end - start),
  );
}

/** Long lines end on it from within, as the partitions of a building do on its outer wall. */
function isPartitioned([left, bottom, right, top]: Bounds, { level, upright }: Grid): boolean {
  const slack = REACH * (right - left);
  const count = (rules: readonly Rule[], band: number[], [start, end]: number[]): number =>
    endingOn(rules, band, [start, end], slack).filter(([, from, to]) => to - from > 0.2 * (end - start)).length;
  return count(level, [bottom, top], [left, right]) > 0 && count(upright, [left, right], [bottom, top]) > 1;
}

function crossings([left, bottom, right, top]: Bounds, { level, upright }: Grid): number {
  const slack = 0.02 * (top - bottom);
  const count = (rules: Grid['level'], low: number, high: number, sides: number[]): number =>
    rules.filter(
      ([at, from, to]) =>
        at > low + slack && at < high - slack && sides.some((side) => from < side - slack && to > side + slack),
    ).length;
  return count(level, bottom, top, [left, right]) + count(upright, left, right, [bottom, top]);
}
