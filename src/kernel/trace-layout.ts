/**
 * A trace is a page as shapes instead of pixels: f64 throughout, each operator followed by its numbers, in page
 * pixels. The plot kernel writes it and the vector kernel reads it. A stroke, a fill, an outline and a clip are followed
 * by their path.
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
/**
 * The pen; the width, or `FILLED`; the number of its outline; the offset of its placement in the Scene's data; x y in
 * its run; x y on the page.
 */
export const TRACE_GLYPH = 6;
/** The pen; its flags; then what an `IMAGE` item holds, with its matrix leading to the page. */
export const TRACE_IMAGE = 7;
export const TRACE_IMAGE_LENGTH = 11;
/** 1 if it shows what lies outside the path. It holds until the matching `TRACE_UNCLIP`. */
export const TRACE_CLIP = 8;
export const TRACE_UNCLIP = 9;
/** Its kind and the offset of its data: the shapes that follow are of this item of the Scene. */
export const TRACE_ITEM = 10;
/** Its group, and x y of its origin: the item is an instance, whose items follow until the matching `TRACE_LEAVE`. */
export const TRACE_ENTER = 11;
export const TRACE_LEAVE = 12;
/**
 * A glyph at one size and angle: its offset in the Scene's data, the two axes of its text space, and its box in that
 * space. Its path is relative to its origin. Outlines are numbered in the order in which they come.
 */
export const TRACE_OUTLINE = 13;
export const TRACE_END = 14;

/** This stands in place of the width of a stroke. */
export const FILLED = -1;
