/**
 * A run: entities that the DWG kernel or the DXF reader has taken straight to the numbers of a Scene, as seen from above. The kernel
 * imports this file too.
 *
 * Each entity has a record of eight 8-byte slots. The first two slots are four i32: its kind and flags as a Scene has
 * them, or one of the kinds here; the number of its traits; and where its numbers start and end, in slots. Then come the
 * minX, minY, maxX and maxY of a box that holds it, its handle, and in R2000 the handle of the next entity, or -1.
 */
export const RECORD_SLOTS = 8;
export const BOX_SLOT = 2;
export const HANDLE_SLOT = 6;
export const NEXT_SLOT = 7;

/** It is left to the general reader. So is one that is `CHECKED`, whose checksum is right, and one that also has a box. */
export const GENERAL = -1;
export const CHECKED = -2;
export const BOXED = -3;
/** Flags. A POINT is a line of no length, and a SOLID a fill, if the drawing's settings say so. */
export const IS_POINT = 0x10000;
export const IS_SOLID = 0x20000;

/** Of its width and height together: how far the picture of a dimension may lie from the points that define it. */
export const DIMENSION_ROOM = 0.5;

export const MAX_RECORDS = 512;
export const INPUT_BYTES = 0x20000;
