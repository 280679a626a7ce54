// The entities that make up most of a drawing, where they lie level. Each function doubles a reader in
// src/input/autocad/read/dwg/curves.ts and what compose/ does with its result. A test holds the two to the same Scene.
import { GENERAL, IS_POINT, IS_SOLID } from '../../src/kernel/run-layout';
import { CLOSE, DASH_EACH_SEGMENT, FILL, LINE, LINE_TO, MOVE_TO, STROKE } from '../../src/scene/layout';
import { setTransform } from '../base/transform';
import { cross, same, subtract, vector } from '../base/vector';
import { B, BD, BL, BS, DD, RD } from './bits';
import { fits, R2010, version } from './head';
import { hasRoom, out, put, putBulge, putCircular, putPoint, TAU } from './path';

const enum Type {
  Arc = 0x11,
  Circle = 0x12,
  Line = 0x13,
  Point = 0x1b,
  Solid = 0x1f,
  Ellipse = 0x23,
  LightPolyline = 0x4d,
}

// The flags of an LWPOLYLINE.
const HAS_NORMAL = 1;
const HAS_THICKNESS = 2;
const HAS_WIDTH = 4;
const HAS_ELEVATION = 8;
const HAS_BULGES = 16;
const HAS_WIDTHS = 32;
const CONTINUOUS_LINETYPE = 256;
const CLOSED = 512;
const HAS_IDS = 1024;
/** As in src/scene/path.ts. */
const MIN_BULGE: f64 = 1e-7;
/** Numbers: more than any shape but a polyline has, and than a vertex of that has. */
export const SHAPE_ROOM = 16;
const VERTEX_ROOM = 8;

/** Returns the kind and the flags of its item. */
export function decodeShape(type: i32): i32 {
  if (type == Type.Line) return decodeLine();
  if (type == Type.LightPolyline) return decodePolyline();
  if (type == Type.Arc || type == Type.Circle) return decodeArc(type == Type.Circle);
  if (type == Type.Point) return decodePoint();
  if (type == Type.Ellipse) return decodeEllipse();
  return type == Type.Solid ? decodeSolid() : GENERAL;
}

/** A height plays no part from above, unless it is no number. Then it spoils the others, as it does in the general way. */
function spoiling(height: f64): v128 {
  return f64x2.splat(0 * height);
}

export function levelPoint(): v128 {
  const x = BD();
  const y = BD();
  return f64x2.add(vector(x, y), spoiling(BD()));
}

export function rawPoint(): v128 {
  const x = RD();
  return vector(x, RD());
}

/** 1 if a normal points up, -1 if down, and 0 for any other. */
export function facing(): f64 {
  const x = BD();
  const y = BD();
  const z = BD();
  return x == 0 && y == 0 && abs(z) == 1 ? z : 0;
}

function extrusion(): f64 {
  return B() ? 1 : facing();
}

/** What faces down has its x axis the other way round. False if it is tilted. */
function orient(side: f64): bool {
  if (side < 0) setTransform(f64x2(-1, 0), f64x2(0, 1), f64x2(0, 0));
  return side != 0;
}

function thickness(): f64 {
  return B() ? 0 : BD();
}

/** As `sweepBetween`, but 0 for what is nearly nothing or nearly a whole turn. */
function sweepOf(start: f64, end: f64): f64 {
  const span = end - start;
  if (abs(span - TAU) < 1e-7) return TAU;
  if (!(abs(span) < TAU)) return 0;
  const sweep = span + TAU < TAU ? span + TAU : span + TAU - TAU;
  return min(sweep, TAU - sweep) < 3e-3 ? 0 : sweep;
}

function decodeLine(): i32 {
  const flat = B();
  const x = RD();
  const endX = DD(x);
  const y = RD();
  const endY = DD(y);
  const z = flat ? 0 : RD();
  putPoint(f64x2.add(vector(x, y), spoiling(z)));
  putPoint(f64x2.add(vector(endX, endY), spoiling(flat ? 0 : DD(z))));
  const isThin = thickness() == 0;
  return extrusion() != 0 || isThin ? LINE : GENERAL;
}

