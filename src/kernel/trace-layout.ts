/**
 * A trace is a page as shapes instead of pixels: f64 throughout, each operator followed by its numbers, in page
 * pixels. The plot kernel imports this file too. A stroke, a fill and a clip are followed by their path.
 */

/** x y. */
export const TRACE_MOVE = 0;
/** x y. */
export const TRACE_LINE = 1;
/** x1 y1 x2 y2 x y. */
export const TRACE_CURVE = 2;
export const TRACE_CLOSE = 3;

/** The pen; a factor on its opacity; the width; 1 for the pen's caps and joins, 0 for round ones. */
export const TRACE_STROKE = 4;
/** The pen; a factor on its opacity; 1 for nonzero winding; 1 for an area, 0 for what counts as a line. */
export const TRACE_FILL = 5;
/** x y, its index in its run, and the two axes of its text space: the next shape is a glyph, and its path is relative to this point. */
export const TRACE_PLACE = 6;
/** The pen; its flags; then what an `IMAGE` item holds, with its matrix leading to the page. */
export const TRACE_IMAGE = 7;
/** 1 if it shows what lies outside the path. It holds until the matching `TRACE_UNCLIP`. */
export const TRACE_CLIP = 8;
export const TRACE_UNCLIP = 9;
/** Its index: the shapes that follow are of this item of the Scene. */
export const TRACE_ITEM = 10;
/** Its group, and x y of its origin: the item is an instance, whose items follow until the matching `TRACE_LEAVE`. */
export const TRACE_ENTER = 11;
export const TRACE_LEAVE = 12;
