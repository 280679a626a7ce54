/** Numbers that cross into the plot kernel. It imports this file too. */

/** One bit a pixel, leftmost in the highest bit; 1 is ink. */
export const MONO = 0;
/** The same with 0 as ink, as PNG has it. */
export const MONO_INVERTED = 1;
export const GRAY = 2;
export const RGB = 3;
/** Not premultiplied. */
export const RGBA = 4;

export const CAP_ROUND = 0;
export const CAP_BUTT = 1;
export const CAP_SQUARE = 2;
export const CAP_TRIANGLE = 3;

export const JOIN_ROUND = 0;
export const JOIN_MITER = 1;
export const JOIN_BEVEL = 2;

/** A miter reaches no further than this many half widths from its corner; a sharper one is bevelled. */
export const MITER_LIMIT = 4.0;

/** The codes of the pack kernel: T.6; T.4 in one and in two dimensions; T.4's runs alone, each row on a byte. */
export const FAX_G4 = 0;
export const FAX_G3 = 1;
export const FAX_G3_2D = 2;
export const FAX_HUFFMAN = 3;
export const FAX_IBM_MMR = 4;
