/** What tessellation needs to know of a surface. Its front is where the u direction crossed with v points. */
import type { Vec3 } from '../base/geometry/vector.js';

export type UV = readonly [u: number, v: number];

/** One of the two parameters. */
export interface Axis {
  /** The rising values at which the surface is cut into cells that are flat enough. */
  readonly cuts: readonly number[];
  /** The last cut is the same place as the first. */
  readonly periodic: boolean;
  /** Where the surface shrinks to a point at the first cut, and at the last. */
  readonly poles: readonly [Vec3 | undefined, Vec3 | undefined];
}

export interface Surface {
  /** A plane needs no points inside a face. A ruled surface is straight along v. */
  readonly shape: 'plane' | 'ruled' | 'curved';
  /** It has no edge of its own, so that only the direction of a loop tells on which side the face is. */
  readonly isClosed: boolean;
  /** How much of u and of v counts as a full turn for isolines; 0 where there are none. */
  readonly turns: readonly number[];
  point(u: number, v: number): Vec3;
  /** Of length one. */
  normal(u: number, v: number): Vec3;
  /** Of a point that lies on it. `near` are those of the point before. */
  parameters(point: Vec3, near: UV | undefined): UV;
  /** For a face whose boundary has these parameters. */
  axes(boundary: readonly UV[], tolerance: number): [Axis, Axis];
}

export const NO_POLES: Axis['poles'] = [undefined, undefined];

export function evenCuts(from: number, to: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

export function rangeOf(boundary: readonly UV[], axis: 0 | 1): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const uv of boundary) [low, high] = [Math.min(low, uv[axis]), Math.max(high, uv[axis])];
  return [low, high];
}
