/** The rarer table records, as groups. */
import type { DwgObject } from './object.js';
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
  ['VIEW', copyView],
  ['VPORT', copyTiledView],
  // What R13 and R14 keep about a viewport entity: whether it is on.
  ['VX', (out) => out.copy('B 70')],
]);
