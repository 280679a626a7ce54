/** What a metafile draws. */
import type { Picture } from '../../../scene/scene.js';

export interface Metafile {
  readonly marks: readonly MetafileMark[];
  /** It has drawing records that we leave out. */
  readonly incomplete: boolean;
}

/** Coordinates are shares of the frame, y down. Colours are 0xRRGGBB. */
export type MetafileMark =
  | { readonly kind: 'fill'; readonly color: number; readonly loops: number[][]; readonly nonzero: boolean }
  | { readonly kind: 'stroke'; readonly color: number; readonly points: number[]; readonly width: number }
  | { readonly kind: 'bitmap'; readonly picture: Picture; readonly corners: number[] }
  | MetafileText;

export interface MetafileText {
  readonly kind: 'text';
  readonly color: number;
  readonly text: string;
  readonly font: Font;
  /** Of the start of the baseline, or its middle or end, as `align` says: 0, 1 or 2. */
  readonly point: number[];
  readonly align: number;
  /** Of a capital, as a share of the frame's height. */
  readonly height: number;
  /** As a share of the frame's width; 0 if the file leaves it to the font. */
  readonly width: number;
}

export interface Font {
  readonly family: string;
  readonly em: number;
  /** Radians. */
  readonly rotation: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly codePage: number;
}
