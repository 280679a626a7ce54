/** How the bits of a raster stand for colours. */
import { CheckedView } from '../../../base/checked-view.js';
import { colorIn, FULL_RANGE, rgbOf, WHITE } from '../pens.js';

const [BY_PLANE, BY_PIXEL, DIRECT_BY_PLANE, DIRECT_BY_PIXEL, PLANE_BY_PLANE] = [0, 1, 2, 3, 4];
const CMY = 1;
const LONG_FORM = 18;

export interface PixelFormat {
  readonly planes: number;
  /** Of a pixel in each plane. With 24, a pixel is its colour; otherwise it is an index. */
  readonly bits: number;
  /** All rows of one plane come before those of the next. */
  readonly planeByPlane?: boolean;
  /** By index. Undefined leaves them to the pens. */
  readonly colors?: readonly number[];
  /** As `FULL_RANGE`. */
  readonly range: readonly number[];
}

export const DEFAULT_FORMAT: PixelFormat = { planes: 1, bits: 1, range: FULL_RANGE };

/** Bit 0 is red, bit 1 green and bit 2 blue. */
const RGB_COLORS = Array.from({ length: 8 }, (_, index) => rgbOf([1, 2, 4].map((bit) => (index & bit ? 255 : 0))));
const CMY_COLORS = RGB_COLORS.map((color) => WHITE - color);

/** Simple Color: black, or planes of red, green and blue, or of inks, with or without black first. */
export function simpleFormat(planes: number): PixelFormat | undefined {
  const withBlack = CMY_COLORS.flatMap((color) => [color, 0]);
  const colors = { 1: [WHITE, 0], 3: RGB_COLORS, '-1': [WHITE, 0], '-3': CMY_COLORS, '-4': withBlack }[planes];
  return colors && { ...DEFAULT_FORMAT, planes: Math.abs(planes), colors };
}

/** Configure Image Data. Undefined for a colour space or a depth that we do not read. */
export function configuredFormat(data: Uint8Array): PixelFormat | undefined {
  const [space, encoding, indexBits, ...primaryBits] = data.subarray(0, 6);
  if (data.length < 6 || space > 2 || encoding > PLANE_BY_PLANE) return undefined;
  const range = [0, 1, 2].flatMap((i) => {
    // The long form gives the three values for white, then those for black.
    if (data.length >= LONG_FORM) return [12, 6].map((at) => new CheckedView(data).getInt16(at + 2 * i));
    const most = 2 ** Math.min(primaryBits[i] || 8, 16) - 1;
    return space === CMY ? [most, 0] : [0, most];
  });
  const all = space === CMY ? CMY_COLORS : RGB_COLORS;
  if (encoding === DIRECT_BY_PIXEL) return { planes: 1, bits: 24, range };
  if (encoding === DIRECT_BY_PLANE) return { planes: 3, bits: 1, colors: all, range };
  if (!(encoding === BY_PIXEL ? [1, 2, 4, 8].includes(indexBits) : indexBits >= 1 && indexBits <= 8)) return undefined;
  const colors = indexBits === 1 ? [WHITE, 0] : indexBits === 2 ? [...all.slice(0, 3), all[7]] : all;
  const [planes, bits] = encoding === BY_PIXEL ? [1, indexBits] : [indexBits, 1];
  return { planes, bits, planeByPlane: encoding !== BY_PLANE && encoding !== BY_PIXEL, colors, range };
}

/** Writes the colour of each pixel of a row. */
export type RowReader = (planes: readonly Uint8Array[], colors: Int32Array) => void;

export function rowReader({ bits, range }: PixelFormat, palette: readonly number[]): RowReader {
  if (bits === 24) {
    const levels = Array.from({ length: 256 }, (_, level) => colorIn(range, [level, level, level]));
    const [red, green, blue] = [0xff0000, 0xff00, 0xff].map((mask) => Int32Array.from(levels, (rgb) => rgb & mask));
    return ([row], colors) => {
      const count = Math.min(colors.length, Math.ceil(row.length / 3));
      for (let x = 0; x < count; x++)
        colors[x] = red[row[3 * x]] | green[row[3 * x + 1] | 0] | blue[row[3 * x + 2] | 0];
      colors.fill(levels[0], count);
    };
  }
  const mask = (1 << bits) - 1;
  return (planes, colors) => {
    colors.fill(0);
    planes.forEach((row, plane) => {
      const count = Math.min(colors.length, (8 * row.length) / bits);
      for (let x = 0, bit = 0; x < count; x++, bit += bits)
        colors[x] |= ((row[bit >> 3] >> (8 - bits - (bit & 7))) & mask) << plane;
    });
    for (let x = 0; x < colors.length; x++) colors[x] = palette[colors[x]];
  };
}
