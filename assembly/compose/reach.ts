// A box that holds an entity's plan with room to spare, found with far less work than drawing it. Anything that is hard
// to tell reaches everywhere.
import { Setting } from '../../src/kernel/drawing/compose-layout';
import {
  ArcField,
  ArcEdge,
  AttributeField,
  ColumnType,
  Common,
  Curve,
  DictionaryKey,
  DimensionField,
  DimensionType,
  Edge,
  EdgeType,
  EllipseField,
  HatchField,
  InsertField,
  Kind,
  LineField,
  LineEdge,
  Loop,
  MTextField,
  PointField,
  PolylineField,
  SolidField,
  SplineField,
  TextField,
  Vertex,
} from '../../src/kernel/drawing/entity-layout';
import { isBefore, Slots } from '../base/slots';
import { add, lengthOf, same, subtract, vector, xOf, yOf } from '../base/vector';
import { blockAt } from '../entity/blocks';
import { BACKSLASH, characterAt, characterCount, isAmong } from '../entity/characters';
import { dropMembers, memberAt, memberCount } from '../entity/members';
import {
  blockNamedBy,
  decode,
  dictionaryKeys,
  isSoundBlock,
  listBlock,
  loadCharacters,
  stringLength,
} from '../entity/reader';
import { endOfList, lengthOfList, record, startOfList } from '../entity/record';
import { isFlat } from '../entity/vertices';
import { DOT, POINT_FIGURE } from './entities';
import { cornerCount, nextEdge, nextLoop } from './hatch';
import { isArray } from './inserts';
import { controlPointsOf } from './path';
import { setting } from './scope';
import { Horizontal } from './text-line';

/** In text heights: more than a letter takes along its line, or a line down the page. */
const LETTER_ROOM: f64 = 3;
/** A share of its width and height together: how far the picture of a dimension may lie from the points that define it. */
const DIMENSION_ROOM: f64 = 0.5;
/** In widths: how far the mitre of a wide polyline may reach. */
const MITER_ROOM: f64 = 5;
const MAX_DEPTH = 32;

export let low = f64x2.splat(0);
export let high = f64x2.splat(0);

function addDisc(center: v128, radius: f64): void {
  low = f64x2.min(low, subtract(center, f64x2.splat(radius)));
  high = f64x2.max(high, add(center, f64x2.splat(radius)));
}

function addEverything(): void {
  low = f64x2.splat(-Infinity);
  high = f64x2.splat(Infinity);
}

/** Widens the box by a share of its width and height together, and by `more`. */
function grow(share: f64, more: f64): void {
  const size = subtract(high, low);
  const margin = f64x2.splat((share == 0 ? 0 : share * (xOf(size) + yOf(size))) + more);
  low = subtract(low, margin);
  high = add(high, margin);
}

/** Sets `low` and `high` for a member. `depth` is how many blocks around it are being measured. */
export function findReach(member: i32, depth: i32): void {
  const firstOwned = memberCount();
  const kind = decode(member);
  low = f64x2.splat(Infinity);
  high = f64x2.splat(-Infinity);
  const normal = kind == Kind.MText ? MTextField.Normal : Common.Normal;
  const isLevel = same(record.point(normal), f64x2.splat(0));
  // Seen from below, an entity that lies in its own plane has its x axis the other way round.
  const isMirrored = record.height(normal) < 0 && kind != Kind.Line && kind != Kind.Point && kind != Kind.Ellipse;
  const canMirror = kind == Kind.Circle || kind == Kind.Arc || kind == Kind.Polyline || kind == Kind.Solid;
  if (kind == Kind.Damaged || kind == Kind.Undecoded || !isLevel || (isMirrored && !canMirror)) addEverything();
  else if (dictionaryKeys(kind) & (DictionaryKey.AnnotationContexts | DictionaryKey.Field)) addEverything();
  else if (kind == Kind.Insert) addInsert(depth);
  else {
    addEntity(kind);
    if (isMirrored && (kind != Kind.Polyline || isFlat())) mirror();
  }
  dropMembers(firstOwned);
}

