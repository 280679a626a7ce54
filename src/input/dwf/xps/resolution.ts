/** The resolution that a picture states, by which XPS measures the view box of a brush. */
import { CheckedView } from '../../../base/checked-view.js';
import { unlessDamaged } from '../../../base/damage.js';
import type { Vec2 } from '../../../base/geometry/vector.js';

const DEFAULT_DPI = 96;
const CM_PER_INCH = 2.54;
const X_RESOLUTION = 282;
const Y_RESOLUTION = 283;
const RESOLUTION_UNIT = 296;

/** Dots to the inch, of a PNG, a JPEG or a TIFF. */
export function resolutionOf(bytes: Uint8Array): Vec2 {
  const read = bytes[0] === 0x89 ? ofPng : bytes[0] === 0xff ? ofJpeg : ofTiff;
  const stated = unlessDamaged(() => read(bytes));
  const usable = (dpi = 0): number => (dpi > 0 && dpi < Infinity ? dpi : DEFAULT_DPI);
  return { x: usable(stated?.x), y: usable(stated?.y) };
}

function tagAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + 4));
}

function ofPng(bytes: Uint8Array): Vec2 | undefined {
  const view = new CheckedView(bytes);
  for (let at = 8; tagAt(bytes, at + 4) !== 'IDAT'; at += 12 + view.getUint32(at)) {
    // Its unit is the metre, in which no usual resolution is a whole number.
    const dpi = (offset: number): number => Math.round((view.getUint32(at + offset) * CM_PER_INCH) / 100);
    if (tagAt(bytes, at + 4) === 'pHYs' && bytes[at + 16] === 1) return { x: dpi(8), y: dpi(12) };
  }
  return undefined;
}

function ofJpeg(bytes: Uint8Array): Vec2 | undefined {
  const view = new CheckedView(bytes);
  // The segments of applications come first.
  for (let at = 2; view.getUint16(at) >= 0xffe0; at += 2 + view.getUint16(at + 2)) {
    if (tagAt(bytes, at + 4) === 'Exif') return ofTiff(bytes.subarray(at + 10));
    if (tagAt(bytes, at + 4) !== 'JFIF' || bytes[at + 11] === 0) continue;
    const factor = bytes[at + 11] === 2 ? CM_PER_INCH : 1;
    return { x: factor * view.getUint16(at + 12), y: factor * view.getUint16(at + 14) };
  }
  return undefined;
}

function ofTiff(bytes: Uint8Array): Vec2 | undefined {
  const view = new CheckedView(bytes);
  const isLittleEndian = bytes[0] === 0x49;
  if (view.getUint16(2, isLittleEndian) !== 42) return undefined;
  const directory = view.getUint32(4, isLittleEndian);
  // Where the value of each tag stands, or its offset.
  const values = new Map<number, number>();
  for (let i = 0; i < view.getUint16(directory, isLittleEndian); i++)
    values.set(view.getUint16(directory + 2 + 12 * i, isLittleEndian), directory + 10 + 12 * i);
  const unit = values.has(RESOLUTION_UNIT) ? view.getUint16(values.get(RESOLUTION_UNIT)!, isLittleEndian) : 2;
  if (unit === 1 || !values.has(X_RESOLUTION) || !values.has(Y_RESOLUTION)) return undefined;
  const dpi = (tag: number): number => {
    const at = view.getUint32(values.get(tag)!, isLittleEndian);
    return (
      ((unit === 3 ? CM_PER_INCH : 1) * view.getUint32(at, isLittleEndian)) / view.getUint32(at + 4, isLittleEndian)
    );
  };
  return { x: dpi(X_RESOLUTION), y: dpi(Y_RESOLUTION) };
}
