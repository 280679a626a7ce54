// The face at hand laid out flat, with one unit for each cell of its surface. Where a parameter repeats, so does the
// chart, for a margin beyond either end. So a face that wraps around needs no seam.
import { Damage } from '../../../src/kernel/solid-layout';
import { fail, hasFailed } from '../base/damage';
import { make, scratchList, scratchTable } from '../base/memory';
import { Pair, U, V, Vec3 } from '../base/vec3';
import { Axis, scratchAxis } from '../geometry/axis';
import { findParameters, setAxes, surfacePoint } from '../geometry/surface';
import { Surface, SurfaceKind } from '../geometry/surface-kinds';
import { boundary, indexBoundary, invertRegion, isNearBoundary, nodes, regionHolds } from './region';
import { ringEnds, ringPoints } from './rings';
import { GRID_STEPS, MAX_PLACE } from './triangulation';

/** Cells. */
const MARGIN: f64 = 4;
/** A point inside keeps this far from the boundary, or it would make slivers. */
const CLEARANCE: f64 = 0.3;
/** A grid has four points on every circle. This much noise makes its triangulation the same in each period. */
const JITTER: f64 = 1e-7;
/** Places that round to the same multiple of one over this are one. */
const RESOLUTION: f64 = 65536;
/** Where a period starts. No cut and no centroid falls on it. */
const PERIOD_START: f64 = 0.0137;
/** A place within the first cell that is not likely to be on the boundary. */
export const ODD_PLACE: f64 = 0.4137;
/** Cells that curve both ways cost by the square. Only light shows them, since lines lie on the surface itself. */
const LOOSER_INSIDE: f64 = 3;

const uAxis = scratchAxis();
const vAxis = scratchAxis();
/** For each of `ringPoints`: first its parameters, then its place. */
const places = scratchTable<Pair>();
/** The first node of each bucket of a hash table, or -1. */
const buckets = scratchList<i32>();
const from = make<Pair>();
const to = make<Pair>();

export function axisOf(direction: i32): Axis {
  return direction == U ? uAxis : vAxis;
}

/** Lays out the rings, which makes the axes, the boundary and its region. Returns false if the face has no extent. */
export function layOutChart(surface: Surface, tolerance: f64): bool {
  const isDoublyCurved = surface.kind == SurfaceKind.Torus || surface.kind == SurfaceKind.Spline;
  if (ringPoints.length == 0 && !isDoublyCurved) return false;
  places.reset(<usize>ringPoints.length * offsetof<Pair>());
  for (let i = 0; i < ringPoints.length; i++)
    findParameters(places.at(i), surface, ringPoints.at(i), i > 0 ? places.at(i - 1) : null);
  setAxes(uAxis, vAxis, surface, places, isDoublyCurved ? LOOSER_INSIDE * tolerance : tolerance);
  if (!(uAxis.range > 0 && vAxis.range > 0)) return false;
  for (let i = 0; i < places.length; i++)
    places.at(i).set(placeOn(uAxis, places.at(i).u), placeOn(vAxis, places.at(i).v));
  if (hasFailed()) return false;

  nodes.clear();
  boundary.clear();
  buckets.fill(2 << (31 - clz(places.length + uAxis.cellCount * vAxis.cellCount)), -1);
  for (let ring = 0, first = 0; ring < ringEnds.length; first = ringEnds.at(ring++))
    for (let i = first + 1; i < ringEnds.at(ring); i++) addChord(i - 1, i);
  if (hasFailed()) return false;
  // On a closed surface there is no outside to start from.
  indexBoundary(surface.isClosed ? ODD_PLACE : -Infinity);
  if (boundary.length == 0 || (surface.isClosed && votesForLeft() < 0)) invertRegion();
  return true;
}

/** False in the margins. */
export function chartHolds(u: f64, v: f64): bool {
  return isInPeriod(uAxis, u) && isInPeriod(vAxis, v) && regionHolds(u, v);
}

