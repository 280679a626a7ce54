/** The objects outside the tables that bear on the picture, as groups. */
import { R14, R2000, R2004, R2007, R2010, R2018 } from '../../../../kernel/drawing/dwg-layout.js';
import { copyXrecord, extendedDataOf } from './extended-data.js';
import { copyLeaderContext } from './multileader.js';
import type { DwgObject } from './object.js';
import { readEntryName } from './tables.js';
import { Transcript } from './transcript.js';

type Out = Transcript<DwgObject>;

function copyDictionary(out: Out): void {
  const count = out.from.BL();
  out.since(R2000, 'BS');
  out.since(R14, 'RC');
  out.repeat(count, 'TV 3, H 350');
}

function copyLayout(out: Out): void {
  const { from } = out;
  out.add(100, 'AcDbPlotSettings');
  out.copy('TV, TV 2, BS 70, BD 40 41 42 43 44 45, TV 4, BD 46 47, BS 72 73 74, BD 48 49 140 141');
  out.copy(out.version < R2004 ? 'TV 6' : 'NAME 6');
  out.copy('BD 142 143, TV 7, BS 75, BD 147 148 149');
  out.since(R2004, 'BS*3');
  out.since(R2007, 'H');
  out.add(100, 'AcDbLayout');
  out.copy('TV 1, BL 71, BS 70, 3BD, 2RD 10 11, 3BD*3, BD, BS, 3BD 14 15, H 330, H*3');
  // Its viewports, the sheet's own view first. DXF has no such list.
  if (out.version >= R2004) out.repeat(from.BL(), 'H 332');
}

function copyMLineStyle(out: Out): void {
  const { from } = out;
  out.copy('TV 2, TV, BS 70');
  out.copyColor();
  out.copy('ANGLE 51 52');
  out.repeat(from.RC(), () => {
    out.copy('BD 49');
    out.copyColor();
    // Before R2018, the linetype is its place in the table.
    out.copy(out.version >= R2018 ? 'NAME 6' : 'BS 76');
  });
}

function copyMultiLeaderStyle(out: Out): void {
  out.since(R2010, 'BS');
  out.copy('BS 170, BS*2, BL, BD*2, BS 173, CMC 91, H 340, BL 92, B, BD, B 291, BD, TV, H 341, BD, TV, H, BS*3');
  if (out.version >= R2010 || extendedDataOf(out.from, out.nameOf).extendedData('ACAD_MLEADERVER')) out.copy('BS');
  out.copy('CMC, BD, B 292');
}

/** DXF has these fields in numbered parts, and in another order. */
function copySectionStyle(out: Out): void {
  const { from } = out;
  out.copy('BS, TV, B');
  out.since(R2018, 'TV, BL');
  out.add(71, 0);
  out.copy('BS, BL 90');
  out.add(71, 1);
  // The label's style, colour and height; the arrows' blocks, colour and size, and the length of their lines.
  out.copy('H 340');
  out.copyColor();
  out.copy('BD 40, H 340 340');
  out.copyColor();
  out.copy('BD 40, TV, BD 40');
  const lines = new Transcript(from, out.nameOf);
  lines.add(71, 2);
  lines.repeat(2, () => {
    lines.copy('H 340, BL 90');
    lines.copyColor();
  });
  lines.copy('BD 40, BD, H, CMC, BD, BL, BD, BL, TV, CMC*2, TV, BD, BL, B*2');
  // Where the label stands and how far off, and which way the arrows point.
  out.copy('BL 90, BD 40, BL 90');
  lines.codes.forEach((code, i) => out.add(code, lines.values[i]));
}

/** What a leader needs of its annotation. */
function copyTextSize(out: Out): void {
  out.since(R2007, 'BD');
  out.copy('3BD*3, BD*2, BS*2, BD 43 42');
}

function copySpatialFilter(out: Out): void {
  const { from } = out;
  out.repeat(from.unsignedBS(), '2RD 10');
  out.copy('3BD*2, BS 71');
  // The front and back planes.
  for (let i = 0; i < 2; i++) if (from.BS() !== 0) from.BD();
  out.repeat(24, 'BD 40');
}

