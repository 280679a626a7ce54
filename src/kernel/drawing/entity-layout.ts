/**
 * The record of one entity, as the kernel decodes it from DXF or DWG. The kernel imports this file too.
 *
 * A record is a row of f64 slots. Each enum below names the slots of one kind of entity, and they all follow those of
 * `Common`. Angles are in radians. A field that takes more than one slot says what it is:
 *
 * - A point is x, y and z.
 * - A string is two numbers that only the reader of that format understands.
 * - A list is the index of its first number in the record's lists, and how many numbers it has.
 *
 * A name is one slot: a handle in a DWG, the index of a pair in a DXF, and 0 if there is none. A colour is packed as in
 * a DWG.
 */

/** What a file stores. The kernel decodes those from `Line` on. */
export const enum StoredType {
  /** TypeScript decodes it. */
  Rare,
  /** An entity of a class that we do not know. It may derive from a block reference, and so own attributes. */
  Custom,
  Viewport,
  /** SEQEND, and the BLOCK and ENDBLK of a DWG. They only mark where something starts or ends. */
  Marker,
  /** A record of a DXF that is no entity, and that a picture depends on. */
  Structure,
  Dictionary,
  SortTable,
  Vertex2d,
  Vertex3d,
  VertexFace,
  Line,
  Point,
  Circle,
  Arc,
  Ellipse,
  Solid,
  LightPolyline,
  Polyline2d,
  Polyline3d,
  PolygonMesh,
  Polyface,
  Spline,
  Text,
  Attribute,
  AttributeDefinition,
  MText,
  Insert,
  MInsert,
  Table,
  Hatch,
  MPolygon,
  /** A DXF has this one type for the next six too. */
  LinearDimension,
  AlignedDimension,
  TwoLineDimension,
  DiameterDimension,
  RadiusDimension,
  ThreePointDimension,
  OrdinateDimension,
  ArcDimension,
  JoggedDimension,
  BlockRecord,
}

/** Which fields a record has. */
export const enum Kind {
  Damaged,
  /** The record is empty, as the kernel has no decoder for the entity. */
  Undecoded,
  Line,
  Point,
  Circle,
  Arc,
  Ellipse,
  Solid,
  Polyline,
  Spline,
  Text,
  Attribute,
  AttributeDefinition,
  MText,
  Insert,
  /** The ACAD_TABLE of a DWG has the fields of an `InsertField`. */
  Table,
  Dimension,
  Hatch,
  /** It has the fields of a `HatchField`. */
  MPolygon,
}

export const enum Common {
  /** Entities with the same layer, colour, linetype and so on have the same number here, or else `OWN_TRAITS`. */
  Traits,
  /** These two are names. */
  Handle,
  Dictionary,
  Thickness,
  /** A point. */
  Normal,
  End = Normal + 3,
}

/** The entity has traits in its extended data, such as a hyperlink, so it shares them with no other. */
export const OWN_TRAITS = -1;

export const enum LineField {
  Start = Common.End,
  End = Start + 3,
}

export const enum PointField {
  Position = Common.End,
  Angle = Position + 3,
}

/** A circle has the first two fields. */
export const enum ArcField {
  Center = Common.End,
  Radius = Center + 3,
  StartAngle,
  EndAngle,
}

export const enum EllipseField {
  Center = Common.End,
  MajorAxis = Center + 3,
  Ratio = MajorAxis + 3,
  StartParameter,
  EndParameter,
}

export const enum SolidField {
  First = Common.End,
  Second = First + 3,
  Third = Second + 3,
  Fourth = Third + 3,
}

/** LWPOLYLINE, and the four things that a POLYLINE can be. */
export const enum PolylineField {
  Flags = Common.End,
  Elevation,
  /** Whether any vertex has a width. */
  IsWide,
  /** Whether it has the frame of a fitted curve or surface too, which is not among its vertices. */
  HasFrame,
  /** The vertex counts of a polygon mesh, and those of its fitted surface. */
  MeshM,
  MeshN,
  SurfaceM,
  SurfaceN,
  /** A list of `Vertex`. */
  Vertices,
  /** A list of four vertex numbers for each face of a polyface. */
  Faces = Vertices + 2,
}

