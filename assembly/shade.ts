// The shading kernel: lit triangles, through a depth buffer, to a few rows of pixels. src/kernel/shader.ts is its only
// caller. `SHADED` in src/scene/layout.ts describes the triangles.
//
// A pixel follows from its place on the page alone, so it is the same however the rows are dealt out.
import { SHADED_CHUNK } from '../src/scene/layout';
import { allocate, Buffer, BUFFER_SIZE, mark, rewind } from './base/arena';
import { mapPoint, setTransform } from './base/transform';
import { cross, pixelFrom, subtract, vector, xOf, yOf } from './base/vector';

export { allocate };

/** Of the depth of all the triangles. Of two faces in one plane the first wins, rather than each in turn. */
const TIE: f32 = 4e-6;

const emptyMark = mark();
/** Premultiplied RGBA, and then a depth as f32, for each pixel. 0 is farther than any triangle. */
const planes = changetype<Buffer>(memory.data(BUFFER_SIZE));
let depthOffset: usize = 0;
let left = 0;
let top = 0;
let right = 0;
let bottom = 0;

export function dropAll(): void {
  rewind(emptyMark);
}

/** From the unit square to pixels. */
export function setView(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  setTransform(vector(a, b), vector(c, d), vector(e, f));
}

/** `colors` has RGBA for each style. Returns the address of the pixels, whose rows follow each other without a gap. */
export function shade(mesh: usize, colors: usize, x0: i32, y0: i32, x1: i32, y1: i32): usize {
  left = x0;
  top = y0;
  right = x1;
  bottom = y1;
  depthOffset = ((<usize>((x1 - x0) * (y1 - y0))) << 2) + 16;
  memory.fill(planes.reset(2 * depthOffset), 0, 2 * depthOffset);
  const count = load<i32>(mesh, 4);
  const vertices = mesh + 16;
  const triangles = vertices + ((<usize>load<i32>(mesh)) << 4);
  let box = triangles + ((<usize>count) << 4);
  for (let first = 0; first < count; first += SHADED_CHUNK, box += 16) {
    if (!isInView(box)) continue;
    for (let i = first, end = min(count, first + SHADED_CHUNK); i < end; i++) {
      const at = triangles + ((<usize>i) << 4);
      const color = load<i32>(colors + ((<usize>load<i32>(at, 12)) << 2));
      if (color >>> 24 == 0) continue;
      drawTriangle(
        vertices + ((<usize>load<i32>(at)) << 4),
        vertices + ((<usize>load<i32>(at, 4)) << 4),
        vertices + ((<usize>load<i32>(at, 8)) << 4),
        color,
      );
    }
  }
  return planes.start;
}

function pairAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

function isInView(box: usize): bool {
  const low = pairAt(box);
  const high = pairAt(box + 8);
  const a = mapPoint(low);
  const b = mapPoint(high);
  const c = mapPoint(vector(xOf(low), yOf(high)));
  const d = mapPoint(vector(xOf(high), yOf(low)));
  const reaches = f64x2.ge(f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)), vector(<f64>left, <f64>top));
  const starts = f64x2.le(f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d)), vector(<f64>right, <f64>bottom));
  return i64x2.all_true(v128.and(reaches, starts));
}

/** Two triangles that share a side work it out alike, from its upper end, so they share no pixel and skip none. */
function xOnSide(upper: v128, lower: v128, y: f64): f64 {
  return xOf(upper) + ((y - yOf(upper)) * (xOf(lower) - xOf(upper))) / (yOf(lower) - yOf(upper));
}

