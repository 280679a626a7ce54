/** An LWPOLYLINE within proxy graphics, which is bit-coded as in a DWG of R2000. */
import type { Polyline } from '../../drawing/entities.js';
import type { EntityBase } from '../../drawing/traits.js';
import { Z_AXIS } from '../../geometry/vector.js';
import { concatenate, viewOf } from '../bytes.js';
import { Bits, DAMAGED } from '../dwg/bits.js';

const HAS_NORMAL = 1;
const HAS_THICKNESS = 2;
const HAS_CONSTANT_WIDTH = 4;
const HAS_ELEVATION = 8;
const HAS_BULGES = 16;
const HAS_WIDTHS = 32;
const CONTINUOUS_LINETYPE = 256;
const CLOSED = 512;
const HAS_VERTEX_IDS = 1024;

export function readLightPolyline(bytes: Uint8Array, base: EntityBase): Polyline {
  // `Bits` looks a few bytes ahead.
  const bits = new Bits(viewOf(concatenate([bytes, new Uint8Array(8)])), 0, 8 * bytes.length);
  const flags = bits.BS();
  const width = flags & HAS_CONSTANT_WIDTH ? bits.BD() : 0;
  const elevation = flags & HAS_ELEVATION ? bits.BD() : 0;
  const thickness = flags & HAS_THICKNESS ? bits.BD() : 0;
  const normal = flags & HAS_NORMAL ? { x: bits.BD(), y: bits.BD(), z: bits.BD() } : Z_AXIS;
  const count = bits.fits(bits.BL(), 4);
  const [bulgeCount, idCount, widthCount] = [HAS_BULGES, HAS_VERTEX_IDS, HAS_WIDTHS].map((flag) =>
    flags & flag ? bits.fits(bits.BL(), 2) : 0,
  );
  const points: number[] = [];
  for (let i = 0; i < 2 * count; i++) points.push(i < 2 ? bits.RD() : bits.DD(points[i - 2]));
  const [bulges, widths] = [new Float64Array(count), new Float64Array(2 * count).fill(width)];
  for (let i = 0; i < bulgeCount; i++) bulges[i] = bits.BD();
  for (let i = 0; i < idCount; i++) bits.BL();
  for (let i = 0; i < 2 * widthCount; i++) widths[i] = bits.BD();
  if (bits.position > bits.end) throw DAMAGED;
  return {
    type: 'POLYLINE',
    ...base,
    points,
    bulges,
    widths: widths.some(Boolean) ? widths : undefined,
    closed: (flags & CLOSED) !== 0,
    continuousLinetype: (flags & CONTINUOUS_LINETYPE) !== 0,
    elevation,
    normal,
    thickness,
  };
}
