// How much of a glyph lies within a clip, a fill or a picture. A glyph is probed at 4 by 4 points of its box, and a set of
// those is a number with a bit for each.
import { allocate, Buffer, BUFFER_SIZE } from '../../base/arena';
import { add, scale, subtract, vector, xOf, yOf } from '../../base/vector';
import { Clip } from '../clips';
import { alphaAt } from '../host';
import { Shape } from '../shapes';
import { buildRegion, Region } from './region';

const SIDE = 4;
export const ALL_PROBES = 0xffff;
/** Nothing can be read through paint that is this opaque. */
export const OPAQUE: f64 = 0.9;

const newRegion = changetype<Buffer>(memory.data(BUFFER_SIZE));

function probeOf(glyph: Shape, index: i32): v128 {
  const low = v128.load(glyph.outline.box);
  const size = subtract(v128.load(glyph.outline.box, 16), low);
  const share = scale(vector(<f64>(index % SIDE) + 0.5, <f64>(index / SIDE) + 0.5), 1.0 / SIDE);
  return glyph.toPixels(add(low, f64x2.mul(share, size)));
}

export function probesInside(region: Region, glyph: Shape): i32 {
  if (!region.mayCross(glyph.low, glyph.high)) return region.contains(glyph.low) ? ALL_PROBES : 0;
  let found = 0;
  for (let i = 0; i < SIDE * SIDE; i++) found |= i32(region.contains(probeOf(glyph, i))) << i;
  return found;
}

export function probesBeneath(image: Shape, glyph: Shape): i32 {
  let found = 0;
  for (let i = 0; i < SIDE * SIDE; i++) {
    const point = image.fromPixels(probeOf(glyph, i));
    found |= i32(image.opacity * alphaAt(image.path, xOf(point), yOf(point)) >= OPAQUE) << i;
  }
  return found;
}

/** The probes that a clip and those around it let through. */
export function shownProbes(innermost: Clip | null, glyph: Shape): i32 {
  let shown = ALL_PROBES;
  let clip = innermost;
  while (clip && clip.path) {
    const inside = probesInside(regionOf(clip), glyph);
    shown &= clip.isInverted ? ~inside : inside;
    clip = clip.outer;
  }
  return shown;
}

function regionOf(clip: Clip): Region {
  if (!clip.region) {
    buildRegion(newRegion, clip.path, false);
    memory.copy((clip.region = allocate(newRegion.size)), newRegion.start, newRegion.size);
  }
  return changetype<Region>(clip.region);
}
