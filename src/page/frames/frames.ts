/** Finds the borders of the sheets that lie side by side in a model. */
import { type Bounds, overlap } from '../../base/geometry/bounds.js';
import { placement } from '../../base/geometry/matrix.js';
import { boundsOf, mapped, ringOf } from '../../base/geometry/polygon.js';
import type { Scene } from '../../scene/scene.js';
import { impliedPaper } from './implied-paper.js';
import { type Grid, gridsOf, rectanglesIn } from './rectangles.js';
import { survey } from './segments.js';

/** The border of a sheet in the model. */
export interface Frame {
  /** `Frame1`, `Frame2` and so on, in reading order. */
  name: string;
  /** minX, minY, maxX, maxY, along axes that are turned by `rotation`. */
  window: Bounds;
  /** Degrees, counter-clockwise, from -45 to 45. */
  rotation: number;
  /** As the `paper` option takes it. */
  paper: string;
}

interface Candidate {
  readonly window: Bounds;
  readonly angle: number;
  /** Along the Scene's own axes. */
  readonly box: Bounds;
  readonly items: number;
}

/** The longer side over the shorter. Usual papers and their inner borders lie between the first two. */
const [SQUAREST, LONGEST_USUAL, LONGEST] = [1.27, 1.58, 4.5];
/** Of the shorter side: the widest gap between the trim line and the inner border. */
const MARGIN = 0.15;
const [LEAST_TEXTS, LEAST_ITEMS] = [3, 12];
/** A drawing has sheets only if they hold this much of it. Otherwise they are rooms or tables. */
const LEAST_SHARE = 0.15;
const MOST_CANDIDATES = 1500;

const sidesOf = ([left, bottom, right, top]: Bounds): number[] => [right - left, top - bottom].sort((a, b) => a - b);
const areaOf = ([left, bottom, right, top]: Bounds): number => (right - left) * (top - bottom);

/** Whether each side of `inner` lies from `least` to `most` shorter sides of `outer` within it. */
function liesIn(outer: Bounds, inner: Bounds, least = -0.01, most = Infinity): boolean {
  const short = Math.min(outer[2] - outer[0], outer[3] - outer[1]);
  return outer.every((side, i) => {
    const gap = (i < 2 ? inner[i] - side : side - inner[i]) / short;
    return gap >= least && gap <= most;
  });
}

function countIn(points: readonly number[], [left, bottom, right, top]: Bounds): number {
  let count = 0;
  for (let i = 0; i < points.length; i += 2)
    if (points[i] >= left && points[i] <= right && points[i + 1] >= bottom && points[i + 1] <= top) count++;
  return count;
}

/** With `onlyBorders`, the Scene holds nothing else, so that every outermost rectangle is one. */
export function findFrames(scene: Scene, onlyBorders: boolean): Frame[] {
  const found = survey(scene);
  const candidates = gridsOf(found.segments).flatMap((grid): Candidate[] => {
    const all = rectanglesIn(grid)
      .sort((a, b) => areaOf(b) - areaOf(a))
      .slice(0, MOST_CANDIDATES);
    const [items, texts] = [found.items, found.texts].map((points) =>
      grid.angle && all.length > 0 ? mapped(placement(0, 0, -grid.angle, 1), points) : points,
    );
    return all
      .filter(
        (window) =>
          onlyBorders ||
          ((isBorder(window, all, grid, texts) || isPlainBorder(window, all, grid, items, texts)) &&
            countIn(items, window) >= LEAST_ITEMS),
      )
      .map((window) => ({
        window,
        angle: grid.angle,
        box: boundsOf(mapped(placement(0, 0, grid.angle, 1), ringOf(window))),
        items: countIn(items, window),
      }));
  });
  const sheets = outermost(
    candidates.sort((a, b) => areaOf(b.window) - areaOf(a.window)),
    onlyBorders,
  );
  const held = sheets.reduce((sum, { items }) => sum + items, 0);
  if (!onlyBorders && held < (LEAST_SHARE * found.items.length) / 2) return [];
  return inReadingOrder(sheets).map(({ window, angle }, i) => ({
    name: `Frame${i + 1}`,
    window,
    rotation: (angle * 180) / Math.PI,
    paper: impliedPaper(...(sidesOf(window) as [number, number])),
  }));
}

