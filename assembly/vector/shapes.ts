// Reads a trace as the shapes that PDF and SVG have in common, in painting order and in pixels.
import { CAP_ROUND, JOIN_ROUND } from '../../src/kernel/constants';
import {
  FILLED,
  TRACE_CLIP,
  TRACE_END,
  TRACE_ENTER,
  TRACE_FILL,
  TRACE_GLYPH,
  TRACE_IMAGE,
  TRACE_IMAGE_LENGTH,
  TRACE_ITEM,
  TRACE_LEAVE,
  TRACE_STROKE,
  TRACE_UNCLIP,
} from '../../src/kernel/trace-layout';
import { PageField, PenField } from '../../src/kernel/vector-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { List } from '../base/list';
import { Slots, slotsAt } from '../base/slots';
import { add, toInteger, xOf, yOf } from '../base/vector';
import { Clip, frameClip, tracedClip } from './clips';
import { addLink, enterInstance, leaveInstance, tagOfItem } from './host';
import { create, page } from './page';
import { measurePath, pathDraws, pathHigh, pathLow } from './path';
import { Space } from './space';

export const enum ShapeType {
  Path,
  Glyph,
  Image,
  /** The paths that follow each other in one copy of a block. */
  Copy,
}

/** A glyph at one size and angle. Its path and its bounds are relative to its origin. */
@unmanaged
export class Outline {
  xAxis: v128;
  yAxis: v128;
  low: v128;
  high: v128;
  /** In capital heights. It is 0 until it is asked for. */
  advance: f64;
  /** The address of four f64: its box in its text space. */
  box: usize;
  path: usize;
  /** The glyph's offset in the Scene's data, which is the same at all sizes. */
  glyph: i32;
  /** The number of its element in an SVG, plus 1, once it has one. */
  definition: i32;
  draws: bool;
}

/**
 * Its space is the text space of a glyph, or the unit square of an image. For a part of a copy, the origin is that of the
 * copy.
 */
@unmanaged
export class Shape extends Space {
  low: v128;
  high: v128;
  /** Where a glyph stands in the text space of its run. */
  inRun: v128;
  opacity: f64;
  /** The width of a stroke, or `FILLED`. */
  width: f64;
  type: ShapeType;
  /** For an image, this is the address of its numbers in the trace. */
  path: usize;
  pen: i32;
  color: u32;
  layer: i32;
  clip: Clip | null;
  /** The number that TypeScript has for the notes that cover it, or 0. */
  tag: i32;
  /** The number of the copy that it is part of, or 0. A glyph and an image are part of none. */
  copy: i32;
  /** The kind of the Scene's item that it belongs to, and the offset of that item's data. */
  kind: i32;
  item: i32;
  /** These two are set for a glyph only. The placement is an offset in the Scene's data. */
  outline: Outline;
  placement: i32;
  cap: u8;
  join: u8;
  isNonzero: bool;
  /** It is a fill that is not a letter, an arrowhead, a wide line or the like. */
  isArea: bool;
  /** It is a glyph that a line of text has taken. */
  isInLine: bool;

  get isStroke(): bool {
    return this.width != FILLED;
  }
}

/** What holds within an instance of a block. */
@unmanaged
class Placement {
  origin: v128;
  copy: i32;
}

/** In pixels. A base point that is further off would lengthen every coordinate. */
const MAX_ORIGIN: f64 = 1e5;

/** The shape that was last read. */
export const shape = changetype<Shape>(memory.data(offsetof<Shape>(), 16));

const outlines = changetype<Buffer>(memory.data(BUFFER_SIZE));
const placements = changetype<List<Placement>>(memory.data(BUFFER_SIZE));
/** The four f64 of a shape's box and those of its clip's, for TypeScript. */
const LINK_BOXES = memory.data(64, 16);

let cursor: usize = 0;
let pens: usize = 0;
let repeatedGroups: usize = 0;
let copyCount = 0;

/** `repeated` has a byte for each group of the Scene, which is 1 if its instances count as copies. */
export function beginShapes(trace: usize, penTable: usize, repeated: usize): void {
  cursor = trace;
  pens = penTable;
  repeatedGroups = repeated;
  copyCount = shape.tag = 0;
  shape.clip = frameClip();
  const top = placements.add();
  top.origin = f64x2.splat(0);
  top.copy = 0;
}

function readNumber(): f64 {
  cursor += 8;
  return load<f64>(cursor - 8);
}

function readInteger(): i32 {
  return toInteger(readNumber());
}

function readPoint(): v128 {
  cursor += 16;
  return v128.load(cursor - 16);
}

/** Measures the path, and returns its address. */
function readPath(): usize {
  const path = cursor;
  cursor = measurePath(path);
  return path;
}

/** Fills `shape` with the next one that draws something. False at the end of the trace. */
export function readShape(): bool {
  while (load<f64>(cursor) != TRACE_END) {
    const operator = readInteger();
    if (operator == TRACE_STROKE || operator == TRACE_FILL) {
      if (readPainted(operator == TRACE_STROKE)) return true;
    } else if (operator == TRACE_GLYPH) {
      if (readGlyph()) return true;
    } else if (operator == TRACE_IMAGE) {
      readImage();
      return true;
    } else readState(operator);
  }
  return false;
}

