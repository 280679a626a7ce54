/** How labels are set. */
import { type CharacterSet, DEFAULT_SET } from './charsets.js';

export const END_OF_TEXT = 0x03;

/** As SD and AD describe it. */
export interface LabelFont {
  readonly set: CharacterSet;
  readonly proportional: boolean;
  /** Characters an inch. */
  readonly pitch: number;
  readonly points: number;
  readonly italic: boolean;
  readonly bold: boolean;
  /** PCL's number for it. */
  readonly typeface: number;
}

export const STICK_FONT: LabelFont = {
  set: DEFAULT_SET,
  proportional: false,
  pitch: 9,
  points: 11.5,
  italic: false,
  bold: false,
  typeface: 48,
};

/** What DF resets. */
export class Lettering {
  /** The standard one and the alternate one. */
  readonly fonts = [STICK_FONT, STICK_FONT];
  selected = 0;
  /** Of a capital: in plotter units, or in percent of the span from P1 to P2. `font` takes it from the font. */
  size: { readonly width: number; readonly height: number; readonly relative: boolean } | 'font' | undefined;
  direction = { run: 1, rise: 0, relative: false };
  /** A tangent. */
  slant = 0;
  /** 1 to 9 from the lower left, column by column; 11 to 19 stand off from the pen. */
  origin = 1;
  /** Right, down, left or up, as 0 to 3. */
  path = 0;
  reversesLines = false;
  /** In spaces and in lines. */
  extraSpace: readonly [number, number] = [0, 0];
  terminator = END_OF_TEXT;
  printsTerminator = false;
  /** TD: control codes do nothing but take a space. */
  transparentData = false;
  /** LM: two bytes a character. */
  wide = false;
  /** SM: drawn at every point. */
  symbol: number | undefined;
  /** BL. */
  buffered: Uint8Array = new Uint8Array(0);
  /** TL: in percent of the span from P1 to P2, on the positive and the negative side. */
  ticks: readonly [number, number] = [0.5, 0.5];
}
