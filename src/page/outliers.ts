/** Finds the few entities that lie so far from the rest that they would shrink a picture to a dot. */
import type { Bounds } from '../base/geometry/bounds.js';

/** At most this share of the entities are strays, though one may be among as few as `MIN_ENTITIES`. */
const MAX_SHARE = 0.02;
const MIN_ENTITIES = 8;
/** Trimming must enlarge the rest at least this many times, and that many if a stray is a quarter of its size or more. */
const MIN_GAIN = 2;
const GAIN_FOR_LARGE_STRAYS = 4;
/** The quartiles of this many entities are enough to start from. */
const SAMPLES = 64;

export interface Trim {
  readonly extents: Bounds;
  readonly strays: number;
}

const sizeOf = ([minX, minY, maxX, maxY]: Bounds): number => Math.max(maxX - minX, maxY - minY);

/**
 * `boxesOf` gives minX, minY, maxX, maxY for each entity, or for a sample. The core starts as the middle half of them,
 * and takes in whatever lies no further from it than its own size or the entity's, so a frame around a small part
 * stays.
 */
export function trimOutliers(boxesOf: (most?: number) => Float64Array, extents: Bounds): Trim | undefined {
  const sample = boxesOf(SAMPLES);
  const length = sample.length / 4;
  if (length < MIN_ENTITIES) return undefined;
  const whole = sizeOf(extents);
  const sides = new Float64Array(length);
  const quartile = (side: number): number => {
    for (let i = 0; i < length; i++) sides[i] = sample[4 * i + side];
    return sides.sort()[side < 2 ? length >> 2 : length - 1 - (length >> 2)];
  };
  // Most drawings are settled by the sample, which spares a box for each of their entities.
  const sampled = grown([quartile(0), quartile(1), quartile(2), quartile(3)], sample, whole);
  if (!sampled) return undefined;
  const boxes = boxesOf();
  const found = grown(sampled.core, boxes, whole);
  if (!found) return undefined;
  const { core, strays, largest } = found;
  const few = strays > 0 && strays <= Math.max(1, (boxes.length / 4) * MAX_SHARE);
  const gain = largest > sizeOf(core) / 4 ? GAIN_FOR_LARGE_STRAYS : MIN_GAIN;
  return few && sizeOf(core) > 0 && sizeOf(core) * gain <= whole ? { extents: core, strays } : undefined;
}

/** With how many boxes stay outside it, and the size of the largest. Undefined once it is too large to be worth a trim. */
function grown(
  core: Bounds,
  boxes: Float64Array,
  whole: number,
): { core: Bounds; strays: number; largest: number } | undefined {
  let strays = boxes.length / 4 + 1;
  let largest = 0;
  for (let before = Infinity; strays < before;) {
    const reach = sizeOf(core);
    if (reach * MIN_GAIN > whole) return undefined;
    let [minX, minY, maxX, maxY] = core;
    [before, strays, largest] = [strays, 0, 0];
    for (let at = 0; at < boxes.length; at += 4) {
      const size = Math.max(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]);
      // A construction line has no box of its own.
      if (size > 2 * whole) continue;
      const gap = Math.max(
        core[0] - boxes[at + 2],
        boxes[at] - core[2],
        core[1] - boxes[at + 3],
        boxes[at + 1] - core[3],
      );
      if (gap > Math.max(reach, size)) {
        strays++;
        largest = Math.max(largest, size);
        continue;
      }
      minX = Math.min(minX, boxes[at]);
      minY = Math.min(minY, boxes[at + 1]);
      maxX = Math.max(maxX, boxes[at + 2]);
      maxY = Math.max(maxY, boxes[at + 3]);
    }
    core = [minX, minY, maxX, maxY];
  }
  return { core, strays, largest };
}
