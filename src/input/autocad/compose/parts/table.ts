/** A table that came without its picture: the grid, and each cell's text or block. */
import { DamageError } from '../../../../base/damage.js';
import type { Vec2 } from '../../../../base/geometry/vector.js';
import type { Entity, TableEntity } from '../../model/entities.js';
import { partTraits } from '../../model/part-traits.js';
import type { TableGrid } from '../../model/table.js';
import { objectAxes } from '../projection.js';
import { label, Parts } from './parts.js';
import { inFrame } from './plane.js';

function runningSums(lengths: readonly number[], sign: number): number[] {
  let sum = 0;
  return [0, ...lengths.map((length) => (sum += sign * length))];
}

export function tableParts(
  table: TableEntity,
  { rowHeights, columnWidths, margins, upwards, cells }: TableGrid,
): Entity[] {
  const [rows, columns] = [rowHeights.length, columnWidths.length];
  if (rows * columns === 0 || cells.length < rows * columns) throw new DamageError('the table lacks cells');
  const parts = new Parts(table, objectAxes(table.normal).z, table.position);
  const [xs, ys] = [runningSums(columnWidths, 1), runningSums(rowHeights, upwards ? 1 : -1)];
  const turned = (angle: number): Vec2 => ({
    x: Math.cos(table.rotation + angle),
    y: Math.sin(table.rotation + angle),
  });
  const at = (x: number, y: number): Vec2 => inFrame(parts.flat(table.position), turned(0), x, y);
  const borders: [Vec2, Vec2][] = [
    [at(0, 0), at(xs[columns], 0)],
    [at(0, 0), at(0, ys[rows])],
  ];
  const merged = new Uint8Array(rows * columns);
  for (let index = 0; index < merged.length; index++) {
    if (merged[index]) continue;
    const [cell, row, column] = [cells[index], Math.floor(index / columns), index % columns];
    const endOf = (start: number, span: number, count: number): number =>
      Math.min(count, start + Math.max(1, Math.floor(span)));
    const [endRow, endColumn] = [endOf(row, cell.rowSpan, rows), endOf(column, cell.columnSpan, columns)];
    for (let other = row; other < endRow; other++)
      merged.fill(1, other * columns + column, other * columns + endColumn);
    const [left, right, near, far] = [xs[column], xs[endColumn], ys[row], ys[endRow]];
    borders.push([at(left, far), at(right, far)], [at(right, near), at(right, far)]);
    if (cell.fill !== undefined)
      parts.solid(
        partTraits(table, { color: cell.fill }),
        at(left, near),
        at(right, near),
        at(right, far),
        at(left, far),
      );

    const [width, height] = [right - left - 2 * margins[0], Math.abs(far - near) - 2 * margins[1]];
    const alignment = cell.block ? 5 : cell.alignment;
    const anchor = at(
      left + margins[0] + (width * ((alignment - 1) % 3)) / 2,
      Math.max(near, far) - margins[1] - (height * Math.floor((alignment - 1) / 3)) / 2,
    );
    const traits = partTraits(table, { color: cell.color });
    const body = {
      ...label(cell.text, cell.style, cell.height),
      attachment: alignment,
      width: cell.rotation ? 0 : width,
    };
    if (cell.block) parts.insert(traits, cell.block, anchor, table.rotation + cell.rotation, cell.blockScale);
    else if (cell.text) parts.text(traits, body, anchor, turned(cell.rotation));
  }
  const traits = partTraits(table);
  for (const [from, to] of borders) parts.line(traits, from, to);
  return parts.entities;
}
