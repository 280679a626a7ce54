import type { Bounds } from '../base/geometry/bounds.js';

/** What to draw, at any resolution. Plain data that can be sent to a worker; `layout.ts` explains the arrays. */
export interface Scene {
  readonly items: Int32Array;
  /** A group comes after every group that it places. The last one is the picture. */
  readonly groups: Int32Array;
  readonly data: Float64Array;
  /** The triangles of its shaded faces. */
  readonly pixels: Uint8Array;
  readonly pictures?: readonly Picture[];
  readonly styles: readonly Style[];
  /** The size of the largest marker, as a share of the scene's height. */
  readonly markerSize: number;
  /** Of the glyphs that are characters, by their offsets in `data`. */
  readonly characters?: ReadonlyMap<number, { readonly text: string; readonly advance: number }>;
  /** What its glyphs say, in the order of their `start`. Only a Scene for a format with searchable text has these. */
  readonly texts?: readonly SceneText[];
  /** What the items whose data starts at these offsets belong to, outermost first. */
  readonly notes?: ReadonlyMap<number, readonly Note[]>;
  /** It has shaded faces, which need a kernel of their own. */
  readonly isShaded?: boolean;
}

/** One text. It shows wherever the group that holds its glyphs is placed. */
export interface SceneText {
  /** Plain Unicode, with `\n` between its paragraphs. */
  readonly text: string;
  /** `SceneBuilder.offset` before and after its letters were added, with `glyphs`, to one group. */
  readonly start: number;
  readonly end: number;
  /** Its letters are more of the text before it, in another group. Both have the whole text. */
  readonly continues?: boolean;
  /** Where each of its lines but the first begins, if it is MTEXT. */
  readonly breaks?: readonly LineBreak[];
}

export interface LineBreak {
  /** Of the line's first character in the text. */
  readonly index: number;
  /** `SceneBuilder.offset` before the line's letters were added. */
  readonly start: number;
}

/** What a document can say of a part of the picture. The items of one part have the same object. */
export type Note =
  | { readonly kind: 'link'; readonly url: string }
  | { readonly kind: 'attribute'; readonly tag: string }
  | {
      readonly kind: 'block';
      readonly name: string;
      readonly handle: number;
      readonly attributes: readonly (readonly [tag: string, value: string])[];
    };

/** Black on light paper, white on dark. */
export const FOREGROUND = -1;
/** Hides what lies beneath. */
export const PAPER = -2;
/** For a picture that has colours of its own. */
export const PICTURE = -3;

export const CONTINUOUS = -1;

export type Cap = 'round' | 'butt' | 'square' | 'triangle';
export type Join = 'round' | 'miter' | 'bevel';

export interface Style {
  /** 0xRRGGBB, `FOREGROUND`, `PAPER` or `PICTURE`. */
  readonly color: number;
  /** 0 to 1. */
  readonly opacity: number;
  /** Millimetres on paper; 0 is the thinnest line that the output can show. */
  readonly weight: number;
  /** From `SceneBuilder.dashPattern`, or `CONTINUOUS`. */
  readonly dash: number;
  /** Scene units for each unit of the pattern. Placing a group at another scale does not change it. */
  readonly dashScale: number;
  readonly cap: Cap;
  readonly join: Join;
  /** The name of the layer; empty if the input has none. */
  readonly layer: string;
  /** What a pen table knows it by: its colour index, or 0 for a true colour, and the name of its plot style. */
  readonly colorIndex: number;
  readonly plotStyle: string;
  readonly pen?: PenChange;
}

/** What the caller's rules do to a style. It comes after the plot style table, and so wins over that. */
export interface PenChange {
  readonly color?: number;
  /** Millimetres. The weight is set, then scaled, then raised to the minimum. */
  readonly weight?: number;
  readonly weightScale?: number;
  readonly minWeight?: number;
  readonly cap?: Cap;
  /** The dash pattern is in millimetres on paper. */
  readonly onPaper?: boolean;
}

export const DEFAULT_STYLE: Style = {
  color: FOREGROUND,
  opacity: 1,
  weight: 0.25,
  dash: CONTINUOUS,
  dashScale: 1,
  cap: 'round',
  join: 'round',
  layer: '',
  colorIndex: 0,
  plotStyle: '',
};

/** A character or a shape. A scene stores each object once, so fonts should hand out the same one every time. */
export interface Glyph {
  /** In text space, where a capital is 1 high and y points up. Empty for a space. */
  readonly path: Float64Array;
  /** An outline to fill by nonzero winding, rather than strokes. */
  readonly filled: boolean;
  /** A box that holds the path; it need not be tight. */
  readonly bounds: Bounds;
  /** What a search finds it by, from left to right, and how far the pen moves on after it. */
  readonly text?: string;
  readonly advance?: number;
}

/** Pixels as their file or decoder has them. They are decoded when a page shows them. A scene stores each object once. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  /** Without it, the pixels are RGBA that is not premultiplied, with rows from the top. */
  readonly layout?: PixelLayout;
  /** The value to show for each of the 256 values of a colour channel. */
  readonly levels?: Uint8ClampedArray;
  /** One of the `ALPHA_` constants of the picture kernel. Without it, each pixel keeps its own alpha. */
  readonly alpha?: number;
}

export interface PixelLayout {
  /** One of the `PIXELS_` constants of the picture kernel. */
  readonly format: number;
  /** Bits for each pixel. */
  readonly depth: number;
  /** Bytes from one row to the next. */
  readonly stride: number;
  readonly isBottomUp: boolean;
  /** A palette as 0xAABBGGRR, or the masks of red, green, blue and alpha. */
  readonly table?: readonly number[];
}

/** Glyphs of one size, with the position of each in text space. */
export interface GlyphRun {
  readonly glyphs: readonly Glyph[];
  /** x, y for each glyph. */
  readonly positions: ArrayLike<number>;
}
