/** Finds the borders of the sheets that lie side by side in a model. */
import { areaOfBox, type Bounds } from '../../base/geometry/bounds.js';
import { placement } from '../../base/geometry/matrix.js';
import { boundsOf, mapped, ringOf } from '../../base/geometry/polygon.js';
import type { Scene } from '../../scene/scene.js';
import { countIn, isBorder, isPlainBorder, LEAST_ITEMS, liesIn, sidesOf } from './borders.js';
import { impliedPaper } from './implied-paper.js';
import { gridsOf, rectanglesIn } from './rectangles.js';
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

/** A drawing has sheets only if they hold this much of it. Otherwise they are rooms or tables. */
const LEAST_SHARE = 0.15;
const MOST_CANDIDATES = 1500;

/** With `onlyBorders`, the Scene holds nothing else, so that every outermost rectangle is one. */
export function findFrames(scene: Scene, onlyBorders: boolean): Frame[] {
  const found = survey(scene);
  const candidates = gridsOf(found.segments).flatMap((grid): Candidate[] => {
    const all = rectanglesIn(grid)
      .sort((a, b) => areaOfBox(b) - areaOfBox(a))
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
    candidates.sort((a, b) => areaOfBox(b.window) - areaOfBox(a.window)),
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

/** Takes them largest first. A box around several sheets, which hold nearly all that it does, is no sheet itself. */
function outermost(candidates: readonly Candidate[], keepAll: boolean): Candidate[] {
  const sheets: Candidate[] = [];
  const tops = (list: readonly Candidate[]): Candidate[] =>
    list.filter(({ box }, i) => !list.slice(0, i).some((other) => liesIn(other.box, box)));
  for (const candidate of candidates) {
    if (sheets.some(({ box }) => liesIn(box, candidate.box))) continue;
    const within = keepAll
      ? []
      : tops(
          candidates.filter(({ box }) => liesIn(candidate.box, box) && areaOfBox(box) < areaOfBox(candidate.box) / 2),
        );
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
