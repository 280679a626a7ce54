/**
 * The binary layout of a Scene. The kernels import this file too, so it holds only what both languages read alike.
 *
 * `items` has four i32 for each item: kind and flags; style (for an instance, its group); start and end in `data`.
 * `groups` has two i32 for each group: its first item and the one after its last.
 * `data` is f64 throughout. A matrix is a b c d e f.
 */
/** Every number is smaller: far beyond any drawing, and small enough that the kernels can square it after scaling. */
export const MAX_MAGNITUDE = 1e30;

export const ITEM_WORDS = 4;
export const KIND_MASK = 0xff;

/** x0 y0 x1 y1. */
export const LINE = 0;
/** A path. */
export const STROKE = 1;
/** A path. */
export const FILL = 2;
/** The length of the path; the path; then families of lines. */
export const HATCH = 3;
/** A wide polyline: a matrix, then x y bulge startWidth endWidth for each vertex. */
export const RIBBON = 4;
/** A matrix from text space, where a capital is 1 high; then for each glyph its offset in `data`, x and y. */
export const GLYPHS = 5;
/** A matrix; a factor for dash lengths; then perhaps a clip path, in the parent's coordinates. */
export const INSTANCE = 6;
/** x y dx dy. */
export const RAY = 7;
/** x y, a glyph's offset, and its size as a share of the scene's height. */
export const MARKER = 8;
/** A matrix from the unit square, y down; the width and height in pixels; the picture's index in `pictures`. */
export const IMAGE = 9;

/** STROKE, RIBBON: dashes are fitted to each segment, not to the whole subpath. */
export const DASH_EACH_SEGMENT = 0x100;
/** FILL, HATCH: nonzero winding, not even-odd. */
export const NONZERO = 0x200;
/** FILL: counts as a line, so mono output does not halftone it. */
export const LINEWORK = 0x400;
/** RIBBON: the last vertex leads back to the first. */
export const CLOSED = 0x800;
/** RAY: runs both ways. */
export const BOTH_WAYS = 0x1000;
/** INSTANCE: shows what lies outside the clip path. */
export const CLIP_INVERTED = 0x2000;
/** IMAGE: only its alpha counts; the colour is the style's. */
export const STENCIL = 0x4000;
/**
 * IMAGE: in place of a picture's index it has the offset in `pixels` of triangles, which are shaded for the page. All
 * is in records of four 32-bit numbers: the counts of vertices and of triangles; for each vertex x and y in the unit square, a depth above 0 that grows
 * towards the eye, and the light from 0 to 1; for each triangle three vertices and a style, those that are not opaque
 * last; and the box around each `SHADED_CHUNK` triangles.
 */
export const SHADED = 0x8000;
export const SHADED_CHUNK = 32;

export const RIBBON_VERTEX_LENGTH = 5;
/** Of a GLYPHS item: its matrix, and what it holds for each glyph. */
export const RUN_HEADER_LENGTH = 6;
export const PLACEMENT_LENGTH = 3;
export const INSTANCE_HEADER_LENGTH = 7;
/** Base x y; one pattern unit along the line x y; offset to the next line x y; the number of dashes; the dashes. */
export const FAMILY_HEADER_LENGTH = 7;
/** The length of the path; 1 if it is filled (nonzero), 0 if stroked; minX minY maxX maxY; then the path. */
export const GLYPH_HEADER_LENGTH = 6;

/** The period; the number of elements; the number of marks; how far marks reach; the fit. Then both lists. */
export const DASH_HEADER_LENGTH = 5;
/** As AutoCAD fits a linetype: the dashes at the ends take up the slack. */
export const FIT_ENDS = 0;
/** As a plotter's fixed line types: the pattern runs from the start, and stops where the line does. */
export const FIT_NONE = 1;
/** As its adaptive ones: stretched to the nearest whole number of periods, at least one. */
export const FIT_STRETCH = 2;
/** Its distance into the period; its orientation; start and end in `data` of what a GLYPHS item would hold. */
export const MARK_LENGTH = 4;
export const MARK_RELATIVE = 0;
export const MARK_ABSOLUTE = 1;
export const MARK_UPRIGHT = 2;

// A path is a series of verbs, each followed by its numbers. It starts with a move; curves start where the pen is.

/** x y. */
export const MOVE_TO = 0;
/** x y. */
export const LINE_TO = 1;
/** cx cy vx vy sweep x y: the points c + u cos t + v sin t for t from 0 to sweep > 0, where u = pen - c. */
export const ARC_TO = 2;
/** x1 y1 x2 y2 x y. */
export const CUBIC_TO = 3;
/** degree count; count + degree + 1 knots; x y weight for each control point. A line joins the pen to its start. */
export const NURBS = 4;
/** Nothing. */
export const CLOSE = 5;

export const MAX_DEGREE = 31;
/** Below this a bulge's centre is too far away to compute with, and its arc is a line at any size. */
export const MIN_BULGE = 1e-7;
/** In the boundary of a hatch, a gap of more than this share of the edges' mean length means that they are out of order. */
export const MAX_BOUNDARY_GAP = 0.01;
