/**
 * Entities as the file states them. Angles are in radians. Points are in the coordinates of the entity's block
 * (WCS) unless marked OCS: the plane system that follows from the entity's `normal`.
 */
import type { Vec2, Vec3 } from '../../../base/geometry/vector.js';
import type { VisualStyle } from '../../../space/shade.js';
import type { DimensionDefinition } from './dimension.js';
import type { Hatch, MPolygon } from './hatch.js';
import type { Image, OleFrame, Underlay } from './image.js';
import type { Leader, MultiLeader, Tolerance } from './leader.js';
import type { MLine } from './mline.js';
import type { AnnotationScale } from './plot.js';
import type { SectionLine } from './section-line.js';
import type { TableGrid } from './table.js';
import type { Layer } from './tables.js';
import type { Attribute, MText, Shape, Text } from './text.js';
import type { EntityBase, Handle } from './traits.js';

export interface Line extends EntityBase {
  readonly type: 'LINE';
  readonly start: Vec3;
  readonly end: Vec3;
  /** Here and below: how far the entity is extruded along its normal. */
  readonly thickness?: number;
  readonly normal?: Vec3;
}

export interface Point extends EntityBase {
  readonly type: 'POINT';
  readonly position: Vec3;
  readonly normal: Vec3;
  /** Of the symbol's x axis, as stored in [50]. */
  readonly angle: number;
  readonly thickness?: number;
}

export interface Circle extends EntityBase {
  readonly type: 'CIRCLE';
  /** OCS. */
  readonly center: Vec3;
  readonly radius: number;
  readonly normal: Vec3;
  readonly thickness?: number;
}

/** Runs counter-clockwise about its normal. */
export interface Arc extends Omit<Circle, 'type'> {
  readonly type: 'ARC';
  readonly startAngle: number;
  readonly endAngle: number;
}

export interface Ellipse extends EntityBase {
  readonly type: 'ELLIPSE';
  readonly center: Vec3;
  /** Relative to the centre. */
  readonly majorAxis: Vec3;
  readonly ratio: number;
  readonly startParameter: number;
  readonly endParameter: number;
  readonly normal: Vec3;
}

/** An LWPOLYLINE or a 2D POLYLINE. The frame vertices of a spline-fit polyline are left out. */
export interface Polyline extends EntityBase {
  readonly type: 'POLYLINE';
  /** x, y for each vertex, OCS. */
  readonly points: ArrayLike<number>;
  /** For the segment that leaves each vertex; undefined if all are straight. */
  readonly bulges: ArrayLike<number> | undefined;
  /** Start and end width for the segment that leaves each vertex, defaults applied; undefined if all are zero. */
  readonly widths: ArrayLike<number> | undefined;
  readonly closed: boolean;
  /** The linetype runs through the vertices (PLINEGEN). */
  readonly continuousLinetype: boolean;
  readonly elevation: number;
  readonly normal: Vec3;
  readonly thickness?: number;
}

/** The frame vertices of a spline-fit polyline are left out. */
export interface Polyline3d extends EntityBase {
  readonly type: 'POLYLINE3D';
  /** x, y, z for each vertex. */
  readonly points: ArrayLike<number>;
  readonly closed: boolean;
}

/** A grid of m rows of n vertices. For a smoothed mesh these are the fitted surface's vertices and densities. */
export interface PolygonMesh extends EntityBase {
  readonly type: 'POLYGONMESH';
  /** x, y, z for each vertex. */
  readonly points: ArrayLike<number>;
  readonly m: number;
  readonly n: number;
  readonly closedM: boolean;
  readonly closedN: boolean;
}

export interface PolyfaceMesh extends EntityBase {
  readonly type: 'POLYFACE';
  /** x, y, z for each vertex. */
  readonly points: ArrayLike<number>;
  /** Four vertex numbers a face, counted from 1. Negative hides the edge that starts there; 0 is unused. */
  readonly faces: ArrayLike<number>;
}

/** A NURBS curve, or, if it has no control points, the curve through its fit points. */
export interface SplineCurve {
  readonly degree: number;
  readonly closed: boolean;
  readonly knots: ArrayLike<number>;
  /** x, y, z for each. */
  readonly controlPoints: ArrayLike<number>;
  readonly weights: ArrayLike<number> | undefined;
  /** x, y, z for each. */
  readonly fitPoints: ArrayLike<number>;
  /** How the fit points are spaced along the parameter; by chord length unless stated. */
  readonly knotSpacing?: 'chord' | 'square-root' | 'uniform';
  readonly startTangent: Vec3 | undefined;
  readonly endTangent: Vec3 | undefined;
}

/** A SPLINE or a HELIX. */
export interface Spline extends EntityBase, SplineCurve {
  readonly type: 'SPLINE';
}

type Corners = readonly [Vec3, Vec3, Vec3, Vec3];

/** A SOLID or a TRACE. */
export interface Solid extends EntityBase {
  readonly type: 'SOLID';
  /** OCS, in file order: the outline is 0, 1, 3, 2. A triangle repeats its last corner. */
  readonly corners: Corners;
  readonly normal: Vec3;
  readonly thickness?: number;
}

