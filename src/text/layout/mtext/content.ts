/** MTEXT with its codes interpreted. Lengths are in drawing units. */
import type { FontRequest } from '../../../assets/fonts/font-set.js';
import type { Color } from '../../../scene/aci.js';

export interface CharacterFormat {
  readonly font: FontRequest;
  /** Of a capital. */
  readonly height: number;
  readonly widthFactor: number;
  /** Radians. */
  readonly oblique: number;
  readonly tracking: number;
  /** Where it stands beside taller neighbours: 0 at the bottom, 0.5 in the middle, 1 at the top. */
  readonly lift: number;
  /** Undefined for the entity's own. */
  readonly color: Color | undefined;
  /** `UNDERLINE`, `OVERLINE` and `STRIKETHROUGH`. */
  readonly rules: number;
}

export interface TabStop {
  readonly position: number;
  readonly alignment: 'left' | 'center' | 'right' | 'decimal';
}

export interface ParagraphFormat {
  /** From the left indent. */
  readonly firstIndent: number;
  readonly leftIndent: number;
  readonly rightIndent: number;
  /** Undefined follows the attachment point. */
  readonly alignment: 'left' | 'center' | 'right' | 'justified' | 'distributed' | undefined;
  readonly tabStops: readonly TabStop[];
  readonly spaceBefore: number;
  readonly spaceAfter: number;
  /** A factor on the usual pitch; undefined for the entity's own. */
  readonly spacing: { readonly factor: number; readonly exact: boolean } | undefined;
}

/** May hold tabs. */
export interface Span {
  readonly kind: 'text';
  readonly format: CharacterFormat;
  readonly text: string;
}

export interface Stack {
  readonly kind: 'stack';
  readonly format: CharacterFormat;
  readonly upper: string;
  readonly lower: string;
  /** A level bar, a diagonal, nothing, or nothing and lined up on the decimal point. */
  readonly divider: '/' | '#' | '^' | '~';
}

export interface Paragraph {
  readonly format: ParagraphFormat;
  readonly items: readonly (Span | Stack)[];
  /** The height in force at its end, which an empty paragraph takes. */
  readonly height: number;
  readonly endsColumn: boolean;
}

export const PLAIN_PARAGRAPH: ParagraphFormat = {
  firstIndent: 0,
  leftIndent: 0,
  rightIndent: 0,
  alignment: undefined,
  tabStops: [],
  spaceBefore: 0,
  spaceAfter: 0,
  spacing: undefined,
};
