// A tree of triangles, for views in which many lie behind one another.
//
// Triangles of a stack overlap, so no division of the picture separates them. The tree groups those that have nearly
// the same outline instead. Each node is bounded by the sides and the plane of one of its triangles, moved outwards
// until they hold all the others. Such a bound is tight in any direction of view, which a box is not.
import { allocate, Buffer, BUFFER_SIZE } from '../base/arena';
import { cross, greater, lesser, subtract, vector, xOf, yOf } from '../base/vector';
import { cornerOf, gridOrigin, occluderAt, triangleCount } from './occluders';
import { slack } from './triangle';

/** A triangle in the tree. Its first twelve f32 are the keys by which triangles are grouped. */
@unmanaged
export class Member {
  /** How far it reaches along x, y, x + y and x - y: the least values, and the greatest. */
  low: v128;
  high: v128;
  /** The x and y of its centre, and its least and greatest z times DEPTH_WEIGHT. */
  centre: v128;
  /** Its bias, measured along z. */
  drop: f64;
  triangle: i32;
}

/** The points for which `x * normalX + y * normalY + z * normalZ <= limit`. */
@unmanaged
export class HalfSpace {
  normalX: f64;
  normalY: f64;
  normalZ: f64;
  limit: f64;
}

/** It is followed by HALF_SPACES half-spaces. All that its members hide lies within those, and within its box. */
@unmanaged
export class Node {
  /** The least x and y, and the greatest. */
  low: v128;
  high: v128;
  /** The greatest z that is hidden. */
  nearest: f64;
  /** The numbers of its first member and of the one after its last. */
  first: i32;
  end: i32;
  /** The offset in `nodes` of its second child, or 0 for a leaf. The first child follows the node. */
  second: usize;
  /** Of its triangles, the one that reaches farthest in front of the plane of its own triangle. */
  front: i32;
}

export const HALF_SPACES = 4;
const HALF_SPACE_SIZE: usize = 32;
const HEAD_SIZE: usize = 64;
export const NODE_SIZE: usize = HEAD_SIZE + <usize>HALF_SPACES * HALF_SPACE_SIZE;
const MEMBER_SIZE: usize = 64;
const KEY_BYTES: usize = 48;
const LEAF_MEMBERS = 6;
/** Below this level nodes are halved by count, which bounds the depth of the recursion. */
const LEVELS_BY_KEY = 64;
/** Depth decides only between triangles of much the same outline, since the nearest of those hides what the others hide. */
const DEPTH_WEIGHT: f64 = 1e-4;

/** The root comes first. It is empty if no triangle hides anything. */
export const nodes = changetype<Buffer>(memory.data(BUFFER_SIZE));
let members: usize = 0;
/** The least value of each key within a node, and then the greatest. */
const keyRanges = memory.data(2 * <i32>KEY_BYTES, 16);

export function memberAt(index: i32): Member {
  return changetype<Member>(members + <usize>index * MEMBER_SIZE);
}

export function nodeAt(offset: usize): Node {
  return changetype<Node>(nodes.start + offset);
}

export function halfSpaceOf(node: Node, index: i32): HalfSpace {
  return changetype<HalfSpace>(changetype<usize>(node) + HEAD_SIZE + <usize>index * HALF_SPACE_SIZE);
}

export function buildTree(): void {
  members = allocate(<usize>triangleCount * MEMBER_SIZE);
  let count = 0;
  for (let triangle = 0; triangle < triangleCount; triangle++) {
    if (occluderAt(triangle).nearest > -Infinity) describe(memberAt(count++), triangle);
  }
  nodes.clear();
  if (count > 0) addNode(0, count, 0);
}

function reachOf(corner: usize): v128 {
  const point = subtract(v128.load(corner), gridOrigin);
  const x = <f32>xOf(point);
  const y = <f32>yOf(point);
  return f32x4(x, y, 0.7 * (x + y), 0.7 * (x - y));
}

