import { FOREGROUND, type Style } from './scene.js';

/** Colours 1 to 8. */
const STANDARD = [0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, FOREGROUND, 0x808080];

/** Colours 10 to 249 are 24 hues, each at five `values`, each of those at full and at half saturation. */
interface Palette {
  readonly values: readonly number[];
  /** Colour 9. */
  readonly lightGray: number;
  /** Colours 250 to 255. */
  readonly grays: readonly number[];
}

/** As AutoCAD's PDFs have them. */
const ON_PAPER: Palette = { values: [255, 221, 184, 149, 114], lightGray: 220, grays: [84, 118, 152, 186, 220, 255] };
export const ON_DARK_SCREEN: Palette = {
  values: [255, 204, 153, 127, 76],
  lightGray: 192,
  grays: [51, 91, 132, 173, 214, 255],
};

/** The two fields of a style that follow from a resolved colour. */
export function colorFields(color: Color): { color: number; colorIndex: number } {
  return { color: sceneColor(color), colorIndex: color >= TRUE_COLOR ? 0 : color };
}

/** A colour that is neither ByLayer nor ByBlock, as a Scene has it. An index out of range is the foreground. */
export function sceneColor(color: Color, { values, lightGray, grays } = ON_PAPER): number {
  if (color >= TRUE_COLOR) return color & 0xffffff;
  if (color === 9) return lightGray * 0x010101;
  if (color < 10 || color > 255) return STANDARD[color - 1] ?? FOREGROUND;
  if (color >= 250) return grays[color - 250] * 0x010101;
  const hue = Math.floor(color / 10) - 1;
  const value = values[(color % 10) >> 1];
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

/** A Scene has the indexed colours of paper. This gives a style the one that AutoCAD shows on a dark background. */
export function onDarkScreen(style: Style): Style {
  const { color, colorIndex } = style;
  return colorIndex > 0 && color === sceneColor(colorIndex)
    ? { ...style, color: sceneColor(colorIndex, ON_DARK_SCREEN) }
    : style;
}
