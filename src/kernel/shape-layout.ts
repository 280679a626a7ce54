/** What the shape kernel and its wrapper agree on. Both languages read this file. */

// Dialects differ only in what follows code 7.
/** One byte: the subshape's number. */
export const SHAPES = 0;
/** Two bytes, high first. */
export const UNIFONT = 1;
/** As `SHAPES`, but a zero leads to two bytes of number, then x, y, width and height. */
export const BIGFONT = 2;

// The result of decoding: a subshape's number if that must be staged first, or one of these.
export const DONE = -1;
export const CUT_SHORT = -2;
export const STACK_OVERFLOW = -3;
export const STACK_UNDERFLOW = -4;
export const NESTED_TOO_DEEPLY = -5;
export const TOO_COMPLEX = -6;
export const ZERO_SCALE = -7;

/** The table of staged shapes has three i32 for each: its number, and its start and end among the staged bytes. */
export const ENTRY_WORDS = 3;
export const MAX_ENTRIES = 256;
export const MAX_BYTES = 0x20000;

/** The f64 before the path: its length; the pen's last x and y; the scale it leaves; minX minY maxX maxY. */
export const RESULT_HEADER_LENGTH = 8;
export const MAX_PATH_LENGTH = 0x10000;