function decodePoint(): i32 {
  const point = levelPoint();
  putPoint(point);
  putPoint(point);
  const isThin = thickness() == 0;
  const side = extrusion();
  BD();
  return side != 0 || isThin ? LINE | IS_POINT : GENERAL;
}

function decodeArc(isCircle: bool): i32 {
  const center = levelPoint();
  const radius = abs(BD());
  thickness();
  if (!orient(extrusion())) return GENERAL;
  const start = isCircle ? 0 : BD();
  const sweep = isCircle ? TAU : sweepOf(start, BD());
  if (sweep == 0) return GENERAL;
  putCircular(center, radius, start, sweep);
  if (isCircle) put(CLOSE);
  return STROKE;
}

function decodeEllipse(): i32 {
  const center = levelPoint();
  const major = levelPoint();
  const side = facing();
  const ratio = BD();
  const start = BD();
  const sweep = sweepOf(start, BD());
  if (side == 0 || sweep == 0) return GENERAL;
  setTransform(major, f64x2.mul(v128.shuffle<f64>(major, major, 1, 0), vector(-side * ratio, side * ratio)), center);
  putCircular(f64x2.splat(0), 1, start, sweep);
  if (sweep == TAU) put(CLOSE);
  return STROKE;
}

function decodeSolid(): i32 {
  thickness();
  const height = BD();
  const a = rawPoint();
  const b = rawPoint();
  const c = rawPoint();
  const d = rawPoint();
  // One that may have no area is drawn as a line.
  if (!orient(extrusion()) || !isFinite(height) || cross(subtract(b, a), subtract(c, a)) == 0) return GENERAL;
  for (let i = 0; i < 4; i++) {
    put(i == 0 ? MOVE_TO : LINE_TO);
    putPoint(i == 0 ? a : i == 1 ? b : i == 2 ? d : c);
  }
  put(CLOSE);
  return FILL | IS_SOLID;
}

function decodePolyline(): i32 {
  const flags = BS();
  if (flags & HAS_WIDTH && BD() != 0) return GENERAL;
  if (flags & HAS_ELEVATION && !isFinite(BD())) return GENERAL;
  if (flags & HAS_THICKNESS) BD();
  if (flags & HAS_NORMAL && !orient(facing())) return GENERAL;
  const count = BL();
  const bulges = flags & HAS_BULGES ? BL() : 0;
  const ids = flags & HAS_IDS && version >= R2010 ? BL() : 0;
  const widths = flags & HAS_WIDTHS ? BL() : 0;
  if (count < 2 || !fits(count, 4) || <u32>bulges > <u32>count || <u32>ids > <u32>count || <u32>widths > <u32>count)
    return GENERAL;
  if (!hasRoom((VERTEX_ROOM + 2) * count + SHAPE_ROOM)) return GENERAL;

  // The bulges follow all the points, so those wait behind where the path will be.
  const points = out + 8 * <usize>(VERTEX_ROOM * count + SHAPE_ROOM);
  v128.store(points, rawPoint());
  for (let at = points + 16, end = points + 16 * <usize>count; at < end; at += 8) {
    store<f64>(at, DD(load<f64>(at - 16)));
    if (!fits(0, 0)) return GENERAL;
  }
  put(MOVE_TO);
  putPoint(v128.load(points));
  for (let i = 0; i < count; i++) {
    const bulge = i < bulges ? BD() : 0;
    if (!fits(0, 0)) return GENERAL;
    if (i == count - 1 && !(flags & CLOSED)) break;
    const from = v128.load(points + 16 * <usize>i);
    const to = v128.load(points + 16 * <usize>((i + 1) % count));
    if (abs(bulge) < MIN_BULGE || same(from, to)) {
      put(LINE_TO);
      putPoint(to);
    } else putBulge(from, to, bulge);
  }
  if (flags & CLOSED) put(CLOSE);
  for (let i = 0; i < ids && fits(0, 0); i++) BL();
  for (let i = 0; i < 2 * widths; i++) if (BD() != 0 || !fits(0, 0)) return GENERAL;
  return STROKE | (flags & CONTINUOUS_LINETYPE ? 0 : DASH_EACH_SEGMENT);
}