/** The same place within the period, for `chartHolds`. */
export function intoPeriod(axis: Axis, place: f64): f64 {
  return axis.isPeriodic ? place - floor((place - PERIOD_START) / axis.period) * axis.period : place;
}

/** The parameter at a place, without the jitter of nodes. */
export function parameterAt(axis: Axis, place: f64): f64 {
  return axis.parameterAt(nearest(place * RESOLUTION) / RESOLUTION);
}

function placeOn(axis: Axis, parameter: f64): f64 {
  const place = axis.placeOf(parameter);
  if (!(abs(place) < 2 * <f64>axis.cuts.length)) fail(Damage.NoExtent);
  return place;
}

function isInPeriod(axis: Axis, place: f64): bool {
  return !axis.isPeriodic || (place >= PERIOD_START && place < axis.period + PERIOD_START);
}

/** Adds the piece of the boundary between two of `ringPoints`, and its copies in the margins. */
function addChord(fromIndex: i32, toIndex: i32): void {
  const start = ringPoints.at(fromIndex);
  const end = ringPoints.at(toIndex);
  const length = start.distanceTo(end);
  if (length == 0) return;
  from.copy(places.at(fromIndex));
  to.copy(places.at(toIndex));
  for (let side = 0; side < 2; side++) {
    for (let direction = U; direction <= V; direction++) {
      meetPole(direction, side == 1, start, from, to, length);
      meetPole(direction, side == 1, end, to, from, length);
    }
  }
  if (uAxis.isPeriodic) to.u -= uAxis.period * Math.round((to.u - from.u) / uAxis.period);
  if (vAxis.isPeriodic) to.v -= vAxis.period * Math.round((to.v - from.v) / vAxis.period);
  for (let uTurns = firstTurn(uAxis, from.u, to.u); uTurns <= lastTurn(uAxis, from.u, to.u); uTurns++) {
    for (let vTurns = firstTurn(vAxis, from.v, to.v); vTurns <= lastTurn(vAxis, from.v, to.v); vTurns++) {
      const du = uTurns * uAxis.period;
      const dv = vTurns * vAxis.period;
      const fromNode = nodeAt(from.u + du, from.v + dv, start);
      const toNode = nodeAt(to.u + du, to.v + dv, end);
      if (fromNode == toNode) continue;
      const segment = boundary.append();
      segment.fromIndex = fromNode;
      segment.toIndex = toNode;
    }
  }
}

/**
 * A pole is a whole side of the chart, which the boundary meets straight on. If `point` is at the pole, its `place`
 * moves there, and it becomes the pole, so that neighbouring faces share it.
 */
function meetPole(direction: i32, isLast: bool, point: Vec3, place: Pair, otherPlace: Pair, chordLength: f64): void {
  const axis = axisOf(direction);
  const pole = isLast ? axis.lastPole : axis.firstPole;
  if (!pole || point.distanceTo(pole) > 1e-3 * chordLength) return;
  place.setAt(direction, isLast ? <f64>axis.cellCount : 0);
  place.setAt(1 - direction, otherPlace.at(1 - direction));
  if (isLast) axis.lastPole = point;
  else axis.firstPole = point;
}

/** -1 if a piece from `a` to `b` is still within the margin one period earlier, or else 0. */
function firstTurn(axis: Axis, a: f64, b: f64): f64 {
  return axis.isPeriodic && max(a, b) - axis.period >= -MARGIN ? -1 : 0;
}

/** 1 if it is still within the margin one period later, or else 0. */
function lastTurn(axis: Axis, a: f64, b: f64): f64 {
  return axis.isPeriodic && min(a, b) <= MARGIN ? 1 : 0;
}

