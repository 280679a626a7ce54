// Pictures, as `IMAGE` in src/scene/layout.ts describes them. Each page pixel takes a bilinear sample from the
// reduction whose texels are nearest to its own size, so a large scan shrinks without moiré.
import { integerAt } from '../base/data';
import { mapPoint, origin, prependMatrix, xAxis, yAxis } from '../base/transform';
import { add, combine, cross, greater, lengthOf, lesser, pixelFrom, scale, subtract } from '../base/vector';
import { toInteger, vector, xOf, yOf } from '../base/vector';
import { bilevel, bottom, left, markDirty, right, rowAddress, top } from './band';
import { paintSpan, setBilevelPaint } from './bilevel';
import { pen } from './pen';
import { layPixel, unpackPixel } from './smooth';

/** The address of a picture's premultiplied RGBA, with its size halved `reduction` times. The first call decodes it. */
declare function reductionAddress(picture: i32, reduction: i32): usize;

let grayOutput = false;

// The reduction being drawn.
let texels: usize = 0;
let columns = 0;
let rows = 0;

export function setGrayOutput(gray: bool): void {
  grayOutput = gray;
}

/** A `stencil` gives only its alpha, and takes the pen's colour. Changes the current transform. */
export function drawImage(start: usize, stencil: bool): void {
  prependMatrix(start);
  const area = cross(xAxis, yAxis);
  if (area == 0) return;
  // From a step on the page to a step in the picture, whose sides are 1.
  const perX = scale(vector(yOf(yAxis), -yOf(xAxis)), 1 / area);
  const perY = scale(vector(-xOf(yAxis), xOf(xAxis)), 1 / area);

  const opposite = mapPoint(vector(1, 1));
  const low = f64x2.pmin(f64x2.pmin(origin, opposite), f64x2.pmin(add(origin, xAxis), add(origin, yAxis)));
  const high = f64x2.pmax(f64x2.pmax(origin, opposite), f64x2.pmax(add(origin, xAxis), add(origin, yAxis)));
  const firstX = pixelFrom(xOf(low), left, right);
  const endX = pixelFrom(xOf(high), left, right);
  const firstY = pixelFrom(yOf(low), top, bottom);
  const endY = pixelFrom(yOf(high), top, bottom);
  if (firstX >= endX || firstY >= endY) return;
  chooseReduction(start, perX, perY);
  const ink = bilevel ? f32x4(0, 0, 0, 255) : unpackPixel(i32x4.splat(pen.color));
  const size = vector(<f64>columns, <f64>rows);
  // Page pixels for each texel, along a row of the page. A little less, so that a leap never goes too far.
  const pace = f64x2.div(f64x2.splat(0.999), f64x2.abs(f64x2.mul(perX, size)));
  const rising = f64x2.ge(perX, f64x2.splat(0));
  for (let y = firstY; y < endY; y++) {
    markDirty(y);
    // Most of a scan is plain paper, so pixels of one colour are painted together.
    let runStart = firstX;
    let runColor = f32x4.splat(0);
    for (let x = firstX; x < endX;) {
      const at = combine(perX, perY, subtract(vector(<f64>x + 0.5, <f64>y + 0.5), origin));
      let color = f32x4.splat(0);
      let count = 1;
      if (i64x2.all_true(v128.and(f64x2.ge(at, f64x2.splat(0)), f64x2.lt(at, f64x2.splat(1))))) {
        const position = f64x2.mul(at, size);
        color = inline.always(sample(position));
        if (isPlain) count += inline.always(pixelsInCell(position, size, pace, rising));
      }
      if (v128.any_true(v128.xor(color, runColor))) {
        paint(runStart, x, y, runColor, stencil, ink);
        runStart = x;
        runColor = color;
      }
      x += count;
    }
    paint(runStart, endX, y, runColor, stencil, ink);
  }
}

