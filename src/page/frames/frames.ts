/** Finds the borders of the sheets that lie side by side in a model. */
import { areaOfBox, type Bounds, overlap } from '../../base/geometry/bounds.js';
import { placement } from '../../base/geometry/matrix.js';
import { boundsOf, mapped, ringOf } from '../../base/geometry/polygon.js';
import type { Scene } from '../../scene/scene.js';
import {
  countIn,
  hasShapeOfPaper,
  isBorder,
  isPlainBorder,
  LEAST_ITEMS,
  LEAST_TEXTS,
  liesIn,
  sidesOf,
} from './borders.js';
import { BoxIndex, grown } from './box-index.js';
import { impliedPaper } from './implied-paper.js';
import { type Grid, GridIndex, gridsOf } from './rectangles.js';
import { Budget, checkFrameCount } from './search-limits.js';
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

/** Gives x and y of the points that lie in a box, or near it. The box and the points are along axes turned by `angle`. */
type PointSearch = (window: Bounds, angle: number) => number[];

/** Where the items and the texts of a model start. */
interface Content {
  readonly items: PointSearch;
  readonly texts: PointSearch;
}

/** A drawing has sheets only if they hold this much of it. Otherwise they are rooms or tables. */
const LEAST_SHARE = 0.15;
/** In heights of the smallest text. No side of a border, and no line of its title block that matters, is shorter. */
const SHORTEST_LINE = 8;

/** With `onlyBorders`, the Scene holds nothing else, so that every outermost rectangle is one. */
export function findFrames(scene: Scene, onlyBorders: boolean): Frame[] {
  const found = survey(scene);
  if (!onlyBorders && found.texts.length < 2 * LEAST_TEXTS) return [];
  const budget = new Budget();
  const content = { items: pointsIn(found.items, budget), texts: pointsIn(found.texts, budget) };
  const candidates = gridsOf(found.segments, onlyBorders ? 0 : SHORTEST_LINE * found.leastTextHeight).flatMap((grid) =>
    candidatesIn(grid, onlyBorders ? undefined : content, budget),
  );
  const sheets = outermost(
    candidates.sort((a, b) => areaOfBox(b.window) - areaOfBox(a.window)),
    onlyBorders,
    budget,
  );
  const held = sheets.reduce((sum, { items }) => sum + items, 0);
  if (!onlyBorders && held < (LEAST_SHARE * found.items.length) / 2) return [];
  checkFrameCount(sheets.length);
  return inReadingOrder(sheets).map(({ window, angle }, i) => ({
    name: `Frame${i + 1}`,
    window,
    rotation: (angle * 180) / Math.PI,
    paper: impliedPaper(...(sidesOf(window) as [number, number])),
  }));
}

/** The box along the Scene's own axes around a window along turned ones. */
function boxAround(window: Bounds, angle: number): Bounds {
  return boundsOf(mapped(placement(0, 0, angle, 1), ringOf(window)));
}

/** The points are indexed only when they are first searched, since most drawings have no candidate. */
function pointsIn(points: readonly number[], budget: Budget): PointSearch {
  let index: BoxIndex | undefined;
  const boxOf = (i: number): Bounds => [points[2 * i], points[2 * i + 1], points[2 * i], points[2 * i + 1]];
  return (window, angle) => {
    index ??= new BoxIndex(points.length / 2, boxOf, budget);
    const near: number[] = [];
    for (const i of index.search(boxAround(window, angle))) near.push(points[2 * i], points[2 * i + 1]);
    return angle ? mapped(placement(0, 0, -angle, 1), near) : near;
  };
}

/** The rectangles of a grid that look like borders around this content. Without content, that is all of them. */
function candidatesIn(grid: Grid, content: Content | undefined, budget: Budget): Candidate[] {
  const { angle } = grid;
  const lines = new GridIndex(grid, budget);
  const all = lines.rectangles().sort((a, b) => areaOfBox(b) - areaOfBox(a));
  if (!content) return all.map((window) => ({ window, angle, box: boxAround(window, angle), items: 0 }));
  const rectangles = new BoxIndex(all.length, (i) => all[i], budget);
  return all.flatMap((window, i): Candidate[] => {
    if (!hasShapeOfPaper(window)) return [];
    const near = grown(window, 0.01 * sidesOf(window)[1]);
    const texts = content.texts(near, angle);
    if (countIn(texts, window) < LEAST_TEXTS) return [];
    const items = content.items(near, angle);
    const count = countIn(items, window);
    if (count < LEAST_ITEMS) return [];
    const others = rectangles
      .search(window)
      .sort((a, b) => a - b)
      .map((other) => all[other]);
    const rules = lines.within(near);
    const isSheet =
      isBorder(window, others, rules, texts) || isPlainBorder(window, () => hasTwin(all, i), rules, items, texts);
    return isSheet ? [{ window, angle, box: boxAround(window, angle), items: count }] : [];
  });
}

/** Whether a rectangle of the same area lies apart from this one. They are sorted by area. */
function hasTwin(all: readonly Bounds[], index: number): boolean {
  const area = areaOfBox(all[index]);
  for (const step of [-1, 1]) {
    for (let i = index + step; all[i] && Math.abs(areaOfBox(all[i]) / area - 1) < 0.001; i += step)
      if (!overlap(all[index], all[i])) return true;
  }
  return false;
}

/** Takes them largest first. A box around several sheets, which hold nearly all that it does, is no sheet itself. */
function outermost(candidates: readonly Candidate[], keepAll: boolean, budget: Budget): Candidate[] {
  const index = new BoxIndex(candidates.length, (i) => candidates[i].box, budget);
  const liesInOneOf = (others: ReadonlySet<number>, i: number): boolean =>
    index
      .search(candidates[i].box)
      .some((other) => other < i && others.has(other) && liesIn(candidates[other].box, candidates[i].box));
  const sheets = new Set<number>();
  candidates.forEach(({ box, items }, i) => {
    if (liesInOneOf(sheets, i)) return;
    const within = new Set(
      (keepAll ? [] : index.search(box)).filter(
        (other) => liesIn(box, candidates[other].box) && areaOfBox(candidates[other].box) < areaOfBox(box) / 2,
      ),
    );
    const tops = [...within].filter((other) => !liesInOneOf(within, other));
    if (tops.length < 2 || tops.reduce((sum, other) => sum + candidates[other].items, 0) < 0.9 * items) sheets.add(i);
  });
  return [...sheets].map((i) => candidates[i]);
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