function mirror(): void {
  const left = -xOf(high);
  high = vector(-xOf(low), yOf(high));
  low = vector(left, yOf(low));
}

function addEntity(kind: Kind): void {
  switch (kind) {
    case Kind.Line:
      addDisc(record.point(LineField.Start), 0);
      return addDisc(record.point(LineField.End), 0);
    case Kind.Point:
      return (setting().integer(Setting.PointMode) & POINT_FIGURE) == DOT
        ? addDisc(record.point(PointField.Position), 0)
        : addEverything();
    case Kind.Circle:
    case Kind.Arc:
      return addDisc(record.point(ArcField.Center), abs(record.number(ArcField.Radius)));
    case Kind.Ellipse:
      return addEllipse(
        record.point(EllipseField.Center),
        record.point(EllipseField.MajorAxis),
        record.number(EllipseField.Ratio),
      );
    case Kind.Solid:
      for (let corner: i32 = SolidField.First; corner <= SolidField.Fourth; corner += 3)
        addDisc(record.point(corner), 0);
      return;
    case Kind.Polyline:
      return addPolyline();
    case Kind.Spline:
      return addCurve(startOfList(SplineField.Curve));
    case Kind.Attribute:
      return record.flag(AttributeField.HasMText) ? addMText() : addText();
    case Kind.Text:
      return addText();
    case Kind.MText:
      return addMText();
    case Kind.Dimension:
      return addDimension();
    case Kind.Hatch:
      return addHatch();
  }
  addEverything();
}

function addEllipse(center: v128, majorAxis: v128, ratio: f64): void {
  addDisc(center, lengthOf(majorAxis) * max(1, abs(ratio)));
}

/** Returns their largest bulge. */
function addVertices(vertices: Slots, count: i32): f64 {
  let bulge: f64 = 0;
  if (count == 0) addEverything();
  for (let i = 0; i < count; i++) {
    addDisc(vertices.point(i * Vertex.Size), 0);
    if (abs(vertices.number(i * Vertex.Size + Vertex.Bulge)) > bulge)
      bulge = abs(vertices.number(i * Vertex.Size + Vertex.Bulge));
  }
  return bulge;
}

function addPolyline(): void {
  const vertices = startOfList(PolylineField.Vertices);
  const count = lengthOfList(PolylineField.Vertices) / Vertex.Size;
  let widths = f64x2.splat(0);
  for (let i = 0; i < count && record.flag(PolylineField.IsWide); i++)
    widths = f64x2.pmax(widths, f64x2.abs(vertices.point(i * Vertex.Size + Vertex.StartWidth)));
  grow(addVertices(vertices, count), MITER_ROOM * max(xOf(widths), yOf(widths)));
}

/** A spline lies within its control points, but may swing far out between its fit points. */
function addCurve(curve: Slots): void {
  const count = curve.integer(Curve.ControlCount);
  if (count == 0 || curve.flag(Curve.FitCount)) return addEverything();
  for (let i = 0; i < count; i++) addDisc(controlPointsOf(curve).point(3 * i), 0);
}

function addText(): void {
  const height = record.number(TextField.Height);
  if (!(height > 0) || record.number(TextField.HorizontalAlignment) == Horizontal.Aligned) return addEverything();
  const room =
    LETTER_ROOM * height * max(1, record.number(TextField.WidthFactor)) * <f64>(stringLength(TextField.Content) + 1);
  const isJustified = record.flag(TextField.HorizontalAlignment) || record.flag(TextField.VerticalAlignment);
  addDisc(record.point(TextField.Position), room);
  if (isJustified && record.flag(TextField.HasAlignmentPoint)) addDisc(record.point(TextField.AlignmentPoint), room);
}

/** Whether the MTEXT has a code that changes how much room its letters take. */
function isResized(): bool {
  loadCharacters(MTextField.Content);
  for (let i = 0; i < characterCount(); i++)
    if (characterAt(i) == BACKSLASH && isAmong(characterAt(i + 1), 'HWTp')) return true;
  return false;
}