function readState(operator: i32): void {
  const hasTags = page.flag(PageField.HasTags);
  if (operator == TRACE_ITEM) {
    shape.kind = readInteger();
    shape.item = readInteger();
    if (hasTags) shape.tag = tagOfItem(shape.item);
  } else if (operator == TRACE_ENTER) {
    readPlacement();
    if (hasTags) enterInstance();
  } else if (operator == TRACE_LEAVE) {
    placements.end -= offsetof<Placement>();
    if (hasTags) leaveInstance();
  } else if (operator == TRACE_CLIP) {
    const isInverted = readNumber() == 1;
    shape.clip = tracedClip(shape.clip, readPath(), isInverted);
  } else if (operator == TRACE_UNCLIP) shape.clip = changetype<Clip>(shape.clip).outer;
  else readOutline();
}

function innermostPlacement(): Placement {
  return changetype<Placement>(placements.end - offsetof<Placement>());
}

function readPlacement(): void {
  const isRepeated = load<u8>(repeatedGroups + readInteger()) == 1;
  const origin = readPoint();
  const placement = placements.addCopy(innermostPlacement());
  if (!(isRepeated && abs(xOf(origin)) + abs(yOf(origin)) < MAX_ORIGIN)) return;
  placement.origin = origin;
  placement.copy = ++copyCount;
}

function readOutline(): void {
  const outline = create<Outline>();
  outline.glyph = readInteger();
  outline.xAxis = readPoint();
  outline.yAxis = readPoint();
  outline.box = cursor;
  cursor += 32;
  outline.path = readPath();
  outline.low = pathLow;
  outline.high = pathHigh;
  outline.draws = pathDraws;
  store<Outline>(outlines.push(4), outline);
}

/** Sets what the pen gives to a shape of any type. */
function readPen(type: ShapeType): Slots {
  const pen = slotsAt(pens + 8 * PenField.Size * <usize>(shape.pen = readInteger()));
  shape.type = type;
  shape.opacity = pen.number(PenField.Opacity);
  shape.color = <u32>toInteger(pen.number(PenField.LineColor));
  shape.layer = toInteger(pen.number(PenField.Layer));
  shape.width = FILLED;
  shape.copy = 0;
  shape.cap = <u8>CAP_ROUND;
  shape.join = <u8>JOIN_ROUND;
  shape.isArea = shape.isInLine = false;
  return pen;
}

function readPainted(isStroke: bool): bool {
  const pen = readPen(ShapeType.Path);
  shape.opacity *= readNumber();
  if (isStroke) {
    shape.width = readNumber();
    if (readNumber() == 1) {
      shape.cap = <u8>toInteger(pen.number(PenField.Cap));
      shape.join = <u8>toInteger(pen.number(PenField.Join));
    }
  } else {
    shape.isNonzero = readNumber() == 1;
    shape.isArea = readNumber() == 1;
    if (shape.isArea) shape.color = <u32>toInteger(pen.number(PenField.AreaColor));
  }
  shape.origin = innermostPlacement().origin;
  shape.copy = innermostPlacement().copy;
  shape.path = readPath();
  shape.low = pathLow;
  shape.high = pathHigh;
  return pathDraws;
}

function readGlyph(): bool {
  readPen(ShapeType.Glyph);
  shape.width = readNumber();
  const outline = (shape.outline = load<Outline>(outlines.start + 4 * <usize>readInteger()));
  shape.placement = readInteger();
  shape.inRun = readPoint();
  shape.set(outline.xAxis, outline.yAxis, readPoint());
  shape.path = outline.path;
  shape.low = add(outline.low, shape.origin);
  shape.high = add(outline.high, shape.origin);
  shape.isNonzero = true;
  return outline.draws;
}

function readImage(): void {
  const numbers = (shape.path = cursor);
  readPen(ShapeType.Image);
  cursor = numbers + 8 * TRACE_IMAGE_LENGTH;
  const x = v128.load(numbers, 16);
  const y = v128.load(numbers, 32);
  const zero = f64x2.splat(0);
  shape.set(x, y, v128.load(numbers, 48));
  shape.low = add(add(shape.origin, f64x2.pmin(x, zero)), f64x2.pmin(y, zero));
  shape.high = add(add(shape.origin, f64x2.pmax(x, zero)), f64x2.pmax(y, zero));
}

/** Tells TypeScript where a shape lies that may belong to a hyperlink. */
export function addToLinks(tagged: Shape): void {
  if (tagged.tag == 0) return;
  const clip = tagged.clip;
  v128.store(LINK_BOXES, tagged.low);
  v128.store(LINK_BOXES, tagged.high, 16);
  v128.store(LINK_BOXES, clip ? clip.low : f64x2.splat(-Infinity), 32);
  v128.store(LINK_BOXES, clip ? clip.high : f64x2.splat(Infinity), 48);
  addLink(tagged.tag, LINK_BOXES);
}
