// The paths of glyphs. A trace has each one once for all the letters of a size and an angle, as far as a small cache tells.
import { TRACE_OUTLINE } from '../../src/kernel/trace-layout';
import { dataIndexOf } from '../base/data';
import { mix, mixPoint } from '../base/hash-map';
import { setTransform, xAxis, yAxis } from '../base/transform';
import { glyphBox, glyphEnd, glyphPath } from '../stroke/glyphs';
import { putPath } from './path';
import { putNumber, putPoint } from './record';

const SLOT_BITS = 12;
/** A slot is the u64 hash of a glyph with its axes, and then the i32 number of its outline. */
const SLOT_SIZE = 12;

const slots = memory.data(SLOT_SIZE << SLOT_BITS, 8);
let count = 0;

export function forgetOutlines(): void {
  memory.fill(slots, 0, SLOT_SIZE << SLOT_BITS);
  count = 0;
}

/** The number of a glyph's outline under the current axes. This may change the current origin. */
export function outlineOf(glyph: usize): i32 {
  const hash = mixPoint(mixPoint(mix(0, glyph), xAxis), yAxis);
  const slot = slots + <usize>(hash >> (64 - SLOT_BITS)) * SLOT_SIZE;
  if (load<u64>(slot) == hash) return load<i32>(slot, 8);
  store<u64>(slot, hash);
  store<i32>(slot, count, 8);
  putNumber(TRACE_OUTLINE);
  putNumber(dataIndexOf(glyph));
  putPoint(xAxis);
  putPoint(yAxis);
  putPoint(v128.load(glyphBox(glyph)));
  putPoint(v128.load(glyphBox(glyph), 16));
  setTransform(xAxis, yAxis, f64x2.splat(0));
  putPath(glyphPath(glyph), glyphEnd(glyph), f64x2.splat(-1e6), f64x2.splat(1e6));
  return count++;
}