/** As in DXF's group 70. */
export const enum PolylineFlag {
  Closed = 1,
  SplineFit = 4,
  Spatial = 8,
  PolygonMesh = 16,
  ClosedInN = 32,
  Polyface = 64,
  ContinuousLinetype = 128,
}

export const enum Vertex {
  X,
  Y,
  Bulge,
  StartWidth,
  EndWidth,
  Z,
  Size,
}

export const enum SplineField {
  /** A list that holds one `Curve`. */
  Curve = Common.End,
}

/** A spline in a list. Its knots, control points, weights and fit points follow these fields, in that order. */
export const enum Curve {
  Degree,
  IsClosed,
  /** 0 by chord, 1 by its square root, 2 uniform. */
  KnotSpacing,
  /** These two are points, and zero if the curve has no such tangent. */
  StartTangent,
  EndTangent = StartTangent + 3,
  KnotCount = EndTangent + 3,
  ControlCount,
  /** This is 0 if all weights are 1, and otherwise the number of control points. */
  WeightCount,
  FitCount,
  Size,
}

export const enum TextField {
  /** A string. */
  Content = Common.End,
  Style = Content + 2,
  Position,
  HasAlignmentPoint = Position + 3,
  AlignmentPoint,
  Height = AlignmentPoint + 3,
  Rotation,
  WidthFactor,
  Oblique,
  Mirroring,
  HorizontalAlignment,
  VerticalAlignment,
  End,
}

export const enum Mirroring {
  Backward = 2,
  UpsideDown = 4,
}

/** An attribute has the fields of a `TextField` too, and one with several lines also those of an `MTextField`. */
export const enum AttributeField {
  /** A string. */
  Tag = TextField.End,
  Flags = Tag + 2,
  HasMText,
  End,
}

export const enum AttributeFlag {
  Hidden = 1,
  Constant = 2,
}

export const enum MTextField {
  /** A string. */
  Content = AttributeField.End,
  Style = Content + 2,
  Position,
  Direction = Position + 3,
  Normal = Direction + 3,
  Height = Normal + 3,
  Width,
  Attachment,
  Flow,
  LineSpacing,
  HasExactSpacing,
  StoredWidth,
  StoredHeight,
  BackgroundFlags,
  BackgroundColor,
  BackgroundScale,
  ColumnType,
  /** Each later column is an entity of its own, as before R2018. */
  HasLinkedColumns,
  HasAutoHeight,
  HasReversedColumns,
  ColumnCount,
  ColumnWidth,
  Gutter,
  ColumnHeight,
  /** A list. */
  ColumnHeights,
  End = ColumnHeights + 2,
}

export const enum BackgroundFlag {
  Filled = 1,
  PaperColored = 2,
  Framed = 16,
}

export const enum ColumnType {
  None,
  Static,
  Dynamic,
}

export const enum InsertField {
  Block = Common.End,
  Position,
  Scale = Position + 3,
  Rotation = Scale + 3,
  Columns,
  Rows,
  ColumnSpacing,
  RowSpacing,
  /** Its attributes are the last so many on the kernel's stack of members. */
  AttributeCount,
}

export const enum DimensionField {
  Type = Common.End,
  Block,
  Style,
  /** A string. */
  Content,
  BlockOffset = Content + 2,
  HasTextPosition = BlockOffset + 3,
  TextPosition,
  IsTextMoved = TextPosition + 3,
  TextRotation,
  HorizontalDirection,
  /** This is -1 if the file does not store it. */
  Measurement,
  FlipsFirstArrow,
  FlipsSecondArrow,
  IsXOrdinate,
  Rotation,
  Oblique,
  LeaderLength,
  /** The five definition points, which are DXF's groups 10, 13, 14, 15 and 16. What each means depends on the type. */
  MainPoint,
  FirstPoint = MainPoint + 3,
  SecondPoint = FirstPoint + 3,
  ThirdPoint = SecondPoint + 3,
  ArcPoint = ThirdPoint + 3,
}