function addMText(): void {
  const height = record.number(MTextField.Height);
  const isMeasured = record.number(MTextField.StoredWidth) > height && record.number(MTextField.StoredHeight) > 0;
  const hasColumns = record.number(MTextField.ColumnType) != ColumnType.None;
  if (hasColumns || !(height > 0) || (!isMeasured && isResized())) return addEverything();
  const size = isMeasured
    ? 2 * (record.number(MTextField.StoredWidth) + record.number(MTextField.StoredHeight))
    : LETTER_ROOM * height * max(1, record.number(MTextField.LineSpacing)) * <f64>stringLength(MTextField.Content);
  addDisc(record.point(MTextField.Position), abs(record.number(MTextField.Width)) + size + LETTER_ROOM * height);
}

/** Its picture lies around the points that define it. The margin of a window holds what a long text adds. */
function addDimension(): void {
  const isStraight = record.number(DimensionField.Type) <= DimensionType.Aligned;
  if (
    !isStraight ||
    !record.flag(DimensionField.HasTextPosition) ||
    !same(record.point(DimensionField.BlockOffset), f64x2.splat(0))
  )
    return addEverything();
  addDisc(record.point(DimensionField.TextPosition), 0);
  addDisc(record.point(DimensionField.MainPoint), 0);
  addDisc(record.point(DimensionField.FirstPoint), 0);
  addDisc(record.point(DimensionField.SecondPoint), 0);
  grow(DIMENSION_ROOM, 0);
}

function addHatch(): void {
  let bulge: f64 = 0;
  for (let loop = startOfList(HatchField.Loops); isBefore(loop, endOfList(HatchField.Loops)); loop = nextLoop(loop)) {
    for (let edge = loop.after(Loop.Size); isBefore(edge, nextLoop(loop)); edge = nextEdge(edge)) {
      const type = edge.integer(Edge.Type);
      if (type == EdgeType.Line) {
        addDisc(edge.point(LineEdge.Start), 0);
        addDisc(edge.point(LineEdge.End), 0);
      } else if (type == EdgeType.Ellipse)
        addEllipse(edge.point(ArcEdge.Center), edge.point(ArcEdge.MajorAxis), edge.number(ArcEdge.Ratio));
      else if (type == EdgeType.Spline) addCurve(edge.after(Edge.Size));
      else bulge = max(bulge, addVertices(edge.after(Edge.Size), cornerCount(edge)));
    }
  }
  grow(bulge, 0);
}

/** This overwrites the record. */
function addInsert(depth: i32): void {
  if (isArray()) return addEverything();
  const end = memberCount();
  const first = end - record.integer(InsertField.AttributeCount);
  const position = record.point(InsertField.Position);
  const size = max(abs(record.number(InsertField.Scale)), abs(record.number(InsertField.Scale + 1)));
  const radius = f64x2.splat(radiusOf(blockNamedBy(InsertField.Block), depth) * size);
  let allLow = subtract(position, radius);
  let allHigh = add(position, radius);
  for (let i = first; i < end && depth < MAX_DEPTH; i++) {
    findReach(memberAt(i), MAX_DEPTH);
    allLow = f64x2.min(allLow, low);
    allHigh = f64x2.max(allHigh, high);
  }
  low = allLow;
  high = allHigh;
}

/** How far a block reaches from its base point. */
function radiusOf(number: i32, depth: i32): f64 {
  if (depth == MAX_DEPTH || !isSoundBlock(number)) return Infinity;
  if (blockAt(number).radius != 0) return blockAt(number).radius;
  // A block that holds itself may reach anywhere.
  blockAt(number).radius = Infinity;
  const base = vector(blockAt(number).baseX, blockAt(number).baseY);
  const first = memberCount();
  listBlock(number, false);
  let radius = f64.MIN_VALUE;
  for (let i = first, end = memberCount(); i < end && radius < Infinity; i++) {
    findReach(memberAt(i), depth + 1);
    const farthest = f64x2.max(subtract(base, low), subtract(high, base));
    radius = max(radius, xOf(farthest) + yOf(farthest));
  }
  dropMembers(first);
  return (blockAt(number).radius = radius);
}
