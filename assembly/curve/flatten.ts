// From a path of the Scene, through the current transform, to vertices.
import { ARC_TO, CUBIC_TO, LINE_TO, MOVE_TO, NURBS } from '../../src/scene/layout';
import { Buffer } from '../base/arena';
import { numberAt, skip } from '../base/data';
import { mapPoint, mapVector } from '../base/transform';
import { subtract, toInteger } from '../base/vector';
import { flattenArc } from './arc';
import { flattenCubic } from './cubic';
import { flattenNurbs, nurbsEnd } from './nurbs';
import { addVertex, CLOSES, CORNER, lastVertex, STARTS } from './polyline';

/** Replaces the content of `line` with the path between two addresses. */
export function flattenPath(line: Buffer, at: usize, end: usize): void {
  line.clear();
  let first = f64x2.splat(0);
  while (at < end) {
    const verb = toInteger(load<f64>(at));
    at = skip(at, 1);
    if (verb == LINE_TO) {
      inline.always(addVertex(line, mapPoint(v128.load(at)), CORNER));
      at = skip(at, 2);
    } else if (verb == MOVE_TO) {
      first = mapPoint(v128.load(at));
      addVertex(line, first, STARTS);
      at = skip(at, 2);
    } else if (verb == ARC_TO || verb == CUBIC_TO || verb == NURBS) {
      at = flattenCurve(line, verb, at);
      lastVertex(line).flags = CORNER;
    } else {
      addVertex(line, first, CORNER | CLOSES);
    }
  }
}

/** Returns the address of the next verb. */
function flattenCurve(line: Buffer, verb: i32, at: usize): usize {
  const pen = lastVertex(line).point;
  if (verb == ARC_TO) {
    const centre = mapPoint(v128.load(at));
    const v = mapVector(v128.load(at, 16));
    flattenArc(line, centre, subtract(pen, centre), v, numberAt(at, 4), mapPoint(v128.load(at, 40)));
    return skip(at, 7);
  }
  if (verb == CUBIC_TO) {
    flattenCubic(line, pen, mapPoint(v128.load(at)), mapPoint(v128.load(at, 16)), mapPoint(v128.load(at, 32)));
    return skip(at, 6);
  }
  flattenNurbs(line, at);
  return nurbsEnd(at);
}
