/** The cells of an ACAD_TABLE, with what its TABLESTYLE says of the rest. */
import { type Color, COLOR_BY_BLOCK } from '../../../../scene/aci.js';
import type { TableCell, TableGrid } from '../../model/table.js';
import type { Database } from './database.js';
import { type Groups, NO_GROUPS } from './groups.js';

const BLOCK_CELL = 2;
const MIDDLE_CENTER = 5;
/** AutoCAD's standard style has margins of a third of the text height, and a row of one line is twice that height. */
const [MARGIN_IN_ROWS, TEXT_IN_ROWS] = [1 / 6, 1 / 2];
/**
 * For each property that a table can override for a kind of row: its group code in the table, and the flag [93] that
 * says that the title has it. The next two bits are for the header and the data.
 */
const ROW_OVERRIDES = new Map([
  [64, 0x20],
  [283, 0x100],
  [63, 0x800],
  [170, 0x4000],
  [7, 0x20000],
  [140, 0x100000],
]);

/** What the cells of a title, a header or a data row have unless they say otherwise. */
interface RowStyle {
  readonly textStyle: string;
  /** Undefined if the table has no style. */
  readonly height: number | undefined;
  readonly alignment: number;
  readonly color: Color;
  readonly isFilled: boolean | undefined;
  readonly fill: Color;
}

/** `kind` is 0 for the title, 1 for the header and 2 for the data. `head` is what the table has before its cells. */
function readRowStyle(kind: number, style: Groups, head: Groups): RowStyle {
  const overridden = (code: number): Groups => {
    const flagged = [0, 1, 2].filter((other) => head.flag(93, ROW_OVERRIDES.get(code)! << other));
    return head.split(code)[flagged.indexOf(kind)] ?? NO_GROUPS;
  };
  const source = (code: number): Groups => (overridden(code).has(code) ? overridden(code) : style);
  return {
    textStyle: source(7).string(7),
    height: source(140).has(140) ? source(140).number(140) : undefined,
    alignment: source(170).number(170, MIDDLE_CENTER),
    color: overridden(64).number(64, style.number(62, COLOR_BY_BLOCK)),
    isFilled: source(283).has(283) ? source(283).flag(283) : undefined,
    fill: source(63).number(63, COLOR_BY_BLOCK),
  };
}

export function readTableGrid(entity: Groups, database: Database): TableGrid {
  // The block reference that it derives from uses some of the same codes.
  const table = entity.subclass('AcDbTable') ?? entity;
  const head = table.before(171);
  const [rowHeights, columnWidths] = [head.numbers(141), head.numbers(142)];
  const style = database.find(head.handle(342)) ?? NO_GROUPS;
  const general = style.before(7);
  const [dataStyle = NO_GROUPS, titleStyle = dataStyle, headerStyle = dataStyle] = style.split(7);
  const [title, header, data] = [titleStyle, headerStyle, dataStyle].map((row, kind) => readRowStyle(kind, row, head));
  // A 280 before the number of rows [91] is a version number, and so is the first of two in the style.
  const hidesTitle = table.from(91).number(280, general.numbers(280).at(-1));
  const hidesHeader = table.number(281, general.number(281));
  const leading = [...(hidesTitle ? [] : [title]), ...(hidesHeader ? [] : [header])];
  const lowest = rowHeights.reduce((least, height) => Math.min(least, height), Infinity);

  const readCell = (cell: Groups, index: number): TableCell => {
    const row = leading[Math.floor(index / columnWidths.length)] ?? data;
    // Since R2007 the text as it is shown [302] follows the value. Long text comes in chunks before either.
    const [chunk, last] = cell.has(302) ? [303, 302] : [2, 1];
    return {
      columnSpan: cell.number(175, 1),
      rowSpan: cell.number(176, 1),
      text: cell.pairs.joined([...cell.findAll(chunk), ...cell.findAll(last).slice(0, 1)]),
      style: cell.string(7, row.textStyle),
      height: cell.before(301).number(140, row.height ?? lowest * TEXT_IN_ROWS),
      alignment: cell.number(170, row.alignment),
      rotation: cell.number(145),
      color: cell.number(64, row.color),
      fill: cell.number(283, Number(row.isFilled ?? cell.has(63))) ? cell.number(63, row.fill) : undefined,
      block: cell.number(171) === BLOCK_CELL ? database.nameOf(cell.handle(340)) : '',
      blockScale: cell.number(144, 1),
    };
  };
  const margin = (code: number): number => table.number(code, general.number(code, lowest * MARGIN_IN_ROWS));
  return {
    rowHeights,
    columnWidths,
    margins: [margin(40), margin(41)],
    upwards: table.number(70, general.number(70)) !== 0,
    cells: table.split(171).map(readCell),
  };
}
