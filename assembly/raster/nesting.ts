// Signed area is exact for the even-odd rule only if each contour runs against the one around it. Otherwise a wall
// thinner than a pixel, between an outline and its island, comes out as a random grey.
import { Buffer } from '../base/arena';
import { cross, lerp, subtract, xOf, yOf } from '../base/vector';
import { pointAt, subpathEnd, VERTEX_SIZE } from '../curve/polyline';

/** Contours times vertices. Beyond this, the edge pixels are not worth the time. */
const MAX_WORK: f64 = 2e6;

export function needsNesting(polygon: Buffer): bool {
  let contours = 0;
  for (let first = polygon.start; first < polygon.end; first = subpathEnd(polygon, first) + VERTEX_SIZE) contours++;
  return contours > 1 && <f64>contours * <f64>(polygon.size / VERTEX_SIZE) <= MAX_WORK;
}

/** 1 or -1: the weight that makes the contour from `first` to `last` alternate with those around it. */
export function nestingWeight(polygon: Buffer, first: usize, last: usize): i32 {
  if (first == last) return 1;
  const start = pointAt(first);
  let area: f64 = 0;
  for (let at = first + VERTEX_SIZE; at < last; at += VERTEX_SIZE) {
    area += cross(subtract(pointAt(at), start), subtract(pointAt(at + VERTEX_SIZE), start));
  }
  // Contours often share corners, so the probe lies along an edge.
  const probe = lerp(start, pointAt(first + VERTEX_SIZE), 0.382);
  let flipped = area < 0;
  for (let other = polygon.start; other < polygon.end;) {
    const otherLast = subpathEnd(polygon, other);
    if (other != first && encloses(other, otherLast, probe)) flipped = !flipped;
    other = otherLast + VERTEX_SIZE;
  }
  return flipped ? -1 : 1;
}

function encloses(first: usize, last: usize, point: v128): bool {
  let inside = false;
  let a = pointAt(last);
  for (let at = first; at <= last; at += VERTEX_SIZE) {
    const b = pointAt(at);
    const aBelow = yOf(a) > yOf(point);
    const bBelow = yOf(b) > yOf(point);
    if (aBelow != bBelow && xOf(point) < xOf(lerp(a, b, (yOf(point) - yOf(a)) / (yOf(b) - yOf(a))))) inside = !inside;
    a = b;
  }
  return inside;
}
