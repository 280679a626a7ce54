// A path of the Scene, through the current transform, with its curves kept as curves.
import { TRACE_CLOSE, TRACE_CURVE, TRACE_LINE, TRACE_MOVE } from '../../src/kernel/trace-layout';
import { ARC_TO, CLOSE, CUBIC_TO, MOVE_TO, NURBS } from '../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { integerAt, numberAt, skip } from '../base/data';
import { mapPoint, mapVector } from '../base/transform';
import { add, scale, subtract, toInteger } from '../base/vector';
import { sineOfStep } from '../curve/arc';
import { flattenNurbs, nurbsEnd } from '../curve/nurbs';
import { addVertex, lastVertex, pointAt, VERTEX_SIZE } from '../curve/polyline';
import { PIXEL_TOLERANCE, setPrecision } from '../curve/precision';
import { putNumber, putPoint, putStep } from './record';

/** Radians. A cubic strays from an eighth of a circle by four millionths of the radius. */
const MAX_SWEEP: f64 = 0.7854;

const line = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Splines become chords, which are fine only between `low` and `high`. */
export function putPath(at: usize, end: usize, low: v128, high: v128): void {
  let current = f64x2.splat(0);
  let first = current;
  while (at < end) {
    const verb = integerAt(at, 0);
    at = skip(at, 1);
    if (verb == CLOSE) {
      putNumber(TRACE_CLOSE);
      current = first;
    } else if (verb == NURBS) {
      line.clear();
      addVertex(line, current, 0);
      setPrecision(PIXEL_TOLERANCE / 2, low, high, false);
      flattenNurbs(line, at);
      for (let next = line.start + VERTEX_SIZE; next < line.end; next += VERTEX_SIZE)
        putStep(TRACE_LINE, pointAt(next));
      current = lastVertex(line).point;
      at = nurbsEnd(at);
    } else {
      if (verb == ARC_TO) {
        const centre = mapPoint(v128.load(at));
        putArc(centre, subtract(current, centre), mapVector(v128.load(at, 16)), numberAt(at, 4));
        at = skip(at, 5);
      } else if (verb == CUBIC_TO) {
        putStep(TRACE_CURVE, mapPoint(v128.load(at)));
        putPoint(mapPoint(v128.load(at, 16)));
        at = skip(at, 4);
      } else {
        putNumber(verb == MOVE_TO ? TRACE_MOVE : TRACE_LINE);
      }
      current = mapPoint(v128.load(at));
      if (verb == MOVE_TO) first = current;
      putPoint(current);
      at = skip(at, 2);
    }
  }
}

/** All but the arc's last point. */
function putArc(centre: v128, u: v128, v: v128, sweep: f64): void {
  const count = max(1, toInteger(ceil(sweep / MAX_SWEEP)));
  const sin = sineOfStep(sweep / count);
  const cos = sqrt(1 - sin * sin);
  const quarter = sineOfStep(sweep / count / 4);
  const handle = (4 * quarter) / (3 * sqrt(1 - quarter * quarter));
  for (let i = 0; i < count; i++) {
    if (i > 0) putPoint(add(centre, u));
    putStep(TRACE_CURVE, add(add(centre, u), scale(v, handle)));
    const next = add(scale(u, cos), scale(v, sin));
    v = subtract(scale(v, cos), scale(u, sin));
    u = next;
    putPoint(subtract(add(centre, u), scale(v, handle)));
  }
}
