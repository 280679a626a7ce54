// Decodes the plain entities of a DWG into the numbers of a Scene, with no object between. src/kernel/run-layout.ts
// describes the result, and src/kernel/runs.ts is the only caller.
//
// Whatever is unusual or damaged is left to the general reader, which has the rules and the warnings for it.
import {
  BOX_SLOT,
  CHECKED,
  GENERAL,
  HANDLE_SLOT,
  INPUT_BYTES,
  NEXT_SLOT,
  RECORD_SLOTS,
} from '../src/kernel/run-layout';
import { hasOverrun, isPlain, next, readHead, setDialect, type } from './entities/head';
import { beginPath, hasRoom, high, isUsable, low, out } from './entities/path';
import { boxDimension, isStraightDimension } from './entities/dimension';
import { decodeShape, SHAPE_ROOM } from './entities/shapes';
import { forgetTraits, numberOfTraits } from './entities/traits';

/** The caller copies the objects here. A damaged one may be read a little way past its end. */
export const INPUT: usize = (__heap_base + 63) & ~63;
export const RECORDS: usize = INPUT + INPUT_BYTES + 4096;

/** For another drawing. */
export function begin(version: i32, checksCrc: bool): void {
  setDialect(version, checksCrc);
  forgetTraits();
}

/**
 * Each record comes with its handle, and with where its object starts in the input as its first i32, or -1. Numbers are
 * written after the records, up to `limit`. Returns where they end.
 */
export function decode(records: usize, count: i32, limit: usize): usize {
  const recordsEnd = records + <usize>count * RECORD_SLOTS * 8;
  let end = recordsEnd;
  for (let record = records; record < recordsEnd; record += RECORD_SLOTS * 8) {
    const place = load<i32>(record);
    store<i32>(record, GENERAL);
    store<f64>(record, -1, NEXT_SLOT * 8);
    if (place < 0 || !readHead(INPUT + place, <u64>load<f64>(record, HANDLE_SLOT * 8))) continue;
    store<i32>(record, CHECKED);
    store<f64>(record, <f64>next, NEXT_SLOT * 8);
    beginPath(end, limit);
    if (!isPlain || !hasRoom(SHAPE_ROOM)) continue;
    const kind = isStraightDimension(type) ? boxDimension() : decodeShape(type);
    if (kind == GENERAL || hasOverrun() || !isUsable(end)) continue;
    const traits = numberOfTraits();
    if (traits < 0) continue;
    v128.store(record, i32x4(kind, traits, <i32>(end >> 3), <i32>(out >> 3)));
    v128.store(record, low, BOX_SLOT * 8);
    v128.store(record, high, BOX_SLOT * 8 + 16);
    end = out;
  }
  return end;
}
