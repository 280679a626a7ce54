/** Stacks lines into columns. Lengths are in drawing units, and depths run down from the top of a column. */
import type { MTextBody } from '../body.js';
import type { Line } from './lines.js';

export interface Row {
  readonly line: Line;
  /** Of its tallest capital or stack. */
  readonly height: number;
  /** Of its lowest baseline. */
  readonly depth: number;
}

/** From a baseline to the capitals below it, in capital heights. */
const LEADING = 2 / 3;

export function flowColumns(lines: readonly Line[], body: MTextBody, textHeight: number): Row[][] {
  const flow = body.columns && !body.columns.linked ? body.columns : undefined;
  const count = !flow ? 1 : flow.dynamic && flow.autoHeight ? Infinity : flow.count;
  const columns: Row[][] = [[]];
  let above: Row | undefined;
  for (const line of lines) {
    const { letterHeight, height, room } = heightsOf(line);
    let depth = room;
    if (above) {
      // A paragraph's spacing lies below each of its lines.
      const { spacing, spaceAfter } = above.line.paragraph.format;
      const exact = spacing?.exact ?? body.exactLineSpacing;
      const pitch = exact ? (1 + LEADING) * textHeight : room + LEADING * letterHeight;
      depth = above.depth + pitch * (spacing?.factor ?? body.lineSpacing);
      if (line.isFirst) depth += spaceAfter + line.paragraph.format.spaceBefore;

      const limit = (flow?.dynamic && !flow.autoHeight ? flow.heights[columns.length - 1] : flow?.height) || Infinity;
      const broken = line.isFirst && above.line.paragraph.endsColumn;
      if (columns.length < count && (broken || depth > Math.abs(limit) * (1 + 1e-6))) {
        columns.push([]);
        depth = room;
      }
    }
    columns[columns.length - 1].push((above = { line, height, depth }));
  }
  return columns;
}

/** `room` is from the lowest baseline to the top of the capitals, or of any ink that rises above them. */
function heightsOf({ atoms, paragraph }: Line): { letterHeight: number; height: number; room: number } {
  let letterHeight = 0;
  let height = 0;
  for (const atom of atoms) {
    letterHeight = Math.max(letterHeight, atom.item.format.height);
    height = Math.max(height, Math.min(atom.height, atom.room));
  }
  if (height === 0) height = letterHeight = paragraph.height;
  let room = height;
  for (const atom of atoms) room = Math.max(room, atom.item.format.lift * (height - atom.height) + atom.room);
  return { letterHeight, height, room };
}