function drawTriangle(first: usize, second: usize, third: usize, color: i32): void {
  const a = mapPoint(pairAt(first));
  const b = mapPoint(pairAt(second));
  const c = mapPoint(pairAt(third));
  const upperOfTwo = yOf(a) <= yOf(b) ? a : b;
  const lowerOfTwo = yOf(a) <= yOf(b) ? b : a;
  const upper = yOf(c) < yOf(upperOfTwo) ? c : upperOfTwo;
  const lower = yOf(c) >= yOf(lowerOfTwo) ? c : lowerOfTwo;
  const middle = yOf(c) < yOf(upperOfTwo) ? upperOfTwo : yOf(c) >= yOf(lowerOfTwo) ? lowerOfTwo : c;
  const firstRow = pixelFrom(yOf(upper), top, bottom);
  const endRow = pixelFrom(yOf(lower), top, bottom);
  const ab = subtract(b, a);
  const ac = subtract(c, a);
  const area = cross(ab, ac);
  if (firstRow >= endRow || area == 0) return;

  // Depth and light, side by side, and how they change across and down the page.
  const values = pairAt(first + 8);
  const toB = f64x2.div(subtract(pairAt(second + 8), values), f64x2.splat(area));
  const toC = f64x2.div(subtract(pairAt(third + 8), values), f64x2.splat(area));
  const perX = subtract(f64x2.mul(toB, f64x2.splat(yOf(ac))), f64x2.mul(toC, f64x2.splat(yOf(ab))));
  const perY = subtract(f64x2.mul(toC, f64x2.splat(xOf(ab))), f64x2.mul(toB, f64x2.splat(xOf(ac))));
  for (let row = firstRow; row < endRow; row++) {
    const y = <f64>row + 0.5;
    const long = xOnSide(upper, lower, y);
    const short = y < yOf(middle) ? xOnSide(upper, middle, y) : xOnSide(middle, lower, y);
    const start = pixelFrom(min(long, short), left, right);
    const end = pixelFrom(max(long, short), left, right);
    if (start >= end) continue;
    const across = f64x2.mul(perX, f64x2.splat(<f64>start + 0.5 - xOf(a)));
    const atStart = f64x2.add(values, f64x2.add(across, f64x2.mul(perY, f64x2.splat(y - yOf(a)))));
    drawSpan(
      planes.start + ((<usize>((row - top) * (right - left) + start - left)) << 2),
      end - start,
      atStart,
      perX,
      color,
    );
  }
}

function channel(light: v128, level: f32, shift: i32): v128 {
  return i32x4.shl(i32x4.trunc_sat_f32x4_s(f32x4.mul(light, f32x4.splat(level))), shift);
}

/** Four pixels a step. A colour that is not opaque is laid over what is there, and leaves the depth alone. */
function drawSpan(at: usize, length: i32, atStart: v128, perX: v128, color: i32): void {
  const alpha = color >>> 24;
  const opacity = <f32>alpha / 255;
  const red = <f32>(color & 255) * opacity;
  const green = <f32>((color >> 8) & 255) * opacity;
  const blue = <f32>((color >> 16) & 255) * opacity;
  const end = f32x4.splat(<f32>length);
  let steps = f32x4(0, 1, 2, 3);
  for (let x = 0; x < length; x += 4, at += 16, steps = f32x4.add(steps, f32x4.splat(4))) {
    const depth = f32x4.add(f32x4.splat(<f32>xOf(atStart)), f32x4.mul(steps, f32x4.splat(<f32>xOf(perX))));
    const before = v128.load(at + depthOffset);
    const wins = v128.and(f32x4.lt(steps, end), f32x4.gt(depth, f32x4.add(before, f32x4.splat(TIE))));
    if (!v128.any_true(wins)) continue;
    const level = f32x4.add(f32x4.splat(<f32>yOf(atStart)), f32x4.mul(steps, f32x4.splat(<f32>yOf(perX))));
    const light = f32x4.pmin(f32x4.pmax(level, f32x4.splat(0)), f32x4.splat(1));
    const beneath = v128.load(at);
    let pixels = v128.or(
      v128.or(channel(light, red, 0), channel(light, green, 8)),
      v128.or(channel(light, blue, 16), i32x4.splat(alpha << 24)),
    );
    if (alpha == 255) v128.store(at + depthOffset, v128.bitselect(depth, before, wins));
    else pixels = i8x16.add_sat_u(pixels, dimmed(beneath, 255 - alpha));
    v128.store(at, v128.bitselect(pixels, beneath, wins));
  }
}

/** Each byte times `share` / 255, rounded up, so that what is opaque stays so. */
function dimmed(pixels: v128, share: i32): v128 {
  const factor = i8x16.splat(<i8>share);
  const up = i16x8.splat(255);
  const low = i16x8.shr_u(i16x8.add(i16x8.extmul_low_i8x16_u(pixels, factor), up), 8);
  const high = i16x8.shr_u(i16x8.add(i16x8.extmul_high_i8x16_u(pixels, factor), up), 8);
  return i8x16.narrow_i16x8_u(low, high);
}
