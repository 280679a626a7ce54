// Text and shapes that a linetype embeds.
import { MARK_ABSOLUTE, MARK_UPRIGHT } from '../../src/scene/layout';
import { dataAt, integerAt, numberAt } from '../base/data';
import { MATRIX_SIZE, setTransform } from '../base/transform';
import { add, combine, lengthOf, perpendicular, scale, subtract, vector, xOf, yOf } from '../base/vector';
import { drawGlyphRun, glyphBox, glyphOf, PLACEMENT_SIZE } from './glyphs';

/** `forward` is one unit of the pattern along the line. Changes the current transform and the paint. */
export function placeMark(mark: usize, point: v128, forward: v128): void {
  const unit = lengthOf(forward);
  const start = dataAt(integerAt(mark, 2));
  const end = dataAt(integerAt(mark, 3));
  if (start + MATRIX_SIZE == end) return;
  const orientation = integerAt(mark, 1);
  // Device y points down, so up from the line is a quarter turn back.
  let up = f64x2.neg(perpendicular(forward));
  // The matrix's offset stays with the line, however the glyphs are turned.
  const offset = v128.load(start, 32);
  let anchor = add(point, combine(forward, up, offset));
  const readsBackward = xOf(forward) < -1e-9 * unit || (xOf(forward) <= 1e-9 * unit && yOf(forward) > 0);
  if (orientation == MARK_ABSOLUTE) {
    forward = vector(unit, 0);
    up = vector(0, -unit);
  } else if (orientation == MARK_UPRIGHT && readsBackward) {
    // Half a turn about its middle keeps the text in its gap.
    anchor = add(anchor, scale(combine(forward, up, runMiddle(start, end)), 2));
    forward = f64x2.neg(forward);
    up = f64x2.neg(up);
  }
  setTransform(forward, up, subtract(anchor, combine(forward, up, offset)));
  drawGlyphRun(start, end);
}

/** From a run's origin to half way along it and half way up a capital, in units of the pattern. */
function runMiddle(start: usize, end: usize): v128 {
  const first = start + MATRIX_SIZE;
  const last = end - PLACEMENT_SIZE;
  const left = numberAt(first, 1) + numberAt(glyphBox(glyphOf(first)), 0);
  const right = numberAt(last, 1) + numberAt(glyphBox(glyphOf(last)), 2);
  return combine(v128.load(start), v128.load(start, 16), vector((left + right) * 0.5, 0.5));
}
