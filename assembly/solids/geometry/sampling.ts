// Where to cut curves, so that their chords stay within a tolerance. Tolerances are in the units of the body.
import { List, make } from '../base/memory';
import { Vec3 } from '../base/vec3';
import { Spline } from './curve';

/** Chords in a full circle. */
const FEWEST_CHORDS: f64 = 12;
const MOST_CHORDS: f64 = 256;
const MAX_HALVINGS = 6;
/** One chord may stand for this many spans, as fitted curves have far more knots than a picture needs. */
const MAX_JOINED_SPANS = 8;
/** However loose the tolerance, a curve leaves a chord by no more than this share of it: 30° of a circle. */
const MAX_BOW: f64 = 0.066;
/** However tight the tolerance, this much is flat. */
const MIN_BOW: f64 = 0.002;

/** A multiple of four, so that the quadrants are among the cuts. */
export function stepsAround(radius: f64, tolerance: f64): f64 {
  const steps = Math.PI * sqrt(radius / (2 * tolerance));
  return steps > FEWEST_CHORDS ? min(MOST_CHORDS, 4 * ceil(steps / 4)) : FEWEST_CHORDS;
}

export function evenCut(from: f64, to: f64, index: i32, steps: i32): f64 {
  return from + ((to - from) * <f64>index) / <f64>steps;
}

export function setEvenCuts(out: List<f64>, from: f64, to: f64, steps: i32): void {
  out.clear();
  for (let i = 0; i <= steps; i++) out.add(evenCut(from, to, i, steps));
}

const start = make<Vec3>();
const direction = make<Vec3>();
const offset = make<Vec3>();

function isFlat(curves: List<Spline>, from: f64, to: f64, tolerance: f64): bool {
  for (let i = 0; i < curves.length; i++) {
    const curve = curves.at(i);
    curve.pointAt(start, from);
    const length = curve.pointAt(direction, to).move(start, -1).length;
    if (length != 0) direction.scale(1 / length);
    const limit = max(max(MIN_BOW * length, min(tolerance, MAX_BOW * length)), 1e-3 * tolerance);
    // The middle alone would miss an S.
    if (
      distanceFromChord(curve, from + (to - from) * 0.5) > limit ||
      distanceFromChord(curve, from + (to - from) * 0.3) > limit ||
      distanceFromChord(curve, from + (to - from) * 0.7) > limit
    )
      return false;
  }
  return true;
}

/** From the line through `start` along `direction`. */
function distanceFromChord(curve: Spline, t: f64): f64 {
  curve.pointAt(offset, t).move(start, -1);
  return offset.move(direction, -offset.dot(direction)).length;
}

function halve(out: List<f64>, curves: List<Spline>, from: f64, to: f64, tolerance: f64, depth: i32): void {
  if (depth == MAX_HALVINGS || isFlat(curves, from, to, tolerance)) {
    out.add(to);
    return;
  }
  halve(out, curves, from, (from + to) / 2, tolerance, depth + 1);
  halve(out, curves, (from + to) / 2, to, tolerance, depth + 1);
}

function join(out: List<f64>, curves: List<Spline>, breaks: List<f64>, first: i32, last: i32, tolerance: f64): void {
  if (last - first == 1) {
    halve(out, curves, breaks.at(first), breaks.at(last), tolerance, 0);
  } else if (last - first <= MAX_JOINED_SPANS && isFlat(curves, breaks.at(first), breaks.at(last), tolerance)) {
    out.add(breaks.at(last));
  } else {
    join(out, curves, breaks, first, (first + last) >> 1, tolerance);
    join(out, curves, breaks, (first + last) >> 1, last, tolerance);
  }
}

/** Fills `out` with rising parameters that serve all of some splines of one basis. `breaks` are their distinct knots. */
export function setSplineCuts(out: List<f64>, curves: List<Spline>, breaks: List<f64>, tolerance: f64): void {
  out.clear();
  if (curves.at(0).basis.degree == 1 || breaks.length < 2) {
    for (let i = 0; i < breaks.length; i++) out.add(breaks.at(i));
    return;
  }
  out.add(breaks.at(0));
  join(out, curves, breaks, 0, breaks.length - 1, tolerance);
}
