// Which items of the Scene a window shows, as far as their loose boxes and those of the clips can tell.
import { CLIP_INVERTED, INSTANCE } from '../../src/scene/layout';
import {
  mappedHigh,
  mappedLow,
  origin,
  prependMatrix,
  setIdentity,
  setTransform,
  xAxis,
  yAxis,
} from '../base/transform';
import { output } from '../codec/output';
import { itemBox, nextInView } from './boxes';
import { boxHigh, boxLow, measurePath } from './measure';
import { endItemOf, firstItemOf, groupCount, itemAt } from './scene';

/** A byte for each item, 1 if it shows; then one for each group, 1 if all of it does. */
let itemFlags: usize = 0;
let groupFlags: usize = 0;

/** Puts a byte for each item at the start of the output: 1 if it shows. The window is in the Scene's units. */
export function markShown(minX: f64, minY: f64, maxX: f64, maxY: f64): void {
  const itemCount = endItemOf(groupCount - 1);
  itemFlags = output.reset(itemCount + groupCount);
  groupFlags = itemFlags + itemCount;
  memory.fill(itemFlags, 0, itemCount + groupCount);
  setIdentity();
  markGroup(groupCount - 1, f64x2(minX, minY), f64x2(maxX, maxY));
}

function markGroup(group: i32, low: v128, high: v128): void {
  const x = xAxis;
  const y = yAxis;
  const translation = origin;
  const end = endItemOf(group);
  for (let i = nextInView(firstItemOf(group), end, low, high); i < end; i = nextInView(i + 1, end, low, high)) {
    store<u8>(itemFlags + i, 1);
    const item = itemAt(i);
    if (item.kind != INSTANCE || load<u8>(groupFlags + item.reference)) continue;
    const clipped = item.clip < item.end && !(item.flags & CLIP_INVERTED);
    const inside = i64x2.all_true(
      v128.and(f64x2.ge(mappedLow(itemBox(i)), low), f64x2.le(mappedHigh(itemBox(i)), high)),
    );
    // A block that has been seen whole has nothing to add, however often it is placed.
    if (inside && !clipped) store<u8>(groupFlags + item.reference, 1);
    if (clipped) measurePath(item.clip, item.end, false);
    prependMatrix(item.start);
    markGroup(item.reference, clipped ? f64x2.pmax(low, boxLow) : low, clipped ? f64x2.pmin(high, boxHigh) : high);
    setTransform(x, y, translation);
  }
}
