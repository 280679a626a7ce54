import { FOREGROUND } from './scene.js';

/** Colours 1 to 9. */
const STANDARD = [0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, FOREGROUND, 0x808080, 0xc0c0c0];
/** Colours 250 to 255. */
const GRAYS = [0x33, 0x5b, 0x84, 0xad, 0xd6, 0xff];
/** Colours 10 to 249 are 24 hues, each at these five values, each of those at full and at half saturation. */
const VALUES = [255, 204, 153, 127, 76];

/** The two fields of a style that follow from a resolved colour. */
export function colorFields(color: Color): { color: number; colorIndex: number } {
  return { color: sceneColor(color), colorIndex: color >= TRUE_COLOR ? 0 : color };
}

/** A colour that is neither ByLayer nor ByBlock, as a Scene has it. An index out of range is the foreground. */
export function sceneColor(color: Color): number {
  if (color >= TRUE_COLOR) return color & 0xffffff;
  if (color < 10 || color > 255) return STANDARD[color - 1] ?? FOREGROUND;
  if (color >= 250) return GRAYS[color - 250] * 0x010101;
  const hue = Math.floor(color / 10) - 1;
  const value = VALUES[(color % 10) >> 1];
  const saturation = color % 2 === 0 ? 1 : 0.5;
  const channel = (peak: number): number => {
    const distance = Math.abs(((hue - peak + 36) % 24) - 12);
    return Math.floor(value * (1 - saturation * Math.min(1, Math.max(0, distance / 4 - 1))));
  };
  return (channel(0) << 16) | (channel(8) << 8) | channel(16);
}

/** 1 to 255 is an AutoCAD Color Index; otherwise one of the two below, or `TRUE_COLOR | 0xRRGGBB`. */
export type Color = number;
export const COLOR_BY_BLOCK = 0;
export const COLOR_BY_LAYER = 256;
export const TRUE_COLOR = 0x1000000;
