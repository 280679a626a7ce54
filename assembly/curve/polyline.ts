// Flattened geometry: a Buffer of vertices, in device pixels, that may hold several subpaths.
import { Buffer } from '../base/arena';

/** The first vertex of a subpath. */
export const STARTS = 1;
/** The last vertex of a closed subpath; it repeats the first. */
export const CLOSES = 2;
/** Where a segment of the path ends, as opposed to a step along a curve. */
export const CORNER = 4;

@unmanaged
export class Vertex {
  point: v128;
  /** From the centre line to one edge. Set only for lines that are drawn as outlines. */
  rib: v128;
  /** Along the line. Set only by dashing. */
  distance: f64;
  flags: i32;
}

export const VERTEX_SIZE: usize = 48;

export function vertexAt(address: usize): Vertex {
  return changetype<Vertex>(address);
}

export function pointAt(address: usize): v128 {
  return v128.load(address);
}

export function addVertex(line: Buffer, point: v128, flags: i32): Vertex {
  const vertex = vertexAt(inline.always(line.push(VERTEX_SIZE)));
  vertex.point = point;
  vertex.flags = flags;
  return vertex;
}

export function lastVertex(line: Buffer): Vertex {
  return vertexAt(line.end - VERTEX_SIZE);
}

/** The address of the last vertex of the subpath that starts at `first`. */
export function subpathEnd(line: Buffer, first: usize): usize {
  let next = first + VERTEX_SIZE;
  while (next < line.end && !(vertexAt(next).flags & STARTS)) next += VERTEX_SIZE;
  return next - VERTEX_SIZE;
}

/** The box around the vertices that `measureVertices` last saw. */
export let vertexLow = f64x2.splat(0);
export let vertexHigh = f64x2.splat(0);

export function measureVertices(first: usize, end: usize): void {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let at = first; at < end; at += VERTEX_SIZE) {
    low = f64x2.pmin(low, pointAt(at));
    high = f64x2.pmax(high, pointAt(at));
  }
  vertexLow = low;
  vertexHigh = high;
}