/** How many more pixels of the row lie in the picture and between the same four texels. */
function pixelsInCell(position: v128, size: v128, pace: v128, rising: v128): i32 {
  const half = f64x2.splat(0.5);
  const corner = add(f64x2.floor(subtract(position, half)), half);
  const ahead = subtract(f64x2.pmin(add(corner, f64x2.splat(1)), size), position);
  const behind = subtract(position, f64x2.pmax(corner, f64x2.splat(0)));
  const room = f64x2.mul(v128.bitselect(ahead, behind, rising), pace);
  // Along an axis that the row does not move on, the room is infinite or NaN, and drops out.
  return toInteger(floor(lesser(lesser(1e6, xOf(room)), yOf(room))));
}

function chooseReduction(start: usize, perX: v128, perY: v128): void {
  columns = integerAt(start, 6);
  rows = integerAt(start, 7);
  let reduction = 0;
  const size = vector(<f64>columns, <f64>rows);
  let step = greater(lengthOf(f64x2.mul(perX, size)), lengthOf(f64x2.mul(perY, size)));
  for (; step > 1.5 && columns * rows > 1; step *= 0.5) {
    reduction++;
    columns = (columns + 1) >> 1;
    rows = (rows + 1) >> 1;
  }
  texels = reductionAddress(integerAt(start, 8), reduction);
}

function texel(column: i32, row: i32): i32 {
  return load<i32>(texels + ((<usize>(row * columns + column)) << 2));
}

function between(a: v128, b: v128, share: f64): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), f32x4.splat(<f32>share)));
}

/** Whether the four texels of the last sample were alike. */
let isPlain = false;

/** Premultiplied RGBA as f32x4, from 0 to 255, at a position in texels. */
function sample(position: v128): v128 {
  const centred = subtract(position, f64x2.splat(0.5));
  const corner = f64x2.floor(centred);
  const column = toInteger(xOf(corner));
  const row = toInteger(yOf(corner));
  const a = texel(max(column, 0), max(row, 0));
  const b = texel(min(column + 1, columns - 1), max(row, 0));
  const c = texel(max(column, 0), min(row + 1, rows - 1));
  const d = texel(min(column + 1, columns - 1), min(row + 1, rows - 1));
  isPlain = ((a ^ b) | (a ^ c) | (a ^ d)) == 0;
  if (isPlain) return unpackPixel(i32x4.splat(a));
  const share = subtract(centred, corner);
  const upper = between(unpackPixel(i32x4.splat(a)), unpackPixel(i32x4.splat(b)), xOf(share));
  const lower = between(unpackPixel(i32x4.splat(c)), unpackPixel(i32x4.splat(d)), xOf(share));
  return between(upper, lower, yOf(share));
}

/** Lays a sample over the pixels from `x0` up to `x1`. */
export function paint(x0: i32, x1: i32, y: i32, color: v128, stencil: bool, ink: v128): void {
  if (!v128.any_true(color)) return;
  if (stencil) color = f32x4.mul(ink, f32x4.splat(f32x4.extract_lane(color, 3) / 255));
  color = f32x4.mul(color, f32x4.splat(<f32>pen.opacity));
  const alpha = f32x4.extract_lane(color, 3);
  const weighted = f32x4.mul(color, f32x4(0.299, 0.587, 0.114, 0));
  const luma = f32x4.extract_lane(weighted, 0) + f32x4.extract_lane(weighted, 1) + f32x4.extract_lane(weighted, 2);
  const row = rowAddress(y);
  if (bilevel) {
    // Rounded to the nearest level of the screen, so that the off-white of a scan stays white.
    setBilevelPaint(<f64>nearest(((alpha - luma) * 64) / 255) / 64, alpha > 254);
    return paintSpan(row, y, x0, x1);
  }
  if (grayOutput) color = f32x4.replace_lane(f32x4.splat(luma), 3, alpha);
  for (let x = x0; x < x1; x++) inline.always(layPixel(row + ((<usize>x) << 2), color));
}
