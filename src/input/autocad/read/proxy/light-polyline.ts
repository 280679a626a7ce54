/** An LWPOLYLINE within proxy graphics is bit-coded as in a DWG of R2010, but lies outside any object. */
import { concatenate, viewOf } from '../../../../base/bytes.js';
import { Z_AXIS } from '../../../../base/geometry/vector.js';
import type { Polyline } from '../../model/entities.js';
import type { EntityBase } from '../../model/traits.js';
import { Bits, DAMAGED } from '../dwg/bits.js';

// The flags of an LWPOLYLINE, which are not DXF's.
const HAS_NORMAL = 1;
const HAS_THICKNESS = 2;
const HAS_WIDTH = 4;
const HAS_ELEVATION = 8;
const HAS_BULGES = 16;
const HAS_WIDTHS = 32;
const CONTINUOUS_LINETYPE = 256;
const CLOSED = 512;
const HAS_IDS = 1024;

export function readEmbeddedPolyline(bytes: Uint8Array, { handle, traits }: EntityBase): Polyline {
  // `Bits` looks a few bytes ahead.
  const from = new Bits({ view: viewOf(concatenate([bytes, new Uint8Array(8)])) }, 0, 8 * bytes.length);
  const flags = from.BS();
  const width = flags & HAS_WIDTH ? from.BD() : 0;
  const elevation = flags & HAS_ELEVATION ? from.BD() : 0;
  const thickness = flags & HAS_THICKNESS ? from.BD() : 0;
  const normal = flags & HAS_NORMAL ? from.BD3() : Z_AXIS;
  const count = from.fits(from.BL(), 4);
  const bulgeCount = flags & HAS_BULGES ? from.BL() : 0;
  const idCount = flags & HAS_IDS ? from.fits(from.BL(), 2) : 0;
  const widthCount = flags & HAS_WIDTHS ? from.BL() : 0;

  const points: number[] = [];
  for (let i = 0, x = 0, y = 0; i < count; i++)
    points.push((x = i === 0 ? from.RD() : from.DD(x)), (y = i === 0 ? from.RD() : from.DD(y)));
  const bulges = unlessZero(from.doubles(bulgeCount), count);
  for (let i = 0; i < idCount; i++) from.BL();
  const widths = unlessZero(from.doubles(2 * widthCount), 2 * count);
  if (from.position > from.end) throw DAMAGED;
  return {
    type: 'POLYLINE',
    handle,
    traits,
    points,
    bulges,
    widths: widths ?? (width === 0 ? undefined : points.map(() => width)),
    closed: (flags & CLOSED) !== 0,
    continuousLinetype: (flags & CONTINUOUS_LINETYPE) !== 0,
    elevation,
    normal,
    thickness,
  };
}

/** The values, made up to `length` with zeros; undefined if all are zero. */
function unlessZero(values: number[], length: number): number[] | undefined {
  if (values.every((value) => value === 0)) return undefined;
  while (values.length < length) values.push(0);
  return values;
}
