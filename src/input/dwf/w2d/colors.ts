/** W2D's colours, each 0xAARRGGBB as an unsigned number. */
import { sceneColor } from '../../../scene/aci.js';
import type { Reader } from './reader.js';

const FIRST = [0, 0x800000, 0x8000, 0x808000, 0x80, 0x800080, 0x8080, 0xc0c0c0, 0xc0dcc0, 0xa6caf0];
const LAST = [0xfffbf0, 0xa0a0a4, 0x808080, 0xff0000, 0xff00, 0xffff00, 0xff, 0xff00ff, 0xffff, 0xffffff];
const GRAYS = [0, 13, 26, 40, 53, 67, 80, 93, 107, 120, 134, 147, 161, 174, 187, 201, 214, 228, 241, 255];
/** Six levels of each primary, with blue changing fastest. */
const CUBE = Array.from(
  { length: 216 },
  (_, i) => 51 * ((Math.floor(i / 36) << 16) | ((Math.floor(i / 6) % 6) << 8) | (i % 6)),
);
const OPAQUE = 0xff000000;

export const DEFAULT_MAP: readonly number[] = [...FIRST, ...CUBE, ...GRAYS.map((gray) => gray * 0x10101), ...LAST].map(
  (rgb) => OPAQUE + rgb,
);

/** Before revision 38, it is AutoCAD's. */
export function defaultMapOf(revision: number): readonly number[] {
  if (revision >= 38) return DEFAULT_MAP;
  return DEFAULT_MAP.map(
    (_, index) => OPAQUE + (index === 0 ? 0 : sceneColor(index) < 0 ? 0xffffff : sceneColor(index)),
  );
}

export function colorOf([red, green, blue, alpha = 255]: ArrayLike<number> & Iterable<number>): number {
  return ((alpha << 24) | (red << 16) | (green << 8) | blue) >>> 0;
}

export function readColor(reader: Reader, revision: number): number {
  const [first, green, third, alpha] = reader.take(4);
  return colorOf(revision < 33 ? [third, green, first, alpha] : [first, green, third, alpha]);
}

export function readColorMap(reader: Reader, revision: number): number[] {
  return Array.from({ length: reader.u8() || 256 }, () => readColor(reader, revision));
}
