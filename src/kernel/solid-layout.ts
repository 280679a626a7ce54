/** What the solids kernel and its wrapper agree on. Both languages read this file. All records are f64. */

/** Why a call failed. The wrapper has the message for each. */
export enum Damage {
  None,
  NotAcis,
  CutShort,
  UnknownTag,
  NestedTooDeeply,
  NoBody,
  MissingRecord,
  MissingNumber,
  UnknownGeometry,
  BadSpline,
  TooManyChords,
  NoExtent,
  BadCoordinate,
}

export enum CurveKind {
  Straight,
  Ellipse,
  Helix,
  Spline,
}

/**
 * An edge that the wrapper passes in. An ellipse goes on with its centre and its two axes. A spline goes on with its
 * degree, the number of its knots, the knots, and for each pole x, y and z times the weight, and the weight.
 */
export enum EdgeField {
  /** A `CurveKind`. */
  Kind,
  /** 1 if `Start` and `End` are given, and 0 if they are to be found on the curve. */
  HasEnds,
  From,
  To,
  Start,
  End = 7,
  Length = 10,
}

/** What the kernel tells of each body that it has read or built. */
export enum BodyField {
  Address,
  FaceCount,
  /** Of the faces that are not known to be planes. */
  CurvedFaceCount,
  EdgeCount,
  /** 1 if the body has a transform. The four vectors after it are its axes and its origin. */
  IsMoved,
  XAxis,
  YAxis = 8,
  ZAxis = 11,
  Origin = 14,
  Length = 17,
}

/** The head of a mesh. The points of its vertices follow, then their normals, with x, y and z for each. */
export enum MeshField {
  /** 1 for the mesh of a plane. */
  IsFlat,
  VertexCount,
  /** The vertices of the triangles are in a separate output, as i32. */
  TriangleCount,
  Length,
}

/** The head of an item of a wireframe. Its numbers follow, as a Scene has them. */
export enum ItemField {
  /** `LINE` or `STROKE` of src/scene/layout.ts. */
  Kind,
  NumberCount,
  Length,
}
