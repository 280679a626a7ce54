// The constrained Delaunay triangulation of a chart's nodes. Nodes are inserted one by one into a triangle that holds
// them all, with Lawson's flips. Pieces of the boundary are then made sides by Sloan's method.
//
// Triangle t has the sides 3t, 3t + 1 and 3t + 2, counter-clockwise. A side is directed, and is known by its start.
import { productError } from '../../scan/number';
import { scratchList } from '../base/memory';
import { Pair } from '../base/vec3';
import { boundary, nodes } from './region';

/**
 * Coordinates are smaller than `MAX_PLACE` and are multiples of one over `GRID_STEPS`. Their differences, also to the
 * corners of the outer triangle, then fit in 53 bits, which makes `orientation` exact.
 */
export const MAX_PLACE: f64 = 4096;
export const GRID_STEPS: f64 = <f64>((<i64>1) << 38);
/** Of the sum of the magnitudes of its terms: more than rounding can add to the determinant in `isIllegal`. */
const IN_CIRCLE_ERROR: f64 = 2e-15;

/** For each side: the node at which it starts. Nodes from `nodes.length` on are the corners of the outer triangle. */
export const sideStarts = scratchList<i32>();
/** For each side: the one that runs back along it, or -1. */
export const sideTwins = scratchList<i32>();
/** For each side: whether it is a piece of the boundary, which must not be flipped. */
const fixedSides = scratchList<bool>();
/** For each node: a side that starts at it. */
const leavingSides = scratchList<i32>();
/** The sides that may break the Delaunay condition. */
const suspects = scratchList<i32>();
/** Pairs of nodes: the sides that cross a piece of the boundary, and those that were made while they were removed. */
const crossing = scratchList<i32>();
const replaced = scratchList<i32>();

export function nextSide(side: i32): i32 {
  return <u32>side % 3 == 2 ? side - 2 : side + 1;
}

function previousSide(side: i32): i32 {
  return <u32>side % 3 == 0 ? side + 2 : side - 1;
}

function endOf(side: i32): i32 {
  return sideStarts.at(nextSide(side));
}

/** The corner of a side's triangle that is not on it. */
function apexOf(side: i32): i32 {
  return sideStarts.at(previousSide(side));
}

/** The next side that starts at the same node, counter-clockwise. */
function turned(side: i32): i32 {
  return sideTwins.at(previousSide(side));
}

/** Positive if node `c` is on the left of the line from `a` to `b`, and zero only if it is exactly on it. */
function orientation(a: i32, b: i32, c: i32): f64 {
  const origin = nodes.at(a);
  const bu = nodes.at(b).u - origin.u;
  const bv = nodes.at(b).v - origin.v;
  const cu = nodes.at(c).u - origin.u;
  const cv = nodes.at(c).v - origin.v;
  // Rounding keeps the order of two products, unless it makes them equal.
  const difference = bu * cv - bv * cu;
  return difference != 0 ? difference : productError(bu, cv) - productError(bv, cu);
}

function areOnBothSides(a: i32, b: i32, one: i32, other: i32): bool {
  return orientation(a, b, one) * orientation(a, b, other) < 0;
}

/** Whether the apex beyond a side is surely within the circle around its triangle. Doubt means no, so flipping ends. */
function isIllegal(side: i32): bool {
  const beyond: Pair = nodes.at(apexOf(sideTwins.at(side)));
  const a = nodes.at(sideStarts.at(side));
  const b = nodes.at(endOf(side));
  const c = nodes.at(apexOf(side));
  const au = a.u - beyond.u;
  const av = a.v - beyond.v;
  const bu = b.u - beyond.u;
  const bv = b.v - beyond.v;
  const cu = c.u - beyond.u;
  const cv = c.v - beyond.v;
  const aa = au * au + av * av;
  const bb = bu * bu + bv * bv;
  const cc = cu * cu + cv * cv;
  const determinant = aa * (bu * cv - bv * cu) + bb * (cu * av - cv * au) + cc * (au * bv - av * bu);
  if (determinant <= 0) return false;
  const magnitude =
    aa * (abs(bu * cv) + abs(bv * cu)) + bb * (abs(cu * av) + abs(cv * au)) + cc * (abs(au * bv) + abs(av * bu));
  return determinant > IN_CIRCLE_ERROR * magnitude;
}

