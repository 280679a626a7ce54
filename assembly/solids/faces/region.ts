// The part of a chart that lies within a face's boundary. Places are in cells of the chart.
import { scratchList, scratchTable } from '../base/memory';
import { Pair } from '../base/vec3';

/** A point of a chart. */
@unmanaged
export class Node extends Pair {
  /** The address of its point in space, which is a kept one. */
  point: usize;
  /** The next node in its bucket of the chart's hash table, or -1. */
  next: i32;
}

/** A straight piece of the boundary, between two nodes. */
@unmanaged
export class Segment {
  fromIndex: i32;
  toIndex: i32;

  get from(): Node {
    return nodes.at(this.fromIndex);
  }

  get to(): Node {
    return nodes.at(this.toIndex);
  }
}

export const nodes = scratchTable<Node>();
export const boundary = scratchTable<Segment>();

/** The segments that reach into each unit of u, column after column. */
const columnSegments = scratchList<Segment>();
/** Where each column starts among those, and where the last ends. */
const columnStarts = scratchList<i32>();
/** The u at which the boundary crosses v = `level`. */
const levelCrossings = scratchList<f64>();
let level: f64 = 0;
let holdsReference = false;

function firstColumn(segment: Segment): i32 {
  return max(0, <i32>floor(min(segment.from.u, segment.to.u)));
}

function lastColumn(segment: Segment): i32 {
  return <i32>floor(max(segment.from.u, segment.to.u));
}

/**
 * To be called when `boundary` is complete. Every test then counts crossings on the way from the reference point
 * (0, `referenceLevel`) along u, and then along v. That point is outside until `invertRegion` is called.
 */
export function indexBoundary(referenceLevel: f64): void {
  level = referenceLevel;
  holdsReference = false;
  levelCrossings.clear();
  let columnCount = 0;
  for (let i = 0; i < boundary.length; i++) {
    const from = boundary.at(i).from;
    const to = boundary.at(i).to;
    columnCount = max(columnCount, lastColumn(boundary.at(i)) + 1);
    if (from.v < level != to.v < level)
      levelCrossings.add(from.u + ((level - from.v) * (to.u - from.u)) / (to.v - from.v));
  }
  // A counting sort. Each entry is first a count, then the end of its column, and at last its start.
  columnStarts.fill(columnCount + 1, 0);
  for (let i = 0; i < boundary.length; i++) {
    for (let column = firstColumn(boundary.at(i)), last = lastColumn(boundary.at(i)); column <= last; column++)
      columnStarts.set(column, columnStarts.at(column) + 1);
  }
  for (let column = 1; column <= columnCount; column++)
    columnStarts.set(column, columnStarts.at(column) + columnStarts.at(column - 1));
  columnSegments.reset(<usize>columnStarts.last * sizeof<usize>());
  for (let i = 0; i < boundary.length; i++) {
    for (let column = firstColumn(boundary.at(i)), last = lastColumn(boundary.at(i)); column <= last; column++) {
      columnStarts.set(column, columnStarts.at(column) - 1);
      columnSegments.set(columnStarts.at(column), boundary.at(i));
    }
  }
}

export function invertRegion(): void {
  holdsReference = !holdsReference;
}

/** Where the column of `u` starts in `columnSegments`. With an `offset` of 1, where it ends. */
function columnBound(u: f64, offset: i32): i32 {
  return columnStarts.at(min(max(0, <i32>floor(u)) + offset, columnStarts.length - 1));
}

export function regionHolds(u: f64, v: f64): bool {
  let isInside = holdsReference;
  for (let i = 0; i < levelCrossings.length; i++)
    if (levelCrossings.at(i) < u != levelCrossings.at(i) < 0) isInside = !isInside;
  for (let i = columnBound(u, 0), end = columnBound(u, 1); i < end; i++) {
    const from = columnSegments.at(i).from;
    const to = columnSegments.at(i).to;
    if (from.u < u == to.u < u) continue;
    const height = from.v + ((u - from.u) * (to.v - from.v)) / (to.u - from.u);
    if (height < v != height < level) isInside = !isInside;
  }
  return isInside;
}

/** `reach` is less than half a cell. */
export function isNearBoundary(u: f64, v: f64, reach: f64): bool {
  for (let i = columnBound(u - reach, 0), end = columnBound(u + reach, 1); i < end; i++) {
    const from = columnSegments.at(i).from;
    const to = columnSegments.at(i).to;
    const du = to.u - from.u;
    const dv = to.v - from.v;
    const share = max<f64>(0, min<f64>(1, ((u - from.u) * du + (v - from.v) * dv) / (du * du + dv * dv)));
    const uMiss = from.u + share * du - u;
    const vMiss = from.v + share * dv - v;
    if (uMiss * uMiss + vMiss * vMiss < reach * reach) return true;
  }
  return false;
}