/** The index of the node at a place. It is made if there is none. */
function nodeAt(u: f64, v: f64, point: Vec3): i32 {
  if (!(abs(u) < MAX_PLACE && abs(v) < MAX_PLACE)) fail(Damage.NoExtent);
  const column = <i32>floor(u * RESOLUTION + 0.5);
  const row = <i32>floor(v * RESOLUTION + 0.5);
  const hash = scrambled(scrambled(withinPeriod(uAxis, column)) ^ withinPeriod(vAxis, row));
  const nodeU = <f64>column / RESOLUTION + jitterOf(hash & 0xffff);
  const nodeV = <f64>row / RESOLUTION + jitterOf(hash >>> 16);
  const bucket = hash & (buckets.length - 1);
  for (let index = buckets.at(bucket); index >= 0; index = nodes.at(index).next)
    if (nodes.at(index).u == nodeU && nodes.at(index).v == nodeV) return index;
  const node = nodes.append();
  node.set(nodeU, nodeV);
  node.point = changetype<usize>(point);
  node.next = buckets.at(bucket);
  buckets.set(bucket, nodes.length - 1);
  return nodes.length - 1;
}

/** For a place in steps of the resolution. */
function withinPeriod(axis: Axis, place: i32): i32 {
  if (!axis.isPeriodic) return place;
  const period = axis.cellCount * <i32>RESOLUTION;
  const rest = place % period;
  return rest < 0 ? rest + period : rest;
}

/** From 16 bits of noise to an offset that is on the grid of the triangulation. */
function jitterOf(noise: i32): f64 {
  return nearest(<f64>noise * ((JITTER / 0x10000) * GRID_STEPS)) / GRID_STEPS;
}

function scrambled(value: i32): i32 {
  const mixed = (value ^ (value >>> 15) ^ 0x5bd1e995) * 0x2c1b3c6d;
  const again = (mixed ^ (mixed >>> 12)) * 0x297a2d39;
  return again ^ (again >>> 15);
}

/** Positive if the region is on the left of most of the boundary. */
function votesForLeft(): f64 {
  let votes: f64 = 0;
  for (let i = 0; i < boundary.length; i++) {
    const start = boundary.at(i).from;
    const end = boundary.at(i).to;
    const u = (start.u + end.u) / 2;
    const v = (start.v + end.v) / 2;
    if (!isInPeriod(uAxis, u) || !isInPeriod(vAxis, v)) continue;
    const du = 1e-4 * (end.u - start.u);
    const dv = 1e-4 * (end.v - start.v);
    votes += <f64>(<i32>regionHolds(u - dv, v + du) - <i32>regionHolds(u + dv, v - du)) * sqrt(du * du + dv * dv);
  }
  return votes;
}

/** Adds a node at each corner of a cell that is well inside the face. */
export function addInnerNodes(surface: Surface): void {
  for (let column = <i32>uAxis.isPeriodic; column <= uAxis.cellCount; column++) {
    for (let row = <i32>vAxis.isPeriodic; row <= vAxis.cellCount; row++) {
      const u = <f64>column;
      const v = <f64>row;
      if (!regionHolds(offPole(uAxis, column), offPole(vAxis, row)) || isNearBoundary(u, v, CLEARANCE)) continue;
      let point = uAxis.poleAt(column);
      if (!point) point = vAxis.poleAt(row);
      if (!point) point = surfacePoint(make<Vec3>(), surface, uAxis.cuts.at(column), vAxis.cuts.at(row));
      for (let uTurns = firstTurn(uAxis, u, u); uTurns <= lastTurn(uAxis, u, u); uTurns++) {
        for (let vTurns = firstTurn(vAxis, v, v); vTurns <= lastTurn(vAxis, v, v); vTurns++)
          nodeAt(u + uTurns * uAxis.period, v + vTurns * vAxis.period, point);
      }
    }
  }
}

/** A pole is tested a little way in, where there is a surface. */
function offPole(axis: Axis, cut: i32): f64 {
  return <f64>cut + (!axis.poleAt(cut) ? 0 : cut == 0 ? 1e-3 : -1e-3);
}
