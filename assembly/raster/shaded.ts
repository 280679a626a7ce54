// Shaded faces. Another kernel, which only a Scene that has them loads, makes their pixels a few rows at a time.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { numberAt } from '../base/data';
import { mapPoint, origin, prependMatrix, xAxis, yAxis } from '../base/transform';
import { add, pixelFrom, vector, xOf, yOf } from '../base/vector';
import { bottom, left, markDirty, right, top } from './band';
import { paint } from './image';
import { unpackPixel } from './smooth';

/** Writes premultiplied RGBA to `target`, for the triangles at `offset` in the Scene's pixels under a matrix. */
declare function shade(
  offset: f64,
  a: f64,
  b: f64,
  c: f64,
  d: f64,
  e: f64,
  f: f64,
  x0: i32,
  y0: i32,
  x1: i32,
  y1: i32,
  target: usize,
): void;

/** With their depths, so many pixels stay in a core's own cache. */
const STRIP_PIXELS = 1 << 16;
const strip = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Changes the current transform. */
export function drawShaded(start: usize): void {
  prependMatrix(start);
  const opposite = mapPoint(vector(1, 1));
  const low = f64x2.pmin(f64x2.pmin(origin, opposite), f64x2.pmin(add(origin, xAxis), add(origin, yAxis)));
  const high = f64x2.pmax(f64x2.pmax(origin, opposite), f64x2.pmax(add(origin, xAxis), add(origin, yAxis)));
  const x0 = pixelFrom(xOf(low), left, right);
  const x1 = pixelFrom(xOf(high), left, right);
  if (x0 >= x1) return;
  const rows = max(1, STRIP_PIXELS / (x1 - x0));
  const rowSize = (<usize>(x1 - x0)) << 2;
  for (let y0 = pixelFrom(yOf(low), top, bottom), end = pixelFrom(yOf(high), top, bottom); y0 < end; y0 += rows) {
    const y1 = min(end, y0 + rows);
    const pixels = strip.reset(<usize>rows * rowSize);
    shade(
      numberAt(start, 8),
      xOf(xAxis),
      yOf(xAxis),
      xOf(yAxis),
      yOf(yAxis),
      xOf(origin),
      yOf(origin),
      x0,
      y0,
      x1,
      y1,
      pixels,
    );
    for (let y = y0; y < y1; y++) paintRow(pixels + <usize>(y - y0) * rowSize, x0, x1, y);
  }
}

/** A flat face is a run of one colour. */
function paintRow(at: usize, x0: i32, x1: i32, y: i32): void {
  markDirty(y);
  for (let x = x0; x < x1;) {
    const first = x;
    const color = v128.load32_splat(at);
    for (; x + 4 <= x1 && !v128.any_true(v128.xor(v128.load(at), color)); at += 16) x += 4;
    for (; x < x1 && load<i32>(at) == i32x4.extract_lane(color, 0); at += 4) x++;
    paint(first, x, y, unpackPixel(color), false, color);
  }
}