function describe(member: Member, triangle: i32): void {
  const a = reachOf(cornerOf(triangle, 0));
  const b = reachOf(cornerOf(triangle, 1));
  const c = reachOf(cornerOf(triangle, 2));
  member.low = f32x4.pmin(a, f32x4.pmin(b, c));
  member.high = f32x4.pmax(a, f32x4.pmax(b, c));
  const centre = f32x4.div(f32x4.add(a, f32x4.add(b, c)), f32x4.splat(3));
  const farthest = lesser(zOf(triangle, 0), lesser(zOf(triangle, 1), zOf(triangle, 2)));
  const depths = f32x4.demote_f64x2_zero(vector(DEPTH_WEIGHT * farthest, DEPTH_WEIGHT * occluderAt(triangle).nearest));
  member.centre = v128.shuffle<f32>(centre, depths, 0, 1, 4, 5);
  const slope = slopeOf(triangle);
  member.drop = <f64>occluderAt(triangle).bias * sqrt(1 + xOf(slope) * xOf(slope) + yOf(slope) * yOf(slope));
  member.triangle = triangle;
}

function zOf(triangle: i32, corner: i32): f64 {
  return load<f64>(cornerOf(triangle, corner), 16);
}

/** How much the z of a triangle's plane grows with x, and with y. */
function slopeOf(triangle: i32): v128 {
  const a = v128.load(cornerOf(triangle, 0));
  const ab = subtract(v128.load(cornerOf(triangle, 1)), a);
  const ac = subtract(v128.load(cornerOf(triangle, 2)), a);
  const riseB = zOf(triangle, 1) - zOf(triangle, 0);
  const riseC = zOf(triangle, 2) - zOf(triangle, 0);
  const slope = vector(riseB * yOf(ac) - yOf(ab) * riseC, xOf(ab) * riseC - riseB * xOf(ac));
  return f64x2.div(slope, f64x2.splat(cross(ab, ac)));
}

/** The first member of a node is its own, and gives its bound the directions. The others are shared by its children. */
function addNode(first: i32, end: i32, level: i32): void {
  const offset = nodes.size;
  const node = changetype<Node>(nodes.push(NODE_SIZE));
  node.first = first;
  node.end = end;
  node.second = 0;
  node.front = memberAt(first).triangle;
  if (end - first <= LEAF_MEMBERS) {
    bound(node);
    return;
  }
  const key = widestKey(first, end);
  const middle: f32 = 0.5 * load<f32>(keyRanges + key) + 0.5 * load<f32>(keyRanges + key, KEY_BYTES);
  swap(first, nearestTo(middle, key, first, end));
  bound(node);
  let split = level < LEVELS_BY_KEY ? partition(middle, key, first + 1, end) : end;
  if (split == first + 1 || split == end) split = (first + 1 + end) >> 1;
  addNode(first + 1, split, level + 1);
  nodeAt(offset).second = nodes.size;
  addNode(split, end, level + 1);
}

/** A key is named by its offset in a member. */
function keyOf(index: i32, key: usize): f32 {
  return load<f32>(changetype<usize>(memberAt(index)) + key);
}

/** The key in which these members differ most. It fills `keyRanges`. */
function widestKey(first: i32, end: i32): usize {
  for (let key: usize = 0; key < KEY_BYTES; key += 16) {
    let low = f32x4.splat(Infinity);
    let high = f32x4.splat(-Infinity);
    for (let i = first; i < end; i++) {
      const values = v128.load(changetype<usize>(memberAt(i)) + key);
      low = f32x4.pmin(low, values);
      high = f32x4.pmax(high, values);
    }
    v128.store(keyRanges + key, low);
    v128.store(keyRanges + key, high, KEY_BYTES);
  }
  let widest: usize = 0;
  let widestRange: f32 = 0;
  for (let key: usize = 0; key < KEY_BYTES; key += 4) {
    const range = load<f32>(keyRanges + key, KEY_BYTES) - load<f32>(keyRanges + key);
    if (range > widestRange) {
      widest = key;
      widestRange = range;
    }
  }
  return widest;
}

