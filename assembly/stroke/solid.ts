// Unbroken lines, in the current paint.
import { CAP_BUTT, CAP_ROUND, JOIN_MITER, JOIN_ROUND } from '../../src/kernel/constants';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { dot, greater, lengthOf, lesser, perpendicular, scale, subtract } from '../base/vector';
import { addVertex, CORNER, pointAt, VERTEX_SIZE, vertexAt } from '../curve/polyline';
import { drawCapsule } from '../raster/capsule';
import { fillPolygon } from '../raster/fill';
import { pen } from '../raster/pen';
import { outline, traceOutline } from './outline';

/** At this width and below, in pixels, ends and joins have no shape to speak of. */
const SHAPELESS_WIDTH: f64 = 1.5;

const ribbed = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function penIsRound(): bool {
  return (pen.cap == CAP_ROUND && pen.join == JOIN_ROUND) || pen.width <= SHAPELESS_WIDTH;
}

export function drawCapsules(first: usize, last: usize, radius: f64): void {
  for (let at = first; at < last; at += VERTEX_SIZE) drawCapsule(pointAt(at), pointAt(at + VERTEX_SIZE), radius);
}

/** Draws the vertices from `first` to `last` with the pen's width, ends and joins. */
export function strokeWithPen(first: usize, last: usize, closed: bool): void {
  const radius = pen.width * 0.5;
  if (penIsRound()) return drawCapsules(first, last, radius);
  ribbed.clear();
  for (let at = first; at < last; at += VERTEX_SIZE) {
    const next = vertexAt(at + VERTEX_SIZE);
    const chord = subtract(next.point, pointAt(at));
    const length = lengthOf(chord);
    if (length < 1e-6) continue;
    const rib = scale(perpendicular(chord), radius / length);
    addVertex(ribbed, pointAt(at), 0).rib = rib;
    addVertex(ribbed, next.point, next.flags & CORNER).rib = rib;
  }
  // A dot must leave ink, whatever the cap.
  if (!ribbed.size) return drawCapsules(first, last, radius);
  traceOutline(ribbed.start, ribbed.end - VERTEX_SIZE, closed, pen.cap, pen.join);
  fillPolygon(outline, true);
}

/** Draws the vertices from `first` to `last` as wide as their ribs say, but never thinner than a pixel. */
export function strokeWithRibs(first: usize, last: usize, closed: bool): void {
  let widest: f64 = 0;
  let thinnest = Infinity;
  for (let at = first; at <= last; at += VERTEX_SIZE) {
    const squared = 4 * dot(vertexAt(at).rib, vertexAt(at).rib);
    widest = greater(widest, squared);
    thinnest = lesser(thinnest, squared);
  }
  if (widest > 1) {
    traceOutline(first, last, closed, CAP_BUTT, JOIN_MITER);
    fillPolygon(outline, true);
  }
  const isDot = last == first + VERTEX_SIZE && lengthOf(subtract(pointAt(last), pointAt(first))) < 1;
  if (isDot && widest > 1) {
    const rib = vertexAt(first).rib;
    drawCapsule(subtract(pointAt(first), rib), f64x2.add(pointAt(first), rib), 0.5);
  } else if (thinnest <= 1) {
    drawCapsules(first, last, 0.5);
  }
}
