// Edges, and the chords that stand for them.
import { CurveKind, Damage } from '../../../src/kernel/solid-layout';
import { fail, hasFailed } from '../base/damage';
import { make, scratchList, scratchTable, Table } from '../base/memory';
import { TAU, Vec3 } from '../base/vec3';
import { Curve, Ellipse, Interval, Spline } from './curve';
import { setEvenCuts, setSplineCuts, stepsAround } from './sampling';

/** Of a helix, which has up to 256 chords to a turn. */
const MAX_CHORDS: f64 = 512_000;
/** Of the helices and splines in one call. Any number of edges may refer to one long curve, in a few bytes each. */
const MAX_CURVE_POINTS: f64 = 4_000_000;

let curvePoints: f64 = 0;

/** To be called at the start of each call of the kernel. */
export function beginEdges(): void {
  curvePoints = 0;
}

/** Counts the points or poles that are made for a helix or a spline. Returns false once they are too many. */
export function countCurvePoints(count: f64): bool {
  curvePoints += count;
  if (curvePoints > MAX_CURVE_POINTS) fail(Damage.TooManyChords);
  return curvePoints <= MAX_CURVE_POINTS;
}

const parameters = scratchList<f64>();
const breaks = scratchList<f64>();
const splines = scratchList<Spline>();
const intervals = scratchTable<Interval>();
const flattened = scratchTable<Vec3>();

/** It runs from the parameter `from` at its start to `to`, which may be less. Without a curve it is straight. */
@unmanaged
export class Edge {
  start: Vec3;
  end: Vec3;
  curve: Curve | null;
  from: f64;
  to: f64;
  private points: Table<Vec3> | null;
  private tolerance: f64;

  /** Adds points from its start to its end, whose chords stay within `tolerance` of it. */
  flatten(out: Table<Vec3>, tolerance: f64): void {
    out.append().copy(this.start);
    const curve = this.curve;
    if (curve && countCurvePoints(0)) {
      findParameters(curve, min(this.from, this.to), max(this.from, this.to), tolerance);
      const last = parameters.length - 1;
      if (curve.kind != CurveKind.Ellipse) countCurvePoints(last);
      for (let i = 1; i < last; i++) curve.pointAt(out.append(), parameters.at(this.from > this.to ? last - i : i));
    }
    out.append().copy(this.end);
  }

  /** The same points, kept, so that the faces on both sides share them and no crack opens. */
  sharedPoints(tolerance: f64): Table<Vec3> {
    const known = this.points;
    if (known && (this.tolerance == tolerance || !this.curve)) return known;
    flattened.clear();
    this.flatten(flattened, tolerance);
    const points = flattened.kept();
    this.points = hasFailed() ? null : points;
    this.tolerance = tolerance;
    return points;
  }
}

/** It takes the points as they are, so they must be kept ones. */
export function makeEdge(start: Vec3, end: Vec3, curve: Curve | null, from: f64, to: f64): Edge {
  const edge = make<Edge>();
  edge.start = start;
  edge.end = end;
  edge.curve = curve;
  edge.from = from;
  edge.to = to;
  return edge;
}

export function makeStraightEdge(start: Vec3, end: Vec3): Edge {
  return makeEdge(start, end, null, 0, 1);
}

/** Fills `parameters`, from `from` up to `to`. */
function findParameters(curve: Curve, from: f64, to: f64, tolerance: f64): void {
  if (curve.kind == CurveKind.Spline) {
    findSplineParameters(changetype<Spline>(curve), from, to, tolerance);
    return;
  }
  const ellipse = changetype<Ellipse>(curve);
  const turns = min((to - from) / TAU, curve.kind == CurveKind.Helix ? Infinity : 1);
  const steps = ceil(turns * stepsAround(max(ellipse.a.length, ellipse.b.length), tolerance) - 1e-6);
  if (steps > MAX_CHORDS) fail(Damage.TooManyChords);
  setEvenCuts(parameters, from, to, steps > 1 && steps <= MAX_CHORDS ? <i32>steps : 1);
}

function findSplineParameters(spline: Spline, from: f64, to: f64, tolerance: f64): void {
  spline.findIntervals(intervals, from, to);
  breaks.clear();
  for (let i = 0; i < intervals.length; i++) {
    const interval = intervals.at(i);
    if (i == 0) breaks.add(interval.from + interval.shift);
    spline.basis.addBreaks(breaks, interval.from, interval.to, interval.shift);
  }
  splines.fill(1, spline);
  setSplineCuts(parameters, splines, breaks, tolerance);
}