export interface Face extends EntityBase {
  readonly type: '3DFACE';
  readonly corners: Corners;
  /** Bit i hides the edge that starts at corner i. */
  readonly hiddenEdges: number;
}

export interface ConstructionLine extends EntityBase {
  readonly type: 'XLINE' | 'RAY';
  readonly base: Vec3;
  readonly direction: Vec3;
}

/** An INSERT or a MINSERT. */
export interface Insert extends EntityBase {
  readonly type: 'INSERT';
  readonly block: string;
  /** OCS. */
  readonly position: Vec3;
  readonly scale: Vec3;
  readonly rotation: number;
  readonly normal: Vec3;
  /** Undefined unless there is more than one column or row. */
  readonly array: InsertArray | undefined;
  readonly attributes: readonly Attribute[];
  /** XCLIP: x, y for each corner of the polygon that shows, in the coordinates of the block's entities. */
  readonly clip?: ArrayLike<number>;
  /** The lines of a drawing view lie in the model, but show only in this viewport. */
  readonly viewport?: Handle;
}

/** A table, whose picture is a block. That is empty if the file does not hold it. */
export interface TableEntity extends Omit<Insert, 'type'> {
  readonly type: 'ACAD_TABLE';
  readonly proxyGraphics: () => Uint8Array | undefined;
  /** For a table that has neither picture. Only DXF gives it. */
  readonly grid?: () => TableGrid;
}

export interface InsertArray {
  readonly columns: number;
  readonly rows: number;
  readonly columnSpacing: number;
  readonly rowSpacing: number;
}

/** Any kind of dimension. */
export interface Dimension extends EntityBase, DimensionDefinition {
  readonly type: 'DIMENSION';
  /** The block that holds its picture; empty if it names none. */
  readonly block: string;
  /** Shifts that block, OCS [12]. */
  readonly blockOffset: Vec3;
  readonly normal: Vec3;
}

/** A window from a sheet into the model. */
export interface Viewport extends EntityBase {
  readonly type: 'VIEWPORT';
  /** On the sheet. */
  readonly center: Vec2;
  readonly width: number;
  readonly height: number;
  /** The sheet's own view, which is not drawn. */
  readonly overall: boolean;
  readonly on: boolean;
  /** Millimetres, if it is in perspective; otherwise 0. The eye is as far from the target as the direction is long. */
  readonly lensLength: number;
  /** In view coordinates: after target, direction and twist. */
  readonly viewCenter: Vec2;
  readonly viewHeight: number;
  readonly viewTarget: Vec3;
  readonly viewDirection: Vec3;
  readonly twist: number;
  readonly frozenLayers: readonly string[];
  /** The entity of the same sheet that clips it, or 0 for its rectangle. */
  readonly clipBoundary: Handle;
  /** As it is plotted. */
  readonly shade: VisualStyle;
  readonly annotationScale: AnnotationScale | undefined;
  /** The layers that look different here, each complete. */
  readonly layerOverrides: readonly Layer[];
}

/** An entity that the reader knows only by name. */
export interface UnknownEntity extends EntityBase {
  readonly type: 'UNKNOWN';
  /** Its DXF name. */
  readonly name: string;
  /** The picture that its program left for others, in the format of the DWG specification's last chapter. */
  readonly proxyGraphics?: () => Uint8Array | undefined;
  /** What it is by the class that its own derives from, if that is one that we know. */
  readonly base?: Entity;
  /** Its first point, if that can be told. */
  readonly position?: Vec3;
}

/** A 3DSOLID, a REGION, a BODY or a surface. */
export interface AcisEntity extends EntityBase {
  readonly type: 'ACIS';
  /** Its DXF name. */
  readonly name: string;
  /** SAT or SAB. Undefined if the file lacks it, and empty for an entity that says that it has no body. */
  data(): Uint8Array | undefined;
  /** The wireframe that a DWG may keep beside the body: x, y, z for each point of each line. */
  wires(): number[][];
  readonly proxyGraphics?: () => Uint8Array | undefined;
}

/** The control mesh of a subdivision surface. */
export interface Mesh extends EntityBase {
  readonly type: 'MESH';
  /** x, y, z for each vertex. */
  readonly points: ArrayLike<number>;
  /** For each face, its vertex count and then its vertices, counted from 0. All are in range. */
  readonly faces: ArrayLike<number>;
  readonly subdivisions: number;
  /** For each sharp edge: its two vertices, and through how many levels it stays sharp; negative is all. */
  readonly creases: ArrayLike<number>;
}

/** An annotative entity as it is shown at one scale. */
export interface ScaleVariant {
  readonly scale: AnnotationScale;
  readonly entity: Entity;
}

export type Entity =
  | AcisEntity
  | Arc
  | Attribute
  | Circle
  | ConstructionLine
  | Dimension
  | Ellipse
  | Face
  | Hatch
  | Image
  | Insert
  | Leader
  | Line
  | Mesh
  | MLine
  | MPolygon
  | MText
  | MultiLeader
  | OleFrame
  | Point
  | PolyfaceMesh
  | PolygonMesh
  | Polyline
  | Polyline3d
  | SectionLine
  | Shape
  | Solid
  | Spline
  | TableEntity
  | Text
  | Tolerance
  | Underlay
  | UnknownEntity
  | Viewport;