function copyPatternLines(out: Transcript): void {
  out.repeat(out.from.unsignedBS(), () => {
    out.copy('ANGLE 53, BD 43 44 45 46');
    out.repeat(out.from.unsignedBS(), 'BD 49');
  });
}

/** What an annotative entity has for one scale. */
function context(fields: string | ((out: Out) => void)): (out: Out) => void {
  return (out) => {
    out.copy('BS, B 290, H 340');
    if (typeof fields === 'string') out.copy(fields);
    else fields(out);
  };
}

function copyViewportHeader(out: Out): void {
  readEntryName(out.from);
  out.copy('B 70');
}

function copyField(out: Out): void {
  out.copy('TV, TV 2');
  out.repeat(out.from.BL(), 'H 360');
}

const TEXT_CONTEXT = context('BS, ANGLE 50, 2RD 10 11');
const DIMENSION_CONTEXT = context('NAME 2');

export const NAMED_OBJECTS: ReadonlyMap<string, (out: Out) => void> = new Map([
  ['ACDBDICTIONARYWDFLT', copyDictionary],
  ['ACDBSECTIONVIEWSTYLE', copySectionStyle],
  ['DBCOLOR', (out) => out.copyColor()],
  ['DICTIONARY', copyDictionary],
  ['DICTIONARYVAR', (out) => out.copy('RC, TV 1')],
  ['FIELD', copyField],
  ['DGNDEFINITION', (out) => out.copy('TV 1 2')],
  ['DWFDEFINITION', (out) => out.copy('TV 1 2')],
  ['PDFDEFINITION', (out) => out.copy('TV 1 2')],
  ['IMAGEDEF', (out) => out.copy('BL, 2RD, TV 1')],
  ['LAYOUT', copyLayout],
  ['MLEADERSTYLE', copyMultiLeaderStyle],
  ['MLINESTYLE', copyMLineStyle],
  ['MTEXT', copyTextSize],
  ['RASTERVARIABLES', (out) => out.copy('BL, BS 70')],
  ['SCALE', (out) => out.copy('BS, TV 300, BD 140 141')],
  ['SPATIAL_FILTER', copySpatialFilter],
  ['VISUALSTYLE', (out) => out.copy('TV, BL 70')],
  // What R13 and R14 keep about a viewport entity: whether it is on.
  ['VX', copyViewportHeader],
  ['WIPEOUTVARIABLES', (out) => out.copy('BS 70')],
  ['XRECORD', copyXrecord],
  ['ACDB_TEXTOBJECTCONTEXTDATA_CLASS', TEXT_CONTEXT],
  ['ACDB_MTEXTATTRIBUTEOBJECTCONTEXTDATA_CLASS', TEXT_CONTEXT],
  ['ACDB_MTEXTOBJECTCONTEXTDATA_CLASS', context('BL 70, 3BD 10 11, BD 40 41 42 43')],
  ['ACDB_BLKREFOBJECTCONTEXTDATA_CLASS', context('ANGLE 50, 3BD 10, BD 41 42 43')],
  ['ACDB_FCFOBJECTCONTEXTDATA_CLASS', context('3BD 10 11')],
  ['ACDB_LEADEROBJECTCONTEXTDATA_CLASS', context((out) => out.repeat(out.from.BL(), '3BD 10'))],
  ['ACDB_MLEADEROBJECTCONTEXTDATA_CLASS', context(copyLeaderContext)],
  ['ACDB_HATCHSCALECONTEXTDATA_CLASS', context(copyPatternLines)],
  ['ACDB_HATCHVIEWCONTEXTDATA_CLASS', context(copyPatternLines)],
  ...['ALDIM', 'ANGDIM', 'DMDIM', 'ORDDIM', 'RADIM', 'RADIMLG'].map(
    (kind) => [`ACDB_${kind}OBJECTCONTEXTDATA_CLASS`, DIMENSION_CONTEXT] as const,
  ),
]);