/** A border has a paper's shape, holds text, and is double or has a title block. Little crosses it. */
function isBorder(window: Bounds, all: readonly Bounds[], grid: Grid, texts: readonly number[]): boolean {
  const [short, long] = sidesOf(window);
  if (long / short < SQUAREST || long / short > LONGEST || countIn(texts, window) < LEAST_TEXTS) return false;
  const inner = all.filter((other) => liesIn(window, other, 0.002, MARGIN));
  const isTitled = [window, ...inner.slice(0, 3)].some((border) => hasTitleBlock(border, grid, texts));
  const isUsual = long / short <= LONGEST_USUAL;
  return (isUsual ? isTitled || inner.length > 0 : isTitled && inner.length > 0) && crossings(window, grid) <= 8;
}

/** A single line counts only around much, with nothing across it, and in the very shape of paper or of its neighbour. */
function isPlainBorder(
  window: Bounds,
  all: readonly Bounds[],
  grid: Grid,
  items: readonly number[],
  texts: readonly number[],
): boolean {
  const [short, long] = sidesOf(window);
  if (long / short < SQUAREST || long / short > LONGEST_USUAL) return false;
  const isTwin = (other: Bounds): boolean =>
    !overlap(window, other) && Math.abs(areaOf(other) / areaOf(window) - 1) < 0.001;
  if (Math.abs(long / short / Math.SQRT2 - 1) > 0.03 && !all.some(isTwin)) return false;
  return (
    countIn(texts, window) >= 2 * LEAST_TEXTS &&
    countIn(items, window) >= 4 * LEAST_ITEMS &&
    crossings(window, grid) === 0
  );
}

/** Several lines that end on one side near a corner, with text among them. */
function hasTitleBlock(
  [left, bottom, right, top]: Bounds,
  { level, upright }: Grid,
  texts: readonly number[],
): boolean {
  const slack = 0.003 * (right - left);
  const ending = (rules: Grid['level'], low: number, high: number, start: number, end: number): number =>
    rules.filter(
      ([at, from, to]) =>
        at > low + slack &&
        at < high - slack &&
        from > start - slack &&
        to < end + slack &&
        (from < start + slack || to > end - slack) &&
        to - from < 0.7 * (end - start),
    ).length;
  const [x, y] = [0.3 * (right - left), 0.3 * (top - bottom)];
  const corners: Bounds[] = [
    [right - x, bottom, right, bottom + y],
    [left, bottom, left + x, bottom + y],
    [right - x, top - y, right, top],
  ];
  const hasRules = ([x0, y0, x1, y1]: Bounds): boolean =>
    ending(level, y0, y1, left, right) + ending(upright, x0, x1, bottom, top) >= 3;
  return corners.some((corner) => hasRules(corner) && countIn(texts, corner) >= LEAST_TEXTS);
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

/** Takes them largest first. A box around several sheets, which hold nearly all that it does, is no sheet itself. */
function outermost(candidates: readonly Candidate[], keepAll: boolean): Candidate[] {
  const sheets: Candidate[] = [];
  const tops = (list: readonly Candidate[]): Candidate[] =>
    list.filter(({ box }, i) => !list.slice(0, i).some((other) => liesIn(other.box, box)));
  for (const candidate of candidates) {
    if (sheets.some(({ box }) => liesIn(box, candidate.box))) continue;
    const within = keepAll
      ? []
      : tops(candidates.filter(({ box }) => liesIn(candidate.box, box) && areaOf(box) < areaOf(candidate.box) / 2));
    if (within.length < 2 || within.reduce((sum, { items }) => sum + items, 0) < 0.9 * candidate.items)
      sheets.push(candidate);
  }
  return sheets;
}

/** Row by row from the top. A row has all that reach above the middle of its highest. */
function inReadingOrder(sheets: readonly Candidate[]): Candidate[] {
  const rows: Candidate[][] = [];
  for (const sheet of [...sheets].sort((a, b) => b.box[3] - a.box[3])) {
    const first = rows.at(-1)?.[0].box;
    if (first && (sheet.box[3] > (first[1] + first[3]) / 2 || sheet.box[1] >= first[1] - 0.1 * (first[3] - first[1])))
      rows.at(-1)!.push(sheet);
    else rows.push([sheet]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.box[0] - b.box[0]));
}
