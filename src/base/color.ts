export const BLACK: Rgba = [0, 0, 0, 255];
export const WHITE: Rgba = [255, 255, 255, 255];
export const CLEAR: Rgba = [255, 255, 255, 0];

/** From 0xRRGGBB. */
export function opaque(rgb: number): Rgba {
  return [(rgb >> 16) & 0xff, (rgb >> 8) & 0xff, rgb & 0xff, 255];
}

/** Reads `#rgb`, `#rrggbb`, `black` or `white` as 0xRRGGBB. Undefined if it is none of them. */
export function parseRgb(text: string): number | undefined {
  const name = text.toLowerCase();
  if (name === 'black' || name === 'white') return name === 'black' ? 0 : 0xffffff;
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(name)?.[1];
  return digits ? parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16) : undefined;
}

/** 0 to 255, by the weights of Rec. 601. */
export function luma([red, green, blue]: Rgba): number {
  return Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
}

export function toGray(color: Rgba): Rgba {
  const level = luma(color);
  return [level, level, level, color[3]];
}

export function isGray([red, green, blue]: Rgba): boolean {
  return red === green && green === blue;
}

export function sameColor(a: Rgba, b: Rgba): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3];
}

/** `ink` over `paper`, covering `coverage` of 255. */
export function blend(ink: Rgba, paper: Rgba, coverage: number): Rgba {
  if (paper[3] === 0) return coverage > 0 ? [ink[0], ink[1], ink[2], coverage] : [0, 0, 0, 0];
  const mix = (channel: number): number =>
    Math.round((ink[channel] * coverage + paper[channel] * (255 - coverage)) / 255);
  return [mix(0), mix(1), mix(2), 255];
}

/** As `#rrggbb`. */
export function formatRgb(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

/** 0 to 255 each, not premultiplied. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];
