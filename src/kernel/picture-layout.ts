/** Numbers that cross into the picture kernel. It imports this file too. */

// How the pixels of a row are stored.
/** Red, green, blue and alpha, not premultiplied. */
export const PIXELS_RGBA = 0;
/** Blue, green and red, and at a depth of 32 bits a byte that is not used. */
export const PIXELS_BGR = 1;
/** Indices of 1, 2, 4 or 8 bits into a palette, with the leftmost pixel in the highest bits. */
export const PIXELS_INDEXED = 2;
/** Little-endian words of 16 or 32 bits, in which a mask says where each channel lies. */
export const PIXELS_MASKED = 3;

// What becomes of a pixel's alpha.
/** The colours are multiplied by it. */
export const ALPHA_PREMULTIPLY = 0;
/** The pixel is opaque. */
export const ALPHA_IGNORE = 1;
/** The pixel is black, and as opaque as it was dark. */
export const ALPHA_FROM_DARKNESS = 2;
