// A filled path that is asked about many points. Coordinates are pixels.
//
// A region is one block of memory: this header, two points for each edge, an i32 for each horizontal strip and one more
// that say where the strip's entries start, and the entries. An entry is the i32 number of an edge that reaches into the strip.
import { TRACE_CURVE, TRACE_LINE, TRACE_MOVE } from '../../../src/kernel/trace-layout';
import { Buffer } from '../../base/arena';
import { clamp, disjoint, greater, lesser, same, xOf, yOf } from '../../base/vector';
import { isStep, operatorOf, pointOf, pointOnCubic, stepAfter } from '../path';

const CHORDS_PER_CURVE = 8;
/** On average, an edge is listed in no more strips than this. */
const STRIPS_PER_EDGE: f64 = 8;
const EDGE_SIZE: usize = 32;

@unmanaged
export class Region {
  top: f64;
  stripHeight: f64;
  edgeCount: i32;
  stripCount: i32;
  isNonzero: bool;

  contains(point: v128): bool {
    const strip = this.stripAt(yOf(point));
    let winding = 0;
    for (let i = this.firstEntryOf(strip); i < this.firstEntryOf(strip + 1); i++) {
      const edge = this.edgeAt(load<i32>(this.entryAt(i)));
      const from = v128.load(edge);
      const to = v128.load(edge, 16);
      if (yOf(from) > yOf(point) == yOf(to) > yOf(point)) continue;
      const crossing = xOf(from) + ((yOf(point) - yOf(from)) / (yOf(to) - yOf(from))) * (xOf(to) - xOf(from));
      if (xOf(point) < crossing) winding += yOf(to) > yOf(from) ? 1 : -1;
    }
    return (this.isNonzero ? winding : winding & 1) != 0;
  }

  /** If not, the box lies wholly inside or wholly outside. */
  mayCross(low: v128, high: v128): bool {
    const end = this.firstEntryOf(this.stripAt(yOf(high)) + 1);
    for (let i = this.firstEntryOf(this.stripAt(yOf(low))); i < end; i++) {
      const edge = this.edgeAt(load<i32>(this.entryAt(i)));
      const from = v128.load(edge);
      const to = v128.load(edge, 16);
      if (!disjoint(f64x2.pmin(from, to), f64x2.pmax(from, to), low, high)) return true;
    }
    return false;
  }

  stripAt(y: f64): i32 {
    return <i32>clamp((y - this.top) / this.stripHeight, 0, this.stripCount - 1);
  }

  firstStripOf(edge: i32): i32 {
    return min(this.stripAt(load<f64>(this.edgeAt(edge), 8)), this.stripAt(load<f64>(this.edgeAt(edge), 24)));
  }

  lastStripOf(edge: i32): i32 {
    return max(this.stripAt(load<f64>(this.edgeAt(edge), 8)), this.stripAt(load<f64>(this.edgeAt(edge), 24)));
  }

  edgeAt(index: i32): usize {
    return changetype<usize>(this) + offsetof<Region>() + <usize>index * EDGE_SIZE;
  }

  startAt(strip: i32): usize {
    return this.edgeAt(this.edgeCount) + 4 * <usize>strip;
  }

  firstEntryOf(strip: i32): i32 {
    return load<i32>(this.startAt(strip));
  }

  entryAt(index: i32): usize {
    return this.startAt(this.stripCount + 1 + index);
  }
}

/** Replaces the content of a buffer with the region of a path. */
export function buildRegion(block: Buffer, path: usize, isNonzero: bool): Region {
  block.reset(offsetof<Region>());
  addEdges(block, path);
  let region = changetype<Region>(block.start);
  region.isNonzero = isNonzero;
  region.edgeCount = <i32>((block.size - offsetof<Region>()) / EDGE_SIZE);
  chooseStrips(region);
  const startsSize: usize = 4 * <usize>(region.stripCount + 1);
  memory.fill(block.push(startsSize), 0, startsSize);
  // Each start is first the end of its strip's entries, and moves back as they are written.
  const entryCount = countEntries(changetype<Region>(block.start));
  block.push(4 * <usize>entryCount);
  region = changetype<Region>(block.start);
  for (let edge = 0; edge < region.edgeCount; edge++) {
    for (let strip = region.firstStripOf(edge), last = region.lastStripOf(edge); strip <= last; strip++) {
      store<i32>(region.startAt(strip), region.firstEntryOf(strip) - 1);
      store<i32>(region.entryAt(region.firstEntryOf(strip)), edge);
    }
  }
  return region;
}

function chooseStrips(region: Region): void {
  let top = Infinity;
  let bottom = -Infinity;
  let travel: f64 = 0;
  for (let i = 0; i < region.edgeCount; i++) {
    const y = load<f64>(region.edgeAt(i), 8);
    top = lesser(top, y);
    bottom = greater(bottom, y);
    travel += abs(load<f64>(region.edgeAt(i), 24) - y);
  }
  const edgeCount = <f64>region.edgeCount;
  region.stripCount = max(1, <i32>ceil(min(edgeCount / 4, (STRIPS_PER_EDGE * edgeCount * (bottom - top)) / travel)));
  region.top = top;
  region.stripHeight = (bottom - top) / region.stripCount;
}

function countEntries(region: Region): i32 {
  for (let edge = 0; edge < region.edgeCount; edge++) {
    for (let strip = region.firstStripOf(edge), last = region.lastStripOf(edge); strip <= last; strip++)
      store<i32>(region.startAt(strip), region.firstEntryOf(strip) + 1);
  }
  for (let strip = 1; strip <= region.stripCount; strip++)
    store<i32>(region.startAt(strip), region.firstEntryOf(strip) + region.firstEntryOf(strip - 1));
  return region.firstEntryOf(region.stripCount);
}

/** Each subpath is closed. */
function addEdges(block: Buffer, path: usize): void {
  let start = f64x2.splat(0);
  let pen = start;
  for (let step = path; isStep(step); step = stepAfter(step)) {
    const operator = operatorOf(step);
    if (operator == TRACE_CURVE) {
      for (let i = 1, from = pen; i <= CHORDS_PER_CURVE; i++) {
        const point = pointOnCubic(
          from,
          pointOf(step, 0),
          pointOf(step, 1),
          pointOf(step, 2),
          <f64>i / CHORDS_PER_CURVE,
        );
        pen = addEdge(block, pen, point);
      }
    } else pen = addEdge(block, pen, operator == TRACE_LINE ? pointOf(step, 0) : start);
    if (operator == TRACE_MOVE) pen = start = pointOf(step, 0);
  }
  addEdge(block, pen, start);
}

function addEdge(block: Buffer, from: v128, to: v128): v128 {
  if (same(from, to)) return to;
  const edge = block.push(EDGE_SIZE);
  v128.store(edge, from);
  v128.store(edge, to, 16);
  return to;
}
