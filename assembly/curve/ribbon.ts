// From a wide polyline of the Scene to vertices with ribs. Each segment has vertices of its own, with its own widths
// and tangents, so a corner is two vertices at one point.
import { RIBBON_VERTEX_LENGTH } from '../../src/scene/layout';
import { Buffer } from '../base/arena';
import { numberAt, skip } from '../base/data';
import { mapPoint, mapVector, xAxis, yAxis } from '../base/transform';
import { add, greater, lengthOf, lesser, perpendicular, scale, subtract, toInteger } from '../base/vector';
import { arcSteps, majorRadius, sineOfStep } from './arc';
import { addVertex, CLOSES, CORNER, lastVertex, STARTS, vertexAt } from './polyline';
import { tolerance } from './precision';

/** Enough for a full circle with a radius of five million pixels. */
const MAX_STEPS: f64 = 16384;

/** Replaces the content of `line`. The ribbon's own matrix must be part of the current transform. */
export function flattenRibbon(line: Buffer, first: usize, end: usize, closed: bool): void {
  line.clear();
  for (let at = first; at < end; at = skip(at, RIBBON_VERTEX_LENGTH)) {
    const next = skip(at, RIBBON_VERTEX_LENGTH);
    if (next < end) addSegment(line, at, v128.load(next));
    else if (closed) addSegment(line, at, v128.load(first));
  }
  if (!line.size) return;
  vertexAt(line.start).flags = STARTS;
  if (closed) lastVertex(line).flags |= CLOSES;
}

function addSegment(line: Buffer, vertex: usize, to: v128): void {
  const from = v128.load(vertex);
  const bulge = numberAt(vertex, 2);
  let startHalf = numberAt(vertex, 3) * 0.5;
  let endHalf = numberAt(vertex, 4) * 0.5;
  const chord = subtract(to, from);
  const length = lengthOf(chord);
  if (length == 0) return;
  if (bulge == 0) {
    const normal = scale(perpendicular(chord), 1 / length);
    addRib(line, from, scale(normal, startHalf), 0);
    addRib(line, to, scale(normal, endHalf), CORNER);
    return;
  }
  const centre = add(scale(add(from, to), 0.5), scale(perpendicular(chord), (1 / bulge - bulge) * 0.25));
  let spoke = subtract(from, centre);
  const radius = lengthOf(spoke);
  // AutoCAD lets no width reach past the centre. Its own small dot is an arc four times as wide as it is across.
  startHalf = lesser(startHalf, radius);
  endHalf = lesser(endHalf, radius);
  const sweep = 4 * Math.atan(abs(bulge));
  const outerRadius = (radius + greater(startHalf, endHalf)) * majorRadius(xAxis, yAxis);
  const count = toInteger(lesser(arcSteps(outerRadius, sweep, tolerance), MAX_STEPS));
  const sin = copysign(sineOfStep(sweep / count), bulge);
  const cos = sqrt(1 - sin * sin);
  // Ribs point to the left, which on a counter-clockwise arc is towards the centre.
  const toLeft = copysign(1 / radius, -bulge);
  addRib(line, from, scale(spoke, toLeft * startHalf), 0);
  for (let i = 1; i < count; i++) {
    spoke = add(scale(spoke, cos), scale(perpendicular(spoke), sin));
    addRib(line, add(centre, spoke), scale(spoke, toLeft * (startHalf + ((endHalf - startHalf) * i) / count)), 0);
  }
  addRib(line, to, scale(subtract(to, centre), toLeft * endHalf), CORNER);
}

function addRib(line: Buffer, point: v128, rib: v128, flags: i32): void {
  addVertex(line, mapPoint(point), flags).rib = mapVector(rib);
}
