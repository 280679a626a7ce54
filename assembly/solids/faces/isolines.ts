// The lines of constant u or v across the face at hand. They are straight in its chart, so they need no triangles: each
// is cut where it crosses the boundary.
import { List, make, scratchList, scratchTable, Table } from '../base/memory';
import { Pair, U, V, Vec3 } from '../base/vec3';
import { surfacePoint } from '../geometry/surface';
import { Surface, SurfaceKind } from '../geometry/surface-kinds';
import { axisOf, chartHolds, intoPeriod, ODD_PLACE, parameterAt } from './chart';
import { boundary } from './region';

/** Cells. A part of a line that is shorter is noise of the chart. */
const MIN_LENGTH: f64 = 1e-5;
/** Cells: from one point of a curved line to the next. */
const STEP: f64 = 0.5;

const lines = scratchList<Table<Vec3>>();
const points = scratchTable<Vec3>();
const crossings = scratchList<f64>();
const lows = scratchList<f64>();
const highs = scratchList<f64>();
const parameters = make<Pair>();

/** What `findCoveredRange` found: the parameter at which the face starts, and how far it goes. */
let coveredStart: f64 = 0;
let coveredSpan: f64 = 0;

/**
 * As AutoCAD places them: `perTurn` to a full turn. A face that goes only part of the way has its share of them, at
 * least one, evenly spread between its edges. Returns null if the face covers nothing.
 */
export function isolinesOfChart(surface: Surface, perTurn: i32): List<Table<Vec3>> | null {
  lines.clear();
  for (let direction = U; direction <= V; direction++) {
    const turn = direction == U ? surface.uTurn : surface.vTurn;
    if (turn == 0) continue;
    findCoveredRange(direction);
    if (!(coveredSpan > 0)) return null;
    if (perTurn < 1) continue;
    const axis = axisOf(direction);
    const isFull = axis.isPeriodic && coveredSpan > axis.range * (1 - 1e-4);
    const share = <i32>Math.round((<f64>perTurn * coveredSpan) / turn - 1e-4);
    const count = isFull ? perTurn : max(1, min(perTurn - 1, share));
    for (let i = 0; i < count; i++) {
      const level = isFull
        ? (axis.range * <f64>i) / <f64>count
        : coveredStart + (coveredSpan * <f64>(i + 1)) / <f64>(count + 1);
      // A line that ran exactly along an edge would be in and out of the face by chance.
      addIsoline(surface, direction, level - 1e-6 * coveredSpan);
    }
  }
  return lines.kept();
}

/** Whether the face has the point at `place` in one direction and `otherPlace` in the other. */
function holds(direction: i32, place: f64, otherPlace: f64): bool {
  const own = intoPeriod(axisOf(direction), place);
  const other = intoPeriod(axisOf(1 - direction), otherPlace);
  return direction == U ? chartHolds(own, other) : chartHolds(other, own);
}

/**
 * The face covers all that its boundary spans. Each gap in that is wholly inside the face or wholly outside. Where the
 * parameter repeats, the range starts after the widest gap that is outside, and may run across the end of the period.
 */
function findCoveredRange(direction: i32): void {
  const axis = axisOf(direction);
  const last = <f64>axis.cellCount;
  lows.clear();
  highs.clear();
  for (let i = 0; i < boundary.length; i++) {
    const from = boundary.at(i).from.at(direction);
    const to = boundary.at(i).to.at(direction);
    if (axis.isPeriodic && (max(from, to) < 0 || min(from, to) > last)) continue;
    lows.add(min(from, to));
    highs.add(max(from, to));
  }
  coveredStart = axis.cuts.at(0);
  coveredSpan = axis.range;
  if (lows.length == 0) return;
  lows.sort();
  highs.sort();
  if (!axis.isPeriodic) {
    const low = lows.at(0);
    const high = highs.last;
    coveredStart = parameterAt(axis, low > 0 && holds(direction, low / 2, ODD_PLACE) ? 0 : low);
    coveredSpan = parameterAt(axis, high < last && holds(direction, (high + last) / 2, ODD_PLACE) ? last : high);
    coveredSpan -= coveredStart;
    return;
  }
  // With both lists sorted, there is a gap wherever one more segment starts only after all before it have ended.
  for (let i = 0; i < lows.length; i++) {
    const gapStart = i == 0 ? highs.last - last : highs.at(i - 1);
    const gapEnd = lows.at(i);
    if (gapEnd <= gapStart) continue;
    const span = axis.range - (parameterAt(axis, gapEnd) - parameterAt(axis, gapStart));
    if (span >= coveredSpan || holds(direction, (gapStart + gapEnd) / 2, ODD_PLACE)) continue;
    coveredStart = parameterAt(axis, gapEnd);
    coveredSpan = span;
  }
}

/** Adds the parts within the face of the line on which the parameter of `direction` is `level`. */
function addIsoline(surface: Surface, direction: i32, level: f64): void {
  const axis = axisOf(direction);
  const turns = axis.isPeriodic ? floor((level - axis.cuts.at(0)) / axis.range) : 0;
  const place = intoPeriod(axis, axis.placeOf(level - turns * axis.range));
  findCrossings(direction, place);
  parameters.setAt(direction, level);
  let start = NaN;
  for (let i = 1; i < crossings.length; i++) {
    const from = crossings.at(i - 1);
    const to = crossings.at(i);
    // The two sides of a seam edge cross in one place, and the line goes on.
    if (to - from < MIN_LENGTH) continue;
    if (holds(direction, place, (from + to) / 2)) {
      if (isNaN(start)) start = from;
    } else if (!isNaN(start)) {
      addPart(surface, 1 - direction, start, from);
      start = NaN;
    }
  }
  if (!isNaN(start)) addPart(surface, 1 - direction, start, crossings.last);
}

/** Fills `crossings` with the rising places along a line at which it starts, crosses the boundary, and ends. */
function findCrossings(direction: i32, place: f64): void {
  const along = 1 - direction;
  const axis = axisOf(along);
  const last = <f64>axis.cellCount;
  crossings.clear();
  for (let i = 0; i < boundary.length; i++) {
    const from = boundary.at(i).from;
    const to = boundary.at(i).to;
    if (from.at(direction) < place == to.at(direction) < place) continue;
    const share = (place - from.at(direction)) / (to.at(direction) - from.at(direction));
    const crossing = from.at(along) + share * (to.at(along) - from.at(along));
    if (axis.isPeriodic ? intoPeriod(axis, crossing) == crossing : crossing > 0 && crossing < last)
      crossings.add(crossing);
  }
  if (!axis.isPeriodic || crossings.length == 0) crossings.add(0);
  crossings.sort();
  crossings.add(crossings.at(0) + last);
}

/** Adds the line between two places. `parameters` has the parameter that does not change. */
function addPart(surface: Surface, along: i32, from: f64, to: f64): void {
  points.clear();
  addPoint(surface, along, from);
  if (surface.kind != SurfaceKind.Cone) {
    // Points that crowd the ends would only add noise to the curve through them.
    for (let place = ceil(from / STEP + 0.3) * STEP; place < to - 0.3 * STEP; place += STEP)
      addPoint(surface, along, place);
    if (points.length == 1) addPoint(surface, along, (from + to) / 2);
  }
  addPoint(surface, along, to);
  if (points.at(0).distanceTo(points.at(points.length >> 1)) > 0) lines.add(points.kept());
}

function addPoint(surface: Surface, along: i32, place: f64): void {
  parameters.setAt(along, parameterAt(axisOf(along), place));
  surfacePoint(points.append(), surface, parameters.u, parameters.v);
}
