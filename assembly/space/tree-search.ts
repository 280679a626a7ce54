// Cuts a segment by the triangles of the tree. A node is passed over unless its bound meets what is still visible.
//
// Two triangles of a node are tested before its children: the one in the middle and the one in front. So in a stack
// each level halves the triangles that can hide more, whereas going from front to back would take a sliver off the
// segment for every one. The tree is searched level by level, so that a large face has its turn before thousands of
// narrow ones have cut the segment to pieces.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { subtract, vector, xOf, yOf } from '../base/vector';
import { mayCover, occluderAt, reversedBoxOf } from './occluders';
import { addWork, isVisibleBetween, visible } from './stretches';
import { HALF_SPACES, halfSpaceOf, memberAt, Node, NODE_SIZE, nodeAt, nodes } from './tree';
import { hideBehind, isOutside, stretchOf } from './triangle';

/** The offsets of the nodes to visit, in the order of their levels. */
const queue = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** The address of the segment at hand, and the x, y and z of both its ends. */
let segment: usize = 0;
let xs = f64x2.splat(0);
let ys = f64x2.splat(0);
let zs = f64x2.splat(0);
let reversedBox = f32x4.splat(0);

export function cutByTree(address: usize): void {
  segment = address;
  xs = vector(load<f64>(segment), load<f64>(segment, 24));
  ys = vector(load<f64>(segment, 8), load<f64>(segment, 32));
  zs = vector(load<f64>(segment, 16), load<f64>(segment, 40));
  reversedBox = reversedBoxOf(segment);
  if (nodes.size == 0) return;
  store<usize>(queue.reset(4), 0);
  for (let at: usize = 0; at < queue.size && visible.size > 0; at += 4) visit(load<usize>(queue.start + at));
}

function visit(offset: usize): void {
  const node = nodeAt(offset);
  addWork(1);
  if (!mayHide(node)) return;
  const end = node.second ? node.first + 1 : node.end;
  for (let i = node.first; i < end; i++) test(memberAt(i).triangle);
  if (!node.second) return;
  if (node.front != memberAt(node.first).triangle) test(node.front);
  const children = queue.push(8);
  store<usize>(children, offset + NODE_SIZE);
  store<usize>(children, node.second, 4);
}

function test(triangle: i32): void {
  addWork(1);
  const occluder = occluderAt(triangle);
  if (mayCover(occluder, reversedBox)) hideBehind(triangle, <f64>occluder.bias, segment);
}

function mayHide(node: Node): bool {
  const left = subtract(xs, f64x2.splat(xOf(node.low)));
  const right = subtract(f64x2.splat(xOf(node.high)), xs);
  const below = subtract(ys, f64x2.splat(yOf(node.low)));
  const above = subtract(f64x2.splat(yOf(node.high)), ys);
  const behind = subtract(f64x2.splat(node.nearest), zs);
  if (isOutside(left) || isOutside(right) || isOutside(below) || isOutside(above) || isOutside(behind)) return false;
  let within = f64x2.pmax(f64x2.pmax(stretchOf(left), stretchOf(right)), stretchOf(behind));
  within = f64x2.pmax(within, f64x2.pmax(stretchOf(below), stretchOf(above)));
  for (let i = 0; i < HALF_SPACES; i++) {
    const half = halfSpaceOf(node, i);
    const across = f64x2.add(f64x2.mul(xs, f64x2.splat(half.normalX)), f64x2.mul(ys, f64x2.splat(half.normalY)));
    const inside = subtract(f64x2.splat(half.limit), f64x2.add(across, f64x2.mul(zs, f64x2.splat(half.normalZ))));
    if (isOutside(inside)) return false;
    within = f64x2.pmax(within, stretchOf(inside));
  }
  return isVisibleBetween(xOf(within), -yOf(within));
}