function link(side: i32, twin: i32, isFixed: bool): void {
  sideTwins.set(side, twin);
  fixedSides.set(side, isFixed);
  if (twin < 0) return;
  sideTwins.set(twin, side);
  fixedSides.set(twin, isFixed);
}

function setStart(side: i32, node: i32): void {
  sideStarts.set(side, node);
  leavingSides.set(node, side);
}

/**
 * Replaces a side by the other diagonal of its two triangles.
 *
 *        c                  c
 *      /   \              / | \
 *     a --> b     to     a  |  b      The side from a to b becomes the one from d to b, and its twin the one from
 *      \   /              \ | /       c to a. The diagonal is the side before each.
 *        d                  d
 */
function flip(side: i32): void {
  const twin = sideTwins.at(side);
  const cToA = previousSide(side);
  const dToB = previousSide(twin);
  leavingSides.set(sideStarts.at(side), nextSide(twin));
  leavingSides.set(sideStarts.at(twin), nextSide(side));
  setStart(side, sideStarts.at(dToB));
  setStart(twin, sideStarts.at(cToA));
  link(side, sideTwins.at(dToB), fixedSides.at(dToB));
  link(twin, sideTwins.at(cToA), fixedSides.at(cToA));
  link(cToA, dToB, false);
}

/** If the apex of the side is a node that `isInserting`, the sides at that node are known to be legal. */
function flipAndSuspect(side: i32, isInserting: bool): void {
  const twin = sideTwins.at(side);
  flip(side);
  suspects.add(side);
  suspects.add(nextSide(twin));
  if (isInserting) return;
  suspects.add(nextSide(side));
  suspects.add(twin);
}

function legalizeSuspects(isInserting: bool): void {
  while (suspects.length > 0) {
    const side = suspects.pop();
    if (sideTwins.at(side) >= 0 && !fixedSides.at(side) && isIllegal(side)) flipAndSuspect(side, isInserting);
  }
}

/** Walks from a side to one of the triangle that holds a node. */
function locate(node: i32, start: i32): i32 {
  let side = start;
  // The first side to be tried varies, so that the walk cannot go round in a circle.
  let noise = <u32>node;
  while (true) {
    noise = noise * 1664525 + 1013904223;
    if (noise >> 31) side = nextSide(side);
    let tried = 0;
    for (; tried < 3 && orientation(sideStarts.at(side), endOf(side), node) >= 0; tried++) side = nextSide(side);
    if (tried == 3) return side;
    side = nextSide(sideTwins.at(side));
  }
}

/** Splits the triangle of side `ab` into three that meet at the node. `free` is the first of six unused sides. */
function insert(node: i32, ab: i32, free: i32): void {
  const bc = nextSide(ab);
  const ca = previousSide(ab);
  const newBc = free;
  const newCa = free + 3;
  const a = sideStarts.at(ab);
  const b = sideStarts.at(bc);
  const c = sideStarts.at(ca);
  link(newBc, sideTwins.at(bc), false);
  link(newCa, sideTwins.at(ca), false);
  setStart(newBc, b);
  setStart(newBc + 1, c);
  setStart(newBc + 2, node);
  setStart(newCa, c);
  setStart(newCa + 1, a);
  setStart(newCa + 2, node);
  setStart(ca, node);
  link(bc, newBc + 2, false);
  link(newBc + 1, newCa + 2, false);
  link(newCa + 1, ca, false);
  suspects.add(ab);
  suspects.add(newBc);
  suspects.add(newCa);
  // A node on a side leaves a triangle without area, which one flip removes.
  if (orientation(a, b, node) == 0) flipAndSuspect(ab, true);
  else if (orientation(b, c, node) == 0) flipAndSuspect(newBc, true);
  else if (orientation(c, a, node) == 0) flipAndSuspect(newCa, true);
  legalizeSuspects(true);
}

/** One of the two sides between two nodes that are joined. */
function sideBetween(a: i32, b: i32): i32 {
  // The sides around a corner of the outer triangle do not close, and those corners have the highest indices.
  let side = leavingSides.at(min(a, b));
  while (endOf(side) != max(a, b)) side = turned(side);
  return side;
}

