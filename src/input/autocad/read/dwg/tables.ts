/** Table records, as groups. */
import { RADIANS_PER_DEGREE } from '../../../../base/geometry/vector.js';
import { withCarets } from '../strings.js';
import { lineweightAt } from '../traits.js';
import { Bits } from './bits.js';
import type { DwgObject } from './object.js';
import { readCharacters } from './stream.js';
import type { Transcript } from './transcript.js';
import { R2000, R2007, R2010 } from './version.js';

/** Reads what all table records start with, and returns the name. */
export function readEntryName(record: DwgObject): string {
  const name = record.TV();
  // Whether it comes from an external reference, and from which.
  if (record.version < R2007) record.B();
  record.BS();
  if (record.version < R2007) record.B();
  record.reference();
  return name;
}

function copyLayer(out: Transcript): void {
  const { from } = out;
  if (out.version < R2000) {
    out.copy('B 70');
    const isOff = from.B();
    out.copy('B*2');
    out.copyColor(isOff ? -1 : 1);
    out.copy('NAME 6');
    return;
  }
  const flags = from.BS();
  out.add(70, flags & 1);
  out.add(290, flags & 16);
  out.add(370, lineweightAt((flags >> 5) & 31));
  out.copyColor(flags & 2 ? -1 : 1);
  out.copy('H 390');
  out.since(R2007, 'H');
  out.copy('NAME 6');
}

function copyStyle(out: Transcript): void {
  // The specification has these two the other way round.
  const isShapeFile = out.from.B();
  const isVertical = out.from.B();
  out.add(70, (isShapeFile ? 1 : 0) | (isVertical ? 4 : 0));
  out.copy('BD 40 41, ANGLE 50, RC, BD, TV 3 4');
}

const TEXT_ELEMENT = 2;

function copyLinetype(out: Transcript): void {
  const { from } = out;
  out.copy('TV 3, BD, RC');
  const elements = Array.from({ length: from.RC() }, () => ({
    length: from.BD(),
    shape: from.BS(),
    offset: from.RD2(),
    scale: from.BD(),
    rotation: from.BD(),
    flags: from.BS(),
  }));
  // The texts share one area, in which each one's shape number is its offset.
  const unitSize = out.version >= R2007 ? 2 : 1;
  const hasArea = out.version < R2007 || elements.some(({ flags }) => flags & TEXT_ELEMENT);
  const area = from.position;
  if (hasArea) from.skipBytes(256 * unitSize);
  for (const { length, shape, offset, scale, rotation, flags } of elements) {
    out.add(49, length);
    out.add(74, flags);
    out.copy('H 340');
    if (flags === 0) continue;
    out.add(75, shape);
    out.add(44, offset.x);
    out.add(45, offset.y);
    out.add(46, scale);
    out.add(50, rotation / RADIANS_PER_DEGREE);
    if ((flags & TEXT_ELEMENT) === 0 || shape < 0) continue;
    const text = new Bits(from.source, area + 8 * shape, from.position);
    out.add(9, withCarets(readCharacters(text, Math.floor(256 - shape / unitSize), from.dialect)));
  }
}

function copyView(out: Transcript): void {
  out.copy('BD 40 41, 2RD 10, 3BD 12 11, ANGLE 50, BD 42, BD*2, B 71, B*3');
  out.since(R2000, 'RC 281');
  out.since(R2007, 'B, RC, BD*2, CMC');
  out.copy('B 70');
  // The background, and the visual style.
  out.since(R2007, 'H, H 348');
}

function copyTiledView(out: Transcript): void {
  const height = out.from.BD();
  out.add(40, height);
  out.add(41, out.from.BD() / height);
  out.copy('2RD 12, 3BD 17 16, ANGLE 51, BD 42, BD*2, B 71, B*3');
  out.since(R2000, 'RC 281');
  out.since(R2007, 'H, H 348');
}

function copyDimensionStyle(out: Transcript): void {
  // The record's flags, which tell the fill colour [70] from them.
  out.add(70, 0);
  if (out.version < R2000) {
    out.copy('B 71 72 73 74 75 76 170 172 173 174 175, RC 171 78, B 281 282, RC 283 280 287, B 288, RC 284 285 286 77');
    out.copy('BS 270 275 271 272 273 274, BD 40 41 42 43 44 45 46 47 48 140 141 142 143 144 145 146 147');
    out.copy('TEXT 3 4, TV 5 6 7, COLOR 176 177 178, H 340');
    return;
  }
  out.copy('TEXT 3 4, BD 40 41 42 43 44 45 46 47 48');
  out.since(R2007, 'BD 49 50, BS 69, COLOR 70');
  out.copy('B 71 72 73 74 75 76, BS 77 78 79');
  out.since(R2007, 'BS 90');
  out.copy('BD 140 141 142 143 144 145 146 147 148, B 170, BS 171, B 172 173 174 175, COLOR 176 177 178');
  out.copy('BS 179 271 272 273 274 275 276 277 278 279 280, B 281 282, BS 283 284 285 286, B 288, BS 289');
  out.since(R2007, 'B 290');
  out.since(R2010, 'B 295, BD, TV, BD, TV');
  out.copy('BS 371 372, H 340 341 342 343 344');
  out.since(R2007, 'H 345 346 347');
}

/** Each goes on after the record's name. */
export const TABLE_RECORDS: ReadonlyMap<string, (out: Transcript) => void> = new Map([
  ['DIMSTYLE', copyDimensionStyle],
  ['LAYER', copyLayer],
  ['LTYPE', copyLinetype],
  ['STYLE', copyStyle],
  ['VIEW', copyView],
  ['VPORT', copyTiledView],
  // What R13 and R14 keep about a viewport entity: whether it is on.
  ['VX', (out) => out.copy('B 70')],
]);
