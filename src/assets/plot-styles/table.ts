/** Plot style tables: how colours (CTB) or named styles (STB) turn into pens. */
import { luma, opaque } from '../../base/color.js';
import { type Cap, FOREGROUND, type Join, type Style } from '../../scene/scene.js';

/** What is undefined stays as the object has it. */
export interface PlotStyle {
  /** 0xRRGGBB. */
  readonly color?: number;
  readonly grayscale?: boolean;
  /** The share of the ink that is laid down, from 0 to 1. */
  readonly screening?: number;
  /** Millimetres. */
  readonly weight?: number;
  readonly cap?: Cap;
  readonly join?: Join;
}

export interface PlotStyleTable {
  styleFor(style: Style): PlotStyle | undefined;
  /** What it asks for that we do not draw. */
  readonly ignored: readonly string[];
  /** Its checksum is wrong, though all of it could be read. */
  readonly damaged?: boolean;
}

/** The equivalents of the tables that come with AutoCAD, by their names with or without the extension. */
export function builtInTable(name: string): PlotStyleTable | undefined {
  const [, stem, extension] = /^(.*?)(\.[cs]tb)?$/.exec(name.trim().toLowerCase()) ?? [];
  const percent = /^screening[ -]?(\d+)%?$/.exec(stem)?.[1];
  let style: PlotStyle;
  if (stem === 'monochrome') style = { color: 0 };
  else if (stem === 'grayscale') style = { grayscale: true };
  else if (percent && Number(percent) <= 100) style = { screening: Number(percent) / 100 };
  else if (stem === 'acad' || stem === 'none') style = {};
  else return undefined;
  // Colour-dependent tables leave true colours alone. Named ones leave the style Normal alone.
  const applies = (object: Style): boolean =>
    extension === '.stb' ? !/^(normal|)$/i.test(object.plotStyle) : extension === undefined || object.colorIndex > 0;
  return { styleFor: (object) => (applies(object) ? style : undefined), ignored: [] };
}

export function applyPlotStyle(object: Style, table: PlotStyleTable): Style {
  const style = object.color >= FOREGROUND ? table.styleFor(object) : undefined;
  if (!style) return object;
  const { screening = 1, weight = object.weight, cap = object.cap, join = object.join } = style;
  let color = style.color ?? object.color;
  if (style.grayscale && color >= 0) color = luma(opaque(color)) * 0x010101;
  if (screening < 1) {
    const [red, green, blue] = opaque(Math.max(color, 0)).map((level) => Math.round(255 - (255 - level) * screening));
    color = (red << 16) | (green << 8) | blue;
  }
  // The black of a table means ink, which on a dark background is white.
  return { ...object, color: style.color === 0 && color === 0 ? FOREGROUND : color, weight, cap, join };
}
