/** Reading order: rows from the top, each from the left. */
import { type Matrix, multiply } from '../base/geometry/matrix.js';
import { boundsOf, mapped } from '../base/geometry/polygon.js';
import { heightOf, matrixOf } from './item.js';
import { cornersOf } from './rectangle.js';
import type { PlacedText } from './walk.js';

/** The cosine of the steepest baseline that still counts as level. */
const LEVEL = Math.cos(Math.PI / 12);
const SIDEWAYS = [
  [0, 1],
  [0, -1],
];
const MOST = 0.75;

/** The band that a text's first line takes. */
interface Line {
  readonly placedText: PlacedText;
  readonly left: number;
  readonly middle: number;
  readonly height: number;
}

export function inReadingOrder(placedTexts: readonly PlacedText[]): PlacedText[] {
  const upright = uprightOf(placedTexts);
  const lines = placedTexts.map((placedText) => lineOf(placedText, upright)).sort((a, b) => b.middle - a.middle);
  const rows: Line[][] = [];
  // A row goes by its smallest text, so that a tall one does not merge the rows beside it.
  let guide: Line | undefined;
  for (const line of lines) {
    // The middle of the smaller of the two lies within the band of the larger.
    if (guide && guide.middle - line.middle < Math.max(guide.height, line.height) / 2) {
      rows[rows.length - 1].push(line);
      if (line.height < guide.height) guide = line;
    } else rows.push([(guide = line)]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.left - b.left).map(({ placedText }) => placedText));
}

/** Plots often lie on their side. If most of the text does, it is read with the sheet turned. */
function uprightOf(placedTexts: readonly PlacedText[]): Matrix {
  const isMost = ([cos, sin]: readonly number[]): boolean =>
    placedTexts.filter(({ rectangle }) => rectangle.cos * cos + rectangle.sin * sin >= LEVEL).length >
    MOST * placedTexts.length;
  const [cos, sin] = SIDEWAYS.find(isMost) ?? [1, 0];
  return [cos, -sin, sin, cos, 0, 0];
}

/** A text that is not level counts at its position, which no font changes. */
function lineOf(placedText: PlacedText, upright: Matrix): Line {
  const { rectangle, matrix, leaf } = placedText;
  const frame = multiply(upright, matrixOf(placedText));
  const [a, b, , d, x, y] = frame;
  const height = heightOf(frame);
  if (!(d > 0 && Math.abs(a) >= LEVEL * Math.hypot(a, b))) return { placedText, left: x, middle: y, height };
  const [left] = boundsOf(mapped(upright, cornersOf(rectangle)));
  return { placedText, left, middle: mapped(multiply(upright, matrix), leaf.lead)[1] + height / 2, height };
}
