// The loops of the face at hand, as rings of points.
import { scratchList } from '../base/memory';
import { Vec3 } from '../base/vec3';
import { Face } from '../body';

/** Ring after ring. Each ends with its first point, and has the face on its left in the plane of u and v. */
export const ringPoints = scratchList<Vec3>();
/** For each ring, the index after its last point. */
export const ringEnds = scratchList<i32>();

export function findRings(face: Face): void {
  ringPoints.clear();
  ringEnds.clear();
  let first = 0;
  for (let i = 0; i < face.coedges.length; i++) {
    const coedge = face.coedges.at(i);
    const points = coedge.edge.sharedPoints(face.tolerance);
    const last = points.length - 1;
    for (let k = 0; k < last; k++) ringPoints.add(points.at(coedge.isReversed ? last - k : k));
    if (!coedge.endsLoop) continue;
    ringPoints.add(ringPoints.at(first));
    if (face.isReversed) reverseFrom(first);
    first = ringPoints.length;
    ringEnds.add(first);
  }
}

function reverseFrom(first: i32): void {
  for (let low = first, high = ringPoints.length - 1; low < high; low++, high--) {
    const point = ringPoints.at(low);
    ringPoints.set(low, ringPoints.at(high));
    ringPoints.set(high, point);
  }
}
