// The map from the coordinates of the item being drawn to device pixels, as three columns.
import { add, combine } from './vector';

export let xAxis = f64x2.splat(0);
export let yAxis = f64x2.splat(0);
export let origin = f64x2.splat(0);

export function setTransform(x: v128, y: v128, translation: v128): void {
  xAxis = x;
  yAxis = y;
  origin = translation;
}

export function setIdentity(): void {
  setTransform(f64x2(1, 0), f64x2(0, 1), f64x2(0, 0));
}

export function mapVector(v: v128): v128 {
  return combine(xAxis, yAxis, v);
}

export function mapPoint(point: v128): v128 {
  return add(origin, combine(xAxis, yAxis, point));
}

/** Makes the matrix (six f64) at an address apply first. */
export function prependMatrix(matrix: usize): void {
  setTransform(mapVector(v128.load(matrix)), mapVector(v128.load(matrix, 16)), mapPoint(v128.load(matrix, 32)));
}

export const MATRIX_SIZE: usize = 48;

// A box is four f64 at an address: minX minY maxX maxY. These two give the corners of the box around its image.

export function mappedLow(box: usize): v128 {
  const x = f64x2.pmin(f64x2.mul(xAxis, v128.load64_splat(box)), f64x2.mul(xAxis, v128.load64_splat(box, 16)));
  const y = f64x2.pmin(f64x2.mul(yAxis, v128.load64_splat(box, 8)), f64x2.mul(yAxis, v128.load64_splat(box, 24)));
  return add(origin, add(x, y));
}

export function mappedHigh(box: usize): v128 {
  const x = f64x2.pmax(f64x2.mul(xAxis, v128.load64_splat(box)), f64x2.mul(xAxis, v128.load64_splat(box, 16)));
  const y = f64x2.pmax(f64x2.mul(yAxis, v128.load64_splat(box, 8)), f64x2.mul(yAxis, v128.load64_splat(box, 24)));
  return add(origin, add(x, y));
}
