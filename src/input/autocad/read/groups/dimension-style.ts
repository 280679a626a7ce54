/** Dimension variables, from a DIMSTYLE record, from an entity's overrides or from the header. */
import { DEFAULT_DIMENSION_STYLE, type DimensionStyle } from '../../model/dimension.js';
import type { Mutable } from '../traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import type { Pairs } from './pairs.js';

export type Variable = keyof DimensionStyle;

/** Each run of consecutive group codes, from its first. */
const RUNS: readonly (readonly [number, ...Variable[]])[] = [
  [3, 'post', 'apost', 'blk', 'blk1', 'blk2'],
  [40, 'scale', 'asz', 'exo', 'dli', 'exe', 'rnd', 'dle', 'tp', 'tm', 'fxl', 'jogang'],
  [69, 'tfill', 'tfillclr', 'tol', 'lim', 'tih', 'toh', 'se1', 'se2', 'tad', 'zin', 'azin'],
  [90, 'arcsym'],
  [140, 'txt', 'cen', 'tsz', 'altf', 'lfac', 'tvp', 'tfac', 'gap', 'altrnd'],
  [170, 'alt', 'altd', 'tofl', 'sah', 'tix', 'soxd', 'clrd', 'clre', 'clrt', 'adec'],
  [271, 'dec', 'tdec', 'altu', 'alttd', 'aunit', 'frac', 'lunit', 'dsep', 'tmove', 'just', 'sd1', 'sd2', 'tolj'],
  [284, 'tzin', 'altz', 'alttz'],
  [288, 'upt', 'atfit', 'fxlon'],
  [294, 'txtdirection', 'txtdirection'],
  [340, 'txsty', 'ldrblk', 'blk', 'blk1', 'blk2', 'ltype', 'ltex1', 'ltex2'],
  [371, 'lwd', 'lwe'],
];
const VARIABLES = new Map(RUNS.flatMap(([first, ...names]) => names.map((name, i) => [first + i, name] as const)));

/** Until R14, each of these held what two later variables do. */
const DIMUNIT = 270;
const DIMFIT = 287;

/** Variables that are newer than their record's layout are kept as extended data. */
const LATER_VARIABLES: readonly (readonly [application: string, code: number])[] = [
  ['ACAD_DSTYLE_DIM_LINETYPE', 345],
  ['ACAD_DSTYLE_DIM_EXT1_LINETYPE', 346],
  ['ACAD_DSTYLE_DIM_EXT2_LINETYPE', 347],
  ['ACAD_DSTYLE_DIMEXT_LENGTH', 49],
  ['ACAD_DSTYLE_DIMEXT_ENABLED', 290],
  ['ACAD_DSTYLE_DIMTEXT_FILL', 69],
];

/** Until R12, dimensions had no units of their own, but took the drawing's. */
function baseStyle(database: Database): Mutable<DimensionStyle> {
  const style = { ...DEFAULT_DIMENSION_STYLE };
  if (database.variable('$DIMDEC').has(70)) return style;
  style.lunit = database.variable('$LUNITS').number(70, style.lunit);
  style.dec = style.tdec = database.variable('$LUPREC').number(70, style.dec);
  style.aunit = database.variable('$AUNITS').number(70, style.aunit);
  style.adec = database.variable('$AUPREC').number(70, style.adec);
  return style;
}

export function readDimensionStyle(record: Groups, database: Database): DimensionStyle {
  const style = { ...baseStyle(database), name: record.string(2) };
  const { pairs, end } = record.before(1001);
  // The first [70] holds the record's flags, and only a later one the fill colour.
  const flags = record.find(70);
  for (let i = record.start; i < end; i++) if (i !== flags) assign(style, pairs.codes[i], pairs, i, database);
  return withOverrides(style, record, database);
}

/** The style as an entity's extended data changes it. */
export function withOverrides(base: DimensionStyle, entity: Groups, database: Database): DimensionStyle {
  let style: Mutable<DimensionStyle> | undefined;
  const list = entity.extendedData('ACAD')?.after(1000, 'DSTYLE');
  if (list) {
    const { pairs } = list;
    style = { ...base };
    for (let i = list.start + 1; i + 1 < list.end && pairs.codes[i] === 1070; i += 2) {
      assign(style, pairs.values[i], pairs, i + 1, database);
    }
  }
  for (const [application, code] of LATER_VARIABLES) {
    const data = entity.extendedData(application);
    if (data && data.start + 1 < data.end) assign((style ??= { ...base }), code, data.pairs, data.start + 1, database);
  }
  return style ?? base;
}

export function headerDimensionStyle(database: Database): DimensionStyle {
  const style = baseStyle(database);
  for (const name of Object.keys(style) as Variable[]) {
    const { pairs, start, end } = database.variable(`$DIM${name.toUpperCase()}`);
    if (start < end) setVariable(style, name, pairs.codes[start] < 10 ? pairs.string(start) : pairs.values[start]);
  }
  return style;
}

function assign(style: Mutable<DimensionStyle>, code: number, pairs: Pairs, index: number, database: Database): void {
  const name = VARIABLES.get(code);
  const value = pairs.values[index];
  if (name && code < 10) setVariable(style, name, pairs.string(index));
  else if (name && code >= 340 && code < 350) setVariable(style, name, database.nameOf(pairs.handle(index)));
  else if (name) setVariable(style, name, value);
  else if (code === DIMUNIT) setOldUnit(style, value);
  else if (code === DIMFIT) setOldFit(style, value);
}

/** DIMUNIT. 4 and 5 are architectural and fractional with stacked fractions, 6 and 7 the same without. */
export function setOldUnit(style: Mutable<DimensionStyle>, unit: number): void {
  style.lunit = unit > 5 ? unit - 2 : unit;
  if (unit === 6 || unit === 7) style.frac = 2;
}

/** DIMFIT. */
export function setOldFit(style: Mutable<DimensionStyle>, fit: number): void {
  style.atfit = Math.min(fit, 3);
  style.tmove = Math.max(fit - 3, 0);
}

/** Ignores a value of the wrong type. */
export function setVariable(style: Record<Variable, string | number>, name: Variable, value: string | number): void {
  if (typeof value === typeof style[name] && !Number.isNaN(value)) style[name] = value;
}
