// The clips of a page. Each is filled by the even-odd rule, and holds together with those around it.
import { PageField } from '../../src/kernel/vector-layout';
import { same } from '../base/vector';
import { create, page, pageSize } from './page';
import { pathDraws, pathHigh, pathLow, rectangle } from './path';

@unmanaged
export class Clip {
  /** A box around what it and those around it show. The frame of the page does not count. */
  low: v128;
  high: v128;
  outer: Clip | null;
  /** This is 0 for the frame of the page. */
  path: usize;
  /** The address of its `Region`, once it has one. */
  region: usize;
  /** The number of its element in an SVG, plus 1, once it has one. */
  definition: i32;
  isInverted: bool;
  isEmpty: bool;
}

function clipWithin(outer: Clip | null): Clip {
  const clip = create<Clip>();
  clip.outer = outer;
  clip.low = outer ? outer.low : f64x2.splat(-Infinity);
  clip.high = outer ? outer.high : f64x2.splat(Infinity);
  return clip;
}

/** The clip that all shapes have, unless the frame is the whole page. */
export function frameClip(): Clip | null {
  const isWhole =
    same(page.point(PageField.Frame), f64x2.splat(0)) && same(page.point(PageField.Frame + 2), pageSize());
  return isWhole ? null : clipWithin(null);
}

/** The path must be the one that was last measured. */
export function tracedClip(outer: Clip | null, path: usize, isInverted: bool): Clip {
  const clip = clipWithin(outer);
  clip.path = path;
  clip.isInverted = isInverted;
  clip.isEmpty = !pathDraws;
  if (isInverted) return clip;
  clip.low = f64x2.pmax(clip.low, pathLow);
  clip.high = f64x2.pmin(clip.high, pathHigh);
  return clip;
}

/** Hands on the one or two paths that make up a clip. */
export function forEachPathOf(clip: Clip, take: (path: usize) => void): void {
  const zero = f64x2.splat(0);
  if (clip.isInverted) take(rectangle(zero, pageSize()));
  if (!clip.path) take(rectangle(page.point(PageField.Frame), page.point(PageField.Frame + 2)));
  else take(clip.isEmpty ? rectangle(zero, zero) : clip.path);
}
