// Signed area is exact for the even-odd rule only if each contour runs against the one around it. Otherwise a wall
// thinner than a pixel, between an outline and its island, comes out as a random grey.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { cross, lerp, subtract, vector, xOf, yOf } from '../base/vector';
import { measureVertices, pointAt, subpathEnd, VERTEX_SIZE, vertexHigh, vertexLow } from '../curve/polyline';

/** Contours times vertices. Beyond this, the edge pixels are not worth the time. */
const MAX_WORK: f64 = 2e6;
/** Pixels. A contour's box is widened by this, which is more than rounding can move a crossing of its edges. */
const MARGIN: f64 = 1e-3;

/** A subpath of the polygon: its box, and the addresses of its first and last vertex. */
@unmanaged
class Contour {
  low: v128;
  high: v128;
  first: usize;
  last: usize;
}

const CONTOUR_SIZE: usize = 48;
const contours = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Whether the polygon needs `nestingWeight`. If so, that function is ready for it. */
export function prepareNesting(polygon: Buffer): bool {
  const vertexCount = <f64>(polygon.size / VERTEX_SIZE);
  contours.clear();
  for (let first = polygon.start; first < polygon.end;) {
    const last = subpathEnd(polygon, first);
    if (first == polygon.start && last + VERTEX_SIZE == polygon.end) return false;
    const contour = changetype<Contour>(contours.push(CONTOUR_SIZE));
    if (<f64>(contours.size / CONTOUR_SIZE) * vertexCount > MAX_WORK) return false;
    measureVertices(first, last + VERTEX_SIZE);
    contour.low = subtract(vertexLow, vector(MARGIN, 0));
    contour.high = subtract(vertexHigh, vector(-MARGIN, 0));
    contour.first = first;
    contour.last = last;
    first = last + VERTEX_SIZE;
  }
  return true;
}

/** 1 or -1: the weight that makes the contour from `first` to `last` alternate with those around it. */
export function nestingWeight(first: usize, last: usize): i32 {
  if (first == last) return 1;
  const start = pointAt(first);
  let area: f64 = 0;
  for (let at = first + VERTEX_SIZE; at < last; at += VERTEX_SIZE) {
    area += cross(subtract(pointAt(at), start), subtract(pointAt(at + VERTEX_SIZE), start));
  }
  // Contours often share corners, so the probe lies along an edge.
  const probe = lerp(start, pointAt(first + VERTEX_SIZE), 0.382);
  let flipped = area < 0;
  for (let at = contours.start, end = contours.end; at < end; at += CONTOUR_SIZE) {
    const other = changetype<Contour>(at);
    if (!i64x2.all_true(v128.and(f64x2.ge(probe, other.low), f64x2.le(probe, other.high)))) continue;
    if (other.first != first && encloses(other.first, other.last, probe)) flipped = !flipped;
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