/** Whether a node on the line from `from` to `to` is on the side of `from` where `to` is. */
function isAhead(from: i32, to: i32, node: i32): bool {
  const origin = nodes.at(from);
  const along = (nodes.at(to).u - origin.u) * (nodes.at(node).u - origin.u);
  return along + (nodes.at(to).v - origin.v) * (nodes.at(node).v - origin.v) > 0;
}

/**
 * Fills `crossing` with the sides on the way from one node towards another, and returns the first node that lies on
 * that way. Returns -1 if a piece of the boundary is in the way.
 */
function findCrossingSides(from: i32, to: i32): i32 {
  crossing.clear();
  let side = leavingSides.at(from);
  for (; ; side = turned(side)) {
    const turn = orientation(from, to, endOf(side));
    if (turn == 0 && isAhead(from, to, endOf(side))) return endOf(side);
    if (turn < 0 && orientation(from, to, apexOf(side)) > 0) break;
  }
  // Each of these sides runs from the right of the way to its left.
  for (side = nextSide(side); !fixedSides.at(side);) {
    crossing.add(sideStarts.at(side));
    crossing.add(endOf(side));
    const twin = sideTwins.at(side);
    const turn = orientation(from, to, apexOf(twin));
    if (turn == 0) return apexOf(twin);
    side = turn > 0 ? nextSide(twin) : previousSide(twin);
  }
  return -1;
}

/** Flips the `crossing` sides until none crosses the way between two nodes, and then fixes the side between those. */
function fixSide(from: i32, to: i32): void {
  replaced.clear();
  while (crossing.length > 0) {
    let left = 0;
    for (let i = 0; i < crossing.length; i += 2) {
      let a = crossing.at(i);
      let b = crossing.at(i + 1);
      const side = sideBetween(a, b);
      const c = apexOf(side);
      const d = apexOf(sideTwins.at(side));
      // Only a convex quadrilateral can be flipped. One of the others always is.
      if (areOnBothSides(c, d, a, b)) {
        flip(side);
        a = c;
        b = d;
      }
      if (areOnBothSides(from, to, a, b)) {
        crossing.set(left++, a);
        crossing.set(left++, b);
      } else {
        replaced.add(a);
        replaced.add(b);
      }
    }
    crossing.length = left;
  }
  const fixed = sideBetween(from, to);
  link(fixed, sideTwins.at(fixed), true);
  for (let i = 0; i < replaced.length; i += 2) suspects.add(sideBetween(replaced.at(i), replaced.at(i + 1)));
  legalizeSuspects(false);
}

/** Chords of loops that nearly touch may cross. The later one is left out, and what is lost is within the tolerance. */
function constrain(from: i32, to: i32): void {
  while (from != to) {
    const reached = findCrossingSides(from, to);
    if (reached < 0) return;
    fixSide(from, reached);
    from = reached;
  }
}

/** Fills `sideStarts` and `sideTwins`. */
export function triangulate(): void {
  const count = nodes.length;
  const sideCount = 3 * (2 * count + 1);
  sideStarts.reset(<usize>sideCount * sizeof<i32>());
  sideTwins.reset(<usize>sideCount * sizeof<i32>());
  fixedSides.reset(<usize>sideCount);
  leavingSides.reset(<usize>(count + 3) * sizeof<i32>());
  nodes.append().set(-4 * MAX_PLACE, -2 * MAX_PLACE);
  nodes.append().set(4 * MAX_PLACE, -2 * MAX_PLACE);
  nodes.append().set(0, 4 * MAX_PLACE);
  for (let side = 0; side < 3; side++) {
    setStart(side, count + side);
    link(side, -1, false);
  }
  // Each round halves the stride. That spreads the nodes, for few flips, and keeps each near the last, for short walks.
  let free = 3;
  let last = count;
  for (let stride = 1 << (31 - clz(count | 1)); stride > 0; stride >>= 1) {
    for (let node = stride - 1; node < count; node += 2 * stride, free += 6) {
      insert(node, locate(node, leavingSides.at(last)), free);
      last = node;
    }
  }
  for (let i = 0; i < boundary.length; i++) constrain(boundary.at(i).fromIndex, boundary.at(i).toIndex);
  nodes.length = count;
}