/** The first seven have the numbers that they have in DXF's group 70. */
export const enum DimensionType {
  Linear,
  Aligned,
  TwoLines,
  Diameter,
  Radius,
  ThreePoints,
  Ordinate,
  ArcLength,
  JoggedRadius,
}

/** HATCH and MPOLYGON. */
export const enum HatchField {
  Elevation = Common.End,
  IsSolid,
  /** 0 normal, 1 outer, 2 ignore. */
  IslandStyle,
  /** A string. */
  PatternName,
  PatternAngle = PatternName + 2,
  PatternScale,
  /** A list of `PatternLineField`. */
  PatternLines,
  /** A list of `Loop`. */
  Loops = PatternLines + 2,
  HasBackground = Loops + 2,
  Background,
  IsGradient,
  /** A string. */
  GradientName,
  GradientAngle = GradientName + 2,
  GradientShift,
  HasOneColor,
  Tint,
  /** A list. */
  GradientColors,
  /** Only an MPOLYGON has these two. The offset is x and y. */
  FillColor = GradientColors + 2,
  Offset,
}

/** Its dashes follow these fields. The base and the offset are x and y. */
export const enum PatternLineField {
  Angle,
  Base,
  Offset = Base + 2,
  DashCount = Offset + 2,
  Size,
}

/** Its edges follow these fields. */
export const enum Loop {
  Flags,
  /** How many numbers it takes, with its edges. */
  Length,
  Size,
}

export const enum LoopFlag {
  Polyline = 2,
  TextBox = 8,
}

/** After these fields comes a `LineEdge`, an `ArcEdge`, a `Curve`, or a `Vertex` for each corner of a polyline. */
export const enum Edge {
  Type,
  /** How many numbers it takes, with these fields. */
  Length,
  Size,
}

/** All but the first have the numbers that they have in a file. A decoder makes each circle an ellipse. */
export const enum EdgeType {
  Polyline,
  Line,
  Circle,
  Ellipse,
  Spline,
}

/** The points of this edge and the next are x and y. */
export const enum LineEdge {
  Start = Edge.Size,
  End = Start + 2,
  Size = End + 2,
}

export const enum ArcEdge {
  Center = Edge.Size,
  MajorAxis = Center + 2,
  Ratio = MajorAxis + 2,
  StartAngle,
  EndAngle,
  IsCounterClockwise,
  Size,
}

/** The BLOCK_RECORD of a DWG. Decoding one leaves the fields of the entity before it as they are. */
export const enum BlockHeader {
  /** A string. */
  Name = MTextField.End,
  Base = Name + 2,
  IsXref = Base + 3,
  IsOverlay,
  /** A string. */
  Path,
  End = Path + 2,
}

export const RECORD_SLOTS = BlockHeader.End;

/** The entries of an extension dictionary that change how an entity is drawn. */
export const enum DictionaryKey {
  AnnotationContexts = 1,
  /** A field that may show the name of the layout. */
  Field = 2,
  ClipFilter = 4,
  FullText = 8,
}

/** In a list of members: the file names an object that it does not have. */
export const MISSING_MEMBER = -1;

/** The applications whose extended data the kernel looks at, as flags. */
export const enum Application {
  Acad = 1,
  Hyperlink = 2,
  HatchBackground = 4,
  Annotative = 8,
}

/** The flags of a DXF's record, below the index of its first pair. */
export const RECORD_DAMAGED = 1;
export const RECORD_PAPER_SPACE = 2;
export const RECORD_FLAG_BITS = 2;
/** The DXF scanner numbers names below this. */
export const NAME_NUMBERS = 4096;
