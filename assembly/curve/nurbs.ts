// NURBS curves, as one rational Bézier curve for each knot span.
import { Buffer } from '../base/arena';
import { integerAt, numberAt, skip } from '../base/data';
import { mapPoint } from '../base/transform';
import { same } from '../base/vector';
import { blendControls, CONTROL_SIZE, controls, flattenBezier, projectControl, setControl } from './bezier';
import { addVertex, lastVertex } from './polyline';

/** `curve` is the address of the numbers after the NURBS verb. This gives that of its first x, y and weight. */
export function nurbsPoints(curve: usize): usize {
  return skip(curve, 2 + integerAt(curve, 1) + integerAt(curve, 0) + 1);
}

export function nurbsEnd(curve: usize): usize {
  return skip(nurbsPoints(curve), 3 * integerAt(curve, 1));
}

export function flattenNurbs(line: Buffer, curve: usize): void {
  const degree = integerAt(curve, 0);
  const count = integerAt(curve, 1);
  const knots = skip(curve, 2);
  const points = nurbsPoints(curve);
  for (let span = degree; span < count; span++) {
    if (numberAt(knots, span) == numberAt(knots, span + 1)) continue;
    for (let i = 0; i <= degree; i++) {
      const point = skip(points, 3 * (span - degree + i));
      setControl(control(i), mapPoint(v128.load(point)), numberAt(point, 2));
    }
    extractBezier(skip(knots, span - degree), degree);
    // A span starts where the last one ended, except at the start of the curve or after a knot that breaks it.
    const start = projectControl(controls);
    const continues = span > degree && numberAt(knots, span - degree) < numberAt(knots, span);
    if (!continues && !same(start, lastVertex(line).point)) addVertex(line, start, 0);
    flattenBezier(line, degree);
  }
}

function control(index: i32): usize {
  return controls + <usize>index * CONTROL_SIZE;
}

/** Inserts both ends of the span from knot `degree` to the next until each has full multiplicity (Boehm). */
function extractBezier(knots: usize, degree: i32): void {
  const from = numberAt(knots, degree);
  const to = numberAt(knots, degree + 1);
  for (let level = 1; level < degree; level++) {
    for (let i = 0; i < degree - level; i++) {
      const low = numberAt(knots, i + level);
      blendControls(control(i), control(i), control(i + 1), (from - low) / (numberAt(knots, i + degree + 1) - low));
    }
  }
  for (let level = 1; level < degree; level++) {
    for (let i = degree; i > level; i--) {
      const high = numberAt(knots, degree + i - level + 1);
      blendControls(control(i), control(i - 1), control(i), (to - from) / (high - from));
    }
  }
}
