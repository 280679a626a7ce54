// The hidden-line kernel: which parts of segments no triangle covers. src/kernel/hidden-lines.ts is its only caller.
//
// Coordinates are the Scene's x and y, and z towards the eye. The answer is exact, so it serves any resolution.
export { allocate } from './base/arena';
export { loadOccluders } from './space/occluders';
export { findVisibleParts, outputSize, outputStart } from './space/visible-parts';

import { mark, rewind } from './base/arena';

const emptyMark = mark();

export function dropAll(): void {
  rewind(emptyMark);
}
