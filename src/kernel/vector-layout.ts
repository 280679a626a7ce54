/** The rows of numbers that TypeScript and the vector kernel pass to each other. The kernel imports this file too. */

/** A row of f64 for the page. A colour is packed with red in its lowest byte and alpha in its highest. */
export const enum PageField {
  Width,
  Height,
  /** Four numbers: the box that the drawing is clipped to. */
  Frame,
  Paper = 6,
  /** Whether the Scene has notes, so that shapes have tags. */
  HasTags,
  Size,
}

/** A row of f64 for each style of the Scene. */
export const enum PenField {
  Opacity,
  LineColor,
  AreaColor,
  /** Layers are numbered by their names, and the empty name is 0. */
  Layer,
  Cap,
  Join,
  Size,
}

/** A row of i32 for each character of a transcript. A row with `END_OF_TRANSCRIPT` for its code follows the last. */
export const enum CharacterField {
  /** A Unicode code point. */
  Code,
  /** Its place in the order of reading, within its row of text. */
  Index,
  /** The code of its mirror image if it is a bracket that is set from right to left, and otherwise 0. */
  Mirrored,
  /** Where its glyph is placed in the Scene's data, or -1. All letters of a shaped word have the same. */
  Placement,
  Flags,
  Size,
}

export const END_OF_TRANSCRIPT = -1;

export const enum CharacterFlag {
  StartsRow = 1,
  StartsParagraph = 2,
  RightToLeft = 4,
}

/** A row of f64 for a path that has been flattened. */
export const enum PathField {
  Pen,
  Color,
  Opacity,
  /** The width of a stroke, or `FILLED`. */
  Width,
  HasPenEnds,
  IsNonzero,
  /** The address of its clip, or 0. */
  Clip,
  Size,
}

/** The capital heights in an em of a PDF's fonts and of an SVG's clear text. */
export const EM = 1.4;
/** The units of a PDF's glyph in a capital height. An em has a thousand. */
export const GLYPH_UNITS = 1000.0 / EM;
