import { concatenate, viewOf } from '../../../../base/bytes.js';
import type { Polyline } from '../../model/entities.js';
import type { EntityBase } from '../../model/traits.js';
import { Bits, DAMAGED } from '../dwg/bits.js';
import { readLightPolyline } from '../dwg/curves.js';
import { R2010 } from '../dwg/version.js';

/** An LWPOLYLINE within proxy graphics is bit-coded as in a DWG. */
export function readEmbeddedPolyline(bytes: Uint8Array, { handle, traits }: EntityBase): Polyline {
  // `Bits` looks a few bytes ahead.
  const bits = new Bits(viewOf(concatenate([bytes, new Uint8Array(8)])), 0, 8 * bytes.length);
  const normal = (): Polyline['normal'] => ({ x: bits.BD(), y: bits.BD(), z: bits.BD() });
  const polyline = readLightPolyline(Object.assign(bits, { version: R2010, handle, normal }), traits);
  if (bits.position > bits.end) throw DAMAGED;
  return polyline;
}