function nearestTo(value: f32, key: usize, first: i32, end: i32): i32 {
  let nearest = first;
  let leastDistance: f32 = Infinity;
  for (let i = first; i < end; i++) {
    const distance = abs(keyOf(i, key) - value);
    if (distance < leastDistance) {
      nearest = i;
      leastDistance = distance;
    }
  }
  return nearest;
}

/** Moves the members whose key is below `value` to the front, and returns where the others start. */
function partition(value: f32, key: usize, first: i32, end: i32): i32 {
  while (first < end) {
    if (keyOf(first, key) < value) first++;
    else if (keyOf(--end, key) < value) swap(first++, end);
  }
  return first;
}

function swap(one: i32, other: i32): void {
  const a = changetype<usize>(memberAt(one));
  const b = changetype<usize>(memberAt(other));
  for (let at: usize = 0; at < MEMBER_SIZE; at += 16) {
    const kept = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, kept);
  }
}

/** Sets the box and the half-spaces of a node. They grow by the slack, just as a triangle does. */
function bound(node: Node): void {
  const own = memberAt(node.first).triangle;
  const a = v128.load(cornerOf(own, 0));
  const b = v128.load(cornerOf(own, 1));
  const c = v128.load(cornerOf(own, 2));
  const turn: f64 = cross(subtract(b, a), subtract(c, a)) < 0 ? -1 : 1;
  const slope = slopeOf(own);
  // The outward normals of two sides share one pair of vectors. The third side and the plane share the other.
  const firstXs = vector(turn * (yOf(b) - yOf(a)), turn * (yOf(c) - yOf(b)));
  const firstYs = vector(turn * (xOf(a) - xOf(b)), turn * (xOf(b) - xOf(c)));
  const secondXs = vector(turn * (yOf(a) - yOf(c)), -xOf(slope));
  const secondYs = vector(turn * (xOf(c) - xOf(a)), -yOf(slope));
  let firstLimits = f64x2.splat(-Infinity);
  let secondLimits = firstLimits;
  let high = firstLimits;
  let low = f64x2.splat(Infinity);
  let nearest: f64 = -Infinity;
  for (let i = node.first; i < node.end; i++) {
    const member = memberAt(i);
    const before = yOf(secondLimits);
    for (let k = 0; k < 3; k++) {
      const corner = cornerOf(member.triangle, k);
      const xs = v128.load64_splat(corner);
      const ys = v128.load64_splat(corner, 8);
      const z = load<f64>(corner, 16) - member.drop;
      firstLimits = f64x2.pmax(firstLimits, f64x2.add(f64x2.mul(xs, firstXs), f64x2.mul(ys, firstYs)));
      const across = f64x2.add(f64x2.mul(xs, secondXs), f64x2.mul(ys, secondYs));
      secondLimits = f64x2.pmax(secondLimits, f64x2.add(across, vector(0, z)));
      low = f64x2.pmin(low, v128.load(corner));
      high = f64x2.pmax(high, v128.load(corner));
      nearest = greater(nearest, z);
    }
    if (yOf(secondLimits) > before) node.front = member.triangle;
  }
  node.low = subtract(low, f64x2.splat(slack));
  node.high = f64x2.add(high, f64x2.splat(slack));
  node.nearest = nearest;
  setHalfSpace(halfSpaceOf(node, 0), xOf(firstXs), xOf(firstYs), 0, xOf(firstLimits));
  setHalfSpace(halfSpaceOf(node, 1), yOf(firstXs), yOf(firstYs), 0, yOf(firstLimits));
  setHalfSpace(halfSpaceOf(node, 2), xOf(secondXs), xOf(secondYs), 0, xOf(secondLimits));
  setHalfSpace(halfSpaceOf(node, 3), yOf(secondXs), yOf(secondYs), 1, yOf(secondLimits));
}

function setHalfSpace(half: HalfSpace, normalX: f64, normalY: f64, normalZ: f64, limit: f64): void {
  half.normalX = normalX;
  half.normalY = normalY;
  half.normalZ = normalZ;
  half.limit = limit + slack * (abs(normalX) + abs(normalY));
}
