// Pictures, as `IMAGE` in src/scene/layout.ts describes them. Each page pixel takes a bilinear sample from the
// reduction whose texels are nearest to its own size, so a large scan shrinks without moiré.
import { integerAt, numberAt } from '../base/data';
import { mapPoint, origin, prependMatrix, xAxis, yAxis } from '../base/transform';
import { add, combine, cross, greater, lengthOf, pixelFrom, scale, subtract, toInteger } from '../base/vector';
import { vector, xOf, yOf } from '../base/vector';
import { bilevel, bottom, left, markDirty, right, rowAddress, top } from './band';
import { paintSpan, setBilevelPaint } from './bilevel';
import { pen } from './pen';
import { layPixel, unpackPixel } from './smooth';

/** The `pixels` array of the loaded Scene. */
let pictures: usize = 0;
let grayOutput = false;

// The reduction being drawn.
let texels: usize = 0;
let columns = 0;
let rows = 0;

export function setPictures(address: usize): void {
  pictures = address;
}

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
  chooseReduction(start, perX, perY);

  const opposite = mapPoint(vector(1, 1));
  const low = f64x2.pmin(f64x2.pmin(origin, opposite), f64x2.pmin(add(origin, xAxis), add(origin, yAxis)));
  const high = f64x2.pmax(f64x2.pmax(origin, opposite), f64x2.pmax(add(origin, xAxis), add(origin, yAxis)));
  const firstX = pixelFrom(xOf(low), left, right);
  const endX = pixelFrom(xOf(high), left, right);
  const ink = bilevel ? f32x4(0, 0, 0, 255) : unpackPixel(i32x4.splat(pen.color));
  for (let y = pixelFrom(yOf(low), top, bottom), end = pixelFrom(yOf(high), top, bottom); y < end; y++) {
    markDirty(y);
    for (let x = firstX; x < endX; x++) {
      const at = combine(perX, perY, subtract(vector(<f64>x + 0.5, <f64>y + 0.5), origin));
      if (!i64x2.all_true(v128.and(f64x2.ge(at, f64x2.splat(0)), f64x2.lt(at, f64x2.splat(1))))) continue;
      let color = sample(at);
      if (stencil) color = f32x4.mul(ink, f32x4.splat(f32x4.extract_lane(color, 3) / 255));
      paint(x, y, f32x4.mul(color, f32x4.splat(<f32>pen.opacity)));
    }
  }
}

function chooseReduction(start: usize, perX: v128, perY: v128): void {
  columns = integerAt(start, 6);
  rows = integerAt(start, 7);
  texels = pictures + <usize>numberAt(start, 8);
  const size = vector(<f64>columns, <f64>rows);
  let step = greater(lengthOf(f64x2.mul(perX, size)), lengthOf(f64x2.mul(perY, size)));
  for (; step > 1.5 && columns * rows > 1; step *= 0.5) {
    texels += (<usize>(columns * rows)) << 2;
    columns = (columns + 1) >> 1;
    rows = (rows + 1) >> 1;
  }
}

function texel(column: i32, row: i32): v128 {
  const index = min(max(row, 0), rows - 1) * columns + min(max(column, 0), columns - 1);
  return unpackPixel(v128.load32_zero(texels + ((<usize>index) << 2)));
}

function between(a: v128, b: v128, share: f64): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), f32x4.splat(<f32>share)));
}

/** Premultiplied RGBA as f32x4, from 0 to 255. */
function sample(at: v128): v128 {
  const position = subtract(f64x2.mul(at, vector(<f64>columns, <f64>rows)), f64x2.splat(0.5));
  const corner = f64x2.floor(position);
  const share = subtract(position, corner);
  const column = toInteger(xOf(corner));
  const row = toInteger(yOf(corner));
  const upper = between(texel(column, row), texel(column + 1, row), xOf(share));
  const lower = between(texel(column, row + 1), texel(column + 1, row + 1), xOf(share));
  return between(upper, lower, yOf(share));
}

function paint(x: i32, y: i32, color: v128): void {
  const alpha = f32x4.extract_lane(color, 3);
  const weighted = f32x4.mul(color, f32x4(0.299, 0.587, 0.114, 0));
  const luma = f32x4.extract_lane(weighted, 0) + f32x4.extract_lane(weighted, 1) + f32x4.extract_lane(weighted, 2);
  if (bilevel) {
    // Rounded to the nearest level of the screen, so that the off-white of a scan stays white.
    setBilevelPaint(<f64>nearest(((alpha - luma) * 64) / 255) / 64, alpha > 254);
    paintSpan(rowAddress(y), y, x, x + 1);
  } else {
    layPixel(rowAddress(y) + ((<usize>x) << 2), grayOutput ? f32x4.replace_lane(f32x4.splat(luma), 3, alpha) : color);
  }
}
