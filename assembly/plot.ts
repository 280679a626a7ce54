// The plot kernel: from a Scene to compressed bands. src/kernel/plotter.ts is its only caller.
//
// Memory holds the Scene and its boxes, then one page's pens and buffers, then scratch space.
import { TRACE_END } from '../src/kernel/trace-layout';
import { allocate, mark, rewind } from './base/arena';
import { setData } from './base/data';
import { setTransform } from './base/transform';
import { vector } from './base/vector';
import { output } from './codec/output';
import { beginBand, setScissor } from './raster/band';
import { beginTrace } from './trace/items';
import { putNumber, setTracing } from './trace/record';
import { buildBoxes, itemBox } from './walk/boxes';
import { setMarkerUnit } from './walk/draw';
import { endItemOf, firstItemOf, groupCount, setItems } from './walk/scene';
import { drawGroup } from './walk/walk';

export { allocate };
export { allocatePage, encodeG4, encodePng, encodeRaw } from './codec/band';
export { tooManyCrossings } from './raster/crossings';
export { setGrayOutput } from './raster/image';
export { allocateSquare, squareRow, squeezeBand } from './raster/squeeze';

export { measureExtents } from './walk/extents';
export { markShown } from './walk/shown';
export { setPens } from './walk/walk';

/** In bytes. Most traces fit, and so are not copied as they grow. Room that stays unused costs nothing. */
const TRACE_ROOM: usize = 1 << 24;

const emptyMark = mark();
let sceneMark = emptyMark;

let pageX = f64x2.splat(0);
let pageY = f64x2.splat(0);
let pageOrigin = f64x2.splat(0);

export function dropScene(): void {
  rewind(emptyMark);
}

/** Takes the addresses of the Scene's arrays. */
export function loadScene(items: usize, groups: usize, count: i32, data: usize): void {
  setItems(items, groups, count);
  setData(data);
  buildBoxes();
  sceneMark = mark();
}

/** Puts the loose boxes of the last group's items in the output: all, or `most` that are evenly spread. */
export function listTopLevelBoxes(most: i32): void {
  const first = firstItemOf(groupCount - 1);
  const count = endItemOf(groupCount - 1) - first;
  const listed = min(count, most);
  let out = output.reset((<usize>listed) << 5);
  for (let i = 0; i < listed; i++, out += 32) {
    const box = itemBox(first + <i32>((<i64>i * count) / listed));
    v128.store(out, f64x2.pmin(v128.load(box), v128.load(box, 16)));
    v128.store(out, f64x2.pmax(v128.load(box), v128.load(box, 16)), 16);
  }
}

/** What has been allocated so far stays until the Scene is dropped. */
export function keepWithScene(): void {
  sceneMark = mark();
}

export function dropPage(): void {
  rewind(sceneMark);
}

/** The matrix from the Scene to pixels, and the Scene's height in pixels. */
export function setView(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64, sceneHeight: f64): void {
  pageX = vector(a, b);
  pageY = vector(c, d);
  pageOrigin = vector(e, f);
  setMarkerUnit(sceneHeight);
}

/** Draws `rows` rows from row `first` on, within a frame of pixels whose right and bottom are excluded. */
export function drawBand(first: i32, rows: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  beginBand(first, rows);
  top = max(top, first);
  bottom = min(bottom, first + rows);
  if (top >= bottom) return;
  setScissor(left, top, right, bottom);
  setTransform(pageX, pageY, pageOrigin);
  drawGroup(groupCount - 1, 1);
}

/** Puts the shapes within a frame in the output, instead of drawing them. The page must not be bilevel. */
export function traceFrame(left: i32, top: i32, right: i32, bottom: i32, onlyText: bool): void {
  output.reset(TRACE_ROOM);
  output.clear();
  beginTrace(onlyText);
  setTracing(true);
  drawBand(top, bottom - top, left, top, right, bottom);
  setTracing(false);
  putNumber(TRACE_END);
}

export function outputStart(): usize {
  return output.start;
}

export function outputSize(): usize {
  return output.size;
}
