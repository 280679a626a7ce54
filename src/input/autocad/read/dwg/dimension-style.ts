/** DIMSTYLE, section 20.4.68 of the ODA specification. The variables have their names without the prefix DIM. */
import { R2000, R2007, R2010 } from '../../../../kernel/drawing/dwg-layout.js';
import { DEFAULT_DIMENSION_STYLE, type DimensionStyle } from '../../model/dimension.js';
import { Database } from '../groups/database.js';
import { setOldFit, setOldUnit, setVariable, type Variable, withOverrides } from '../groups/dimension-style.js';
import { type Mutable, packedColor } from '../traits.js';
import { extendedDataOf } from './extended-data.js';
import { DwgObject } from './object.js';

type BitCode = 'B' | 'RC' | 'BS' | 'BD' | 'TV' | 'text' | 'color' | 'name';
/** Reads some variables that follow each other and have one bit code. */
type ReadVariables = (code: BitCode, ...names: Variable[]) => void;

export function readDimensionStyle(from: DwgObject, name: string, database: Database): DimensionStyle {
  const style = { ...DEFAULT_DIMENSION_STYLE, name };
  const valueOf = (code: BitCode): number | string => {
    if (code === 'color') return packedColor(from.CMC()) ?? 0;
    if (code === 'name') return database.nameOf(from.reference());
    return code === 'B' ? Number(from.B()) : from[code]();
  };
  const read: ReadVariables = (code, ...names) =>
    names.forEach((variable) => setVariable(style, variable, valueOf(code)));
  if (from.version < R2000) readOldVariables(from, style, read);
  else readVariables(from, read);
  return withOverrides(
    style,
    extendedDataOf(from, (handle) => database.nameOf(handle)),
    database,
  );
}

function readOldVariables(from: DwgObject, style: Mutable<DimensionStyle>, read: ReadVariables): void {
  read('B', 'tol', 'lim', 'tih', 'toh', 'se1', 'se2', 'alt', 'tofl', 'sah', 'tix', 'soxd');
  read('RC', 'altd', 'zin');
  read('B', 'sd1', 'sd2');
  read('RC', 'tolj', 'just');
  setOldFit(style, from.RC());
  read('B', 'upt');
  read('RC', 'tzin', 'altz', 'alttz', 'tad');
  setOldUnit(style, from.BS());
  read('BS', 'aunit', 'dec', 'tdec', 'altu', 'alttd');
  read('BD', 'scale', 'asz', 'exo', 'dli', 'exe', 'rnd', 'dle', 'tp', 'tm');
  read('BD', 'txt', 'cen', 'tsz', 'altf', 'lfac', 'tvp', 'tfac', 'gap');
  read('text', 'post', 'apost');
  read('TV', 'blk', 'blk1', 'blk2');
  read('color', 'clrd', 'clre', 'clrt');
  read('name', 'txsty');
}

function readVariables(from: DwgObject, read: ReadVariables): void {
  const isRecent = from.version >= R2007;
  read('text', 'post', 'apost');
  read('BD', 'scale', 'asz', 'exo', 'dli', 'exe', 'rnd', 'dle', 'tp', 'tm');
  if (isRecent) {
    read('BD', 'fxl', 'jogang');
    read('BS', 'tfill');
    read('color', 'tfillclr');
  }
  read('B', 'tol', 'lim', 'tih', 'toh', 'se1', 'se2');
  read('BS', 'tad', 'zin', 'azin');
  if (isRecent) read('BS', 'arcsym');
  read('BD', 'txt', 'cen', 'tsz', 'altf', 'lfac', 'tvp', 'tfac', 'gap', 'altrnd');
  read('B', 'alt');
  read('BS', 'altd');
  read('B', 'tofl', 'sah', 'tix', 'soxd');
  read('color', 'clrd', 'clre', 'clrt');
  read('BS', 'adec', 'dec', 'tdec', 'altu', 'alttd', 'aunit', 'frac', 'lunit', 'dsep', 'tmove', 'just');
  read('B', 'sd1', 'sd2');
  read('BS', 'tolj', 'tzin', 'altz', 'alttz');
  read('B', 'upt');
  read('BS', 'atfit');
  if (isRecent) read('B', 'fxlon');
  if (from.version >= R2010) {
    read('B', 'txtdirection');
    // The factors and the suffixes of two kinds of sub-unit.
    for (let i = 0; i < 2; i++) {
      from.BD();
      from.skipTV();
    }
  }
  read('BS', 'lwd', 'lwe');
  read('name', 'txsty', 'ldrblk', 'blk', 'blk1', 'blk2');
  if (isRecent) read('name', 'ltype', 'ltex1', 'ltex2');
}
