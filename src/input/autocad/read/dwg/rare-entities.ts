/** The entities that are copied into groups, and built from those as for DXF. */
import { CheckedView } from '../../../../base/checked-view.js';
import { R14, R2000, R2004, R2007, R2010 } from '../../../../kernel/drawing/dwg-layout.js';
import type { Entity } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import { readMesh } from '../groups/curves.js';
import type { Database } from '../groups/database.js';
import { readLeader, readTolerance, withHook } from '../groups/dimension.js';
import type { Groups } from '../groups/groups.js';
import { readImage, readOleFrame, readUnderlay } from '../groups/image.js';
import { readMLine } from '../groups/mline.js';
import { readMultiLeader } from '../groups/multileader.js';
import { readSectionLine } from '../groups/section-line.js';
import { readShape } from '../groups/text.js';
import { copyMultiLeader } from './multileader.js';
import type { Transcript } from './transcript.js';

export interface RareEntity {
  copy(out: Transcript, database: Database): void;
  build(groups: Groups, handle: Handle, traits: Traits, database: Database): Entity;
}

function copyLeader(out: Transcript, database: Database): void {
  out.copy('B, BS 73 72');
  out.repeat(out.from.BL(), '3BD 10');
  out.copy('3BD, 3BD 210 211 212');
  out.since(R14, '3BD 213');
  out.before(R2000, 'BD');
  out.before(R2010, 'BD 40 41');
  out.copy('B 74 71');
  const annotation = out.from.reference();
  out.copy('NAME 3');
  // Since R2010, only the text itself has its size.
  const text = out.version >= R2010 ? database.find(annotation) : undefined;
  if (!text) return;
  out.add(40, text.number(43));
  out.add(41, text.number(42));
}

function copyTolerance(out: Transcript): void {
  out.before(R2000, 'BS, BD*2');
  out.copy('3BD 10 11 210, TEXT 1, NAME 3');
}

function copyMLine(out: Transcript): void {
  const { from } = out;
  out.copy('BD 40, RC 70, 3BD 10 210, BS 71, H 340');
  const elements = from.RC();
  out.repeat(from.unsignedBS(), () => {
    out.copy('3BD 11 12 13');
    out.repeat(elements, () => {
      out.add(74, 0);
      out.repeat(from.unsignedBS(), 'BD 41');
      out.repeat(from.unsignedBS(), 'BD');
    });
  });
}

const RECTANGULAR_CLIP = 1;

function copyImage(out: Transcript): void {
  const { from } = out;
  out.copy('BL, 3BD 10 11 12, 2RD 13, BS 70, B 280, RC 281 282 283, H 340');
  out.since(R2010, 'B 290');
  out.repeat(from.BS() === RECTANGULAR_CLIP ? 2 : from.BL(), '2RD 14');
}

function copyUnderlay(out: Transcript): void {
  out.copy('3BD 210 10, ANGLE 50, BD 41 42 43, RC 280 281 282, H 340');
  out.repeat(out.from.BL(), '2RD 11');
}

function copyOleFrame(out: Transcript): void {
  const { from } = out;
  out.copy('BS');
  out.since(R2000, 'BS');
  const data = from.bytes(from.BL());
  // After two bytes, the data has the four corners, clockwise from the top left.
  const view = new CheckedView(data);
  for (let axis = 0; axis < 3; axis++) {
    out.add(10 + 10 * axis, view.getFloat64(2 + 8 * axis, true));
    out.add(11 + 10 * axis, view.getFloat64(50 + 8 * axis, true));
  }
  out.add(310, data);
}

function copyMesh(out: Transcript): void {
  const { from } = out;
  out.copy('BS, B, BL 91');
  out.repeat(from.BL(), '3BD 10');
  out.add(93, 0);
  out.repeat(from.BL(), 'BL 90');
  out.add(94, 0);
  out.repeat(from.BL(), 'BL 90 90');
  out.add(95, 0);
  out.repeat(from.BL(), 'BD 140');
}

function copyShape(out: Transcript, database: Database): void {
  out.copy('3BD 10, BD 40, ANGLE 50, BD 41, ANGLE 51, BD, BS 75, 3BD 210');
  out.add(3, database.tables.styleWithHandle(out.from.reference())?.font ?? '');
}

function copySectionLine(out: Transcript): void {
  // The style, and the scale.
  out.copy('BS, H 340, BD 40, BS*2, BL*2');
  // The position, the bulge, the label and its offset.
  out.repeat(out.from.BL(), '3BD 10, BD 40, TEXT 1, 3BD 11, RC');
}

export function copyViewport(out: Transcript, database: Database): void {
  const { from } = out;
  out.copy('3BD 10, BD 40 41');
  if (out.version < R2000) {
    out.add(68, database.find(from.reference())?.number(70) ?? 1);
    return;
  }
  out.copy('3BD 17 16, ANGLE 51, BD 45 42, BD*3, 2RD 12, 2RD*3, BS');
  out.since(R2007, 'BS');
  out.repeat(from.BL(), 'H 331');
  out.copy('H 340, BL 90, TV, RC 281, B*2, 3BD*3, BD, BS');
  out.since(R2004, 'BS 170');
  // After two coordinate systems and the background: the visual style, and the one to plot with.
  out.since(R2007, 'H*3, H 348 333');
}

const UNDERLAY: RareEntity = { copy: copyUnderlay, build: readUnderlay };
const IMAGE: RareEntity = { copy: copyImage, build: readImage };

export const RARE_ENTITIES: ReadonlyMap<string, RareEntity> = new Map([
  ['DGNUNDERLAY', UNDERLAY],
  ['DWFUNDERLAY', UNDERLAY],
  ['PDFUNDERLAY', UNDERLAY],
  ['IMAGE', IMAGE],
  ['LEADER', { copy: copyLeader, build: (...record) => withHook(readLeader(...record)) }],
  ['MESH', { copy: copyMesh, build: readMesh }],
  ['MLINE', { copy: copyMLine, build: readMLine }],
  ['MULTILEADER', { copy: copyMultiLeader, build: readMultiLeader }],
  ['OLE2FRAME', { copy: copyOleFrame, build: readOleFrame }],
  ['SECTIONLINE', { copy: copySectionLine, build: readSectionLine }],
  ['SHAPE', { copy: copyShape, build: readShape }],
  ['TOLERANCE', { copy: copyTolerance, build: readTolerance }],
  ['WIPEOUT', IMAGE],
]);
