/** The cells of an ACAD_TABLE, with what its TABLESTYLE says of the rest. */
import { COLOR_BY_BLOCK } from '../../../../scene/aci.js';
import type { TableCell, TableGrid } from '../../model/table.js';
import type { Database } from './database.js';
import { type Groups, NO_GROUPS } from './groups.js';

const BLOCK_CELL = 2;
const MIDDLE_CENTER = 5;
/** AutoCAD's standard style has margins of a third of the text height, and a row of one line is twice that height. */
const [MARGIN_IN_ROWS, TEXT_IN_ROWS] = [1 / 6, 1 / 2];

export function readTableGrid(table: Groups, database: Database): TableGrid {
  const head = table.before(171);
  const [rowHeights, columnWidths] = [head.numbers(141), head.numbers(142)];
  const style = database.find(head.handle(342)) ?? NO_GROUPS;
  const general = style.before(7);
  const [data = NO_GROUPS, title = data, header = data] = style.split(7);
  const [hidesTitle, hidesHeader] = [general.numbers(280).at(-1), general.number(281)];
  const leading = [...(hidesTitle ? [] : [title]), ...(hidesHeader ? [] : [header])];
  const lowest = rowHeights.reduce((least, height) => Math.min(least, height), Infinity);

  const readCell = (cell: Groups, index: number): TableCell => {
    const row = leading[Math.floor(index / columnWidths.length)] ?? data;
    const either = (code: number, fallback: number): number => cell.number(code, row.number(code, fallback));
    // Since R2007 the text as it is shown [302] follows the value. Long text comes in chunks before either.
    const [chunk, last] = cell.has(302) ? [303, 302] : [2, 1];
    return {
      columnSpan: cell.number(175, 1),
      rowSpan: cell.number(176, 1),
      text: cell.pairs.joined([...cell.findAll(chunk), ...cell.findAll(last).slice(0, 1)]),
      style: cell.string(7, row.string(7)),
      height: cell.before(301).number(140, row.number(140, lowest * TEXT_IN_ROWS)),
      alignment: either(170, MIDDLE_CENTER),
      rotation: cell.number(145),
      color: cell.number(64, row.number(62, COLOR_BY_BLOCK)),
      fill: either(283, Number(cell.has(63))) ? either(63, COLOR_BY_BLOCK) : undefined,
      block: cell.number(171) === BLOCK_CELL ? database.nameOf(cell.handle(340)) : '',
      blockScale: cell.number(144, 1),
    };
  };
  const margin = (code: number): number => head.number(code, general.number(code, lowest * MARGIN_IN_ROWS));
  return {
    rowHeights,
    columnWidths,
    margins: [margin(40), margin(41)],
    upwards: general.flag(70),
    cells: table.split(171).map(readCell),
  };
}
