// Gathers the paths of repeated blocks, so that a format can store each block once. Those that follow each other in one
// copy of a block, and have one layer, clip, opacity and tag, become one shape. They are written relative to its origin,
// so copies that differ only in their place come out as the same text.
import { BUFFER_SIZE } from '../base/arena';
import { copyRecord, List } from '../base/list';
import { greater } from '../base/vector';
import { readShape, Shape, shape, ShapeType } from './shapes';

/** The paths of the copy that was last read. */
export const parts = changetype<List<Shape>>(memory.data(BUFFER_SIZE));

const whole = changetype<Shape>(memory.data(offsetof<Shape>(), 16));
/** Whether `shape` has been read but not handed on. */
let isAhead = false;

/** The result is valid until the next call. It is null at the end of the trace. A copy has the width of its widest stroke. */
export function nextShapeOrCopy(): Shape | null {
  if (!isAhead && !readShape()) return null;
  isAhead = false;
  if (shape.copy == 0) return shape;
  copyRecord(whole, shape);
  whole.type = ShapeType.Copy;
  parts.clear();
  do {
    parts.addCopy(shape);
    whole.low = f64x2.pmin(whole.low, shape.low);
    whole.high = f64x2.pmax(whole.high, shape.high);
    whole.width = greater(whole.width, shape.width);
    isAhead = readShape();
  } while (isAhead && goesOn(whole, shape));
  return whole;
}

function goesOn(a: Shape, b: Shape): bool {
  return a.copy == b.copy && a.layer == b.layer && a.clip == b.clip && a.opacity == b.opacity && a.tag == b.tag;
}
