// Finds what the triangles leave visible of each segment. A segment is six f64: x, y and z of either end.
//
// The grid is quick to build, and serves as long as few triangles lie behind one another. Once it has cost as much
// as the tree would have, the tree is built, and takes the remaining segments.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { greater, lengthOf, lesser, subtract, xOf, yOf } from '../base/vector';
import {
  cellAfter,
  cellFrom,
  cellStarts,
  entries,
  inCells,
  mayCover,
  occluderAt,
  reachInRow,
  reversedBoxOf,
  side,
  triangleCount,
} from './occluders';
import { addWork, beginSegment, resetWork, visible, work } from './stretches';
import { buildTree } from './tree';
import { cutByTree } from './tree-search';
import { hideBehind, setSlack } from './triangle';

/** What the tree costs, measured in tests by the grid: to build for each triangle, and to search for each segment. */
const TREE_COST_OF_TRIANGLE: i64 = 100;
const TREE_COST_OF_SEGMENT: i64 = 200;

/** Three f64 for each visible part: its segment's number, and the shares of the way at which it starts and ends. */
const output = changetype<Buffer>(memory.data(BUFFER_SIZE));
let stamp = 0;

/** Triangles grow by `slack`. Returns how many tests were made; it stops when those are more than `budget`. */
export function findVisibleParts(segments: usize, count: i32, slack: f64, budget: f64): f64 {
  setSlack(slack);
  resetWork();
  output.clear();
  let hasTree = false;
  for (let i = 0; i < count && <f64>work <= budget; i++) {
    if (!hasTree && work > TREE_COST_OF_TRIANGLE * triangleCount + TREE_COST_OF_SEGMENT * i) {
      buildTree();
      hasTree = true;
    }
    const segment = segments + <usize>i * 48;
    beginSegment(lesser(1e-3, (8 * slack) / lengthOf(subtract(v128.load(segment, 24), v128.load(segment)))));
    if (hasTree) cutByTree(segment);
    else addWork(cutByGrid(segment));
    for (let at: usize = 0; at < visible.size; at += 16) {
      const part = output.push(24);
      store<f64>(part, <f64>i);
      v128.store(part, v128.load(visible.start + at), 8);
    }
  }
  return <f64>work;
}

export function outputStart(): usize {
  return output.start;
}

export function outputSize(): usize {
  return output.size;
}

/** Tests a segment against the triangles in its cells. Returns how many entries those were. */
function cutByGrid(segment: usize): i32 {
  const from = inCells(v128.load(segment));
  const to = inCells(v128.load(segment, 24));
  const reversedBox = reversedBoxOf(segment);
  const farthest = lesser(load<f64>(segment, 16), load<f64>(segment, 40));
  let tests = 0;
  stamp++;
  const endRow = cellAfter(greater(yOf(from), yOf(to)));
  for (let row = cellFrom(lesser(yOf(from), yOf(to))); row < endRow; row++) {
    const reach = reachInRow(from, to, row);
    // The cells of a row have their entries one after the other.
    const starts = cellStarts + ((<usize>(row * side)) << 2);
    const first = load<i32>(starts + (cellFrom(xOf(reach)) << 2));
    const end = load<i32>(starts + (cellAfter(-yOf(reach)) << 2));
    for (let entry = first; entry < end; entry++, tests++) {
      const triangle = load<i32>(entries + ((<usize>entry) << 2));
      const occluder = occluderAt(triangle);
      if (occluder.stamp == stamp || occluder.nearest <= farthest) continue;
      occluder.stamp = stamp;
      if (!mayCover(occluder, reversedBox)) continue;
      hideBehind(triangle, <f64>occluder.bias, segment);
      if (visible.size == 0) return tests;
    }
  }
  return tests;
}
