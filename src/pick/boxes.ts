/** A box around each item of a Scene, in its group's coordinates. They are found when a Scene is first picked in. */
import type { Bounds } from '../base/geometry/bounds.js';
import { matrixAt } from '../base/geometry/matrix.js';
import { boundsOf, mapped, ringOf } from '../base/geometry/polygon.js';
import { INSTANCE, ITEM_WORDS, KIND_MASK, LINE } from '../scene/layout.js';
import type { Scene } from '../scene/scene.js';
import { figureOf, pathOf } from './curves.js';

const COARSE_STEPS = 8;
/** An arc bulges out of its coarse polygon by less than this share of that one's size. */
const BULGE = 0.05;

const known = new WeakMap<Float64Array, Float64Array>();

/** minX, minY, maxX, maxY for each item. One that has no size has NaN. */
export function boxesOf({ data, items, groups }: Scene): Float64Array {
  if (known.has(data)) return known.get(data)!;
  const boxes = new Float64Array(items.length).fill(NaN);
  const groupBoxes: Bounds[] = [];
  for (let group = 0; group < groups.length; group += 2) {
    const whole: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = ITEM_WORDS * groups[group]; at < ITEM_WORDS * groups[group + 1]; at += ITEM_WORDS) {
      const [word, start, end] = [items[at], items[at + 2], items[at + 3]];
      let points: number[];
      if (word === LINE) points = [data[start], data[start + 1], data[start + 2], data[start + 3]];
      else if ((word & KIND_MASK) === INSTANCE)
        points = [
          ...mapped(matrixAt(data, start), ringOf(groupBoxes[items[at + 1]])),
          ...pathOf(data, start + 7, end, COARSE_STEPS).rings.flat(),
        ];
      else {
        const { curves, rings } = figureOf(data, word, start, end, COARSE_STEPS);
        points = [
          ...curves.flatMap((curve) => (curve.center ? [...curve.points, ...curve.center] : curve.points)),
          ...rings.flat(),
        ];
      }
      const box = boundsOf(points);
      const slack = word === LINE ? 0 : BULGE * Math.max(box[2] - box[0], box[3] - box[1]);
      if (!Number.isFinite(slack + box[0])) continue;
      for (let side = 0; side < 4; side++) {
        boxes[at + side] = box[side] + (side < 2 ? -slack : slack);
        whole[side] = side < 2 ? Math.min(whole[side], boxes[at + side]) : Math.max(whole[side], boxes[at + side]);
      }
    }
    groupBoxes.push(whole);
  }
  known.set(data, boxes);
  return boxes;
}
