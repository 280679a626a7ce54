/** The long straight lines of a Scene, and the places of all that it draws. */
import { IDENTITY, type Matrix, matrixAt, multiply } from '../../base/geometry/matrix.js';
import * as layout from '../../scene/layout.js';
import type { Scene } from '../../scene/scene.js';
import { checkItemCount } from './search-limits.js';

export interface Survey {
  /** x0, y0, x1, y1 for each. */
  readonly segments: number[];
  /** x, y of the start of each item, and of each that is text. */
  readonly items: number[];
  readonly texts: number[];
  /** The height of the capitals of the smallest text. */
  leastTextHeight: number;
}

const STEP_LENGTHS = {
  [layout.MOVE_TO]: 3,
  [layout.LINE_TO]: 3,
  [layout.ARC_TO]: 8,
  [layout.CUBIC_TO]: 7,
  [layout.CLOSE]: 1,
};

export function survey({ data, items, groups }: Scene): Survey {
  const found: Survey = { segments: [], items: [], texts: [], leastTextHeight: Infinity };
  let visited = 0;
  const put = (list: number[], m: Matrix, at: number): void =>
    void list.push(m[0] * data[at] + m[2] * data[at + 1] + m[4], m[1] * data[at] + m[3] * data[at + 1] + m[5]);
  const segment = (matrix: Matrix, from: number, to: number): void => {
    put(found.segments, matrix, from);
    put(found.segments, matrix, to);
    checkItemCount(found.segments.length / 4);
  };
  const text = (matrix: Matrix, start: number): void => {
    put(found.texts, matrix, start + 4);
    put(found.items, matrix, start + 4);
    const [, , upX, upY] = multiply(matrix, matrixAt(data, start));
    found.leastTextHeight = Math.min(found.leastTextHeight, Math.hypot(upX, upY) || Infinity);
  };
  const path = (matrix: Matrix, start: number, end: number): void => {
    for (let [at, first, pen] = [start, start + 1, start + 1]; at < end && data[at] !== layout.NURBS;) {
      const operator = data[at] as keyof typeof STEP_LENGTHS;
      at += STEP_LENGTHS[operator];
      if (operator === layout.MOVE_TO) first = at - 2;
      const next = operator === layout.CLOSE ? first : at - 2;
      if (operator === layout.LINE_TO || operator === layout.CLOSE) segment(matrix, pen, next);
      pen = next;
    }
  };
  const visit = (group: number, matrix: Matrix): void => {
    for (let item = groups[2 * group]; item < groups[2 * group + 1]; item++) {
      checkItemCount(++visited);
      const at = item * layout.ITEM_WORDS;
      const [kind, start, end] = [items[at] & layout.KIND_MASK, items[at + 2], items[at + 3]];
      if (kind === layout.INSTANCE) visit(items[at + 1], multiply(matrix, matrixAt(data, start)));
      else if (kind === layout.GLYPHS) text(matrix, start);
      else if (kind === layout.LINE || kind === layout.STROKE)
        put(found.items, matrix, start + Number(kind === layout.STROKE));
      if (kind === layout.LINE) segment(matrix, start, start + 2);
      if (kind === layout.STROKE) path(matrix, start, end);
      if (kind !== layout.RIBBON) continue;
      const inner = multiply(matrix, matrixAt(data, start));
      for (let vertex = start + 6; vertex < end; vertex += 5) {
        const isLast = vertex + 5 >= end;
        if (data[vertex + 2] === 0 && (!isLast || items[at] & layout.CLOSED))
          segment(inner, vertex, isLast ? start + 6 : vertex + 5);
      }
    }
  };
  visit(groups.length / 2 - 1, IDENTITY);
  return found;
}
