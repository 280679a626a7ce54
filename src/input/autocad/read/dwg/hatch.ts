import type { PatternLine } from '../../../../assets/definitions/pat.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { Gradient, Hatch, HatchEdge, HatchLoop, MPolygon } from '../../model/hatch.js';
import type { Traits } from '../../model/traits.js';
import { tangentOf, weightsOf } from '../groups/curves.js';
import { EdgeType, ISLAND_STYLES, POLYLINE_LOOP, readBackground } from '../groups/hatch.js';
import { packedColor } from '../traits.js';
import { DAMAGED } from './bits.js';
import { unlessZero } from './curves.js';
import { extendedDataOf } from './extended-data.js';
import type { DwgObject } from './object.js';
import type { NameOf } from './transcript.js';
import { R2004, R2010 } from './version.js';

export function readHatch(from: DwgObject, traits: Traits, nameOf: NameOf): Hatch {
  const gradient = from.version >= R2004 ? readGradient(from) : undefined;
  const elevation = from.BD();
  const normal = from.normal();
  const patternName = from.TV();
  const solid = from.B();
  const isPolygon = from.name === 'MPOLYGON';
  // Whether it is associative.
  if (!isPolygon) from.B();
  const loops = listOf(from, from.BL(), isPolygon ? readPolygonLoop : readLoop);
  const islands = ISLAND_STYLES[isPolygon ? 0 : from.BS()] ?? 'normal';
  // The pattern's type, and below whether it is doubled: its lines show both.
  from.BS();
  const patternAngle = solid ? 0 : from.BD();
  const patternScale = solid ? 1 : from.BD();
  if (!solid) from.B();
  return {
    type: 'HATCH',
    handle: from.handle,
    traits,
    elevation,
    normal,
    loops,
    islands,
    solid,
    gradient,
    patternName,
    patternAngle,
    patternScale,
    patternLines: solid ? [] : listOf(from, from.unsignedBS(), readPatternLine),
    background: readBackground(extendedDataOf(from, nameOf)),
  };
}

export function readMPolygon(from: DwgObject, traits: Traits, nameOf: NameOf): MPolygon {
  // The version.
  from.BS();
  const hatch = readHatch(from, traits, nameOf);
  return { ...hatch, type: 'MPOLYGON', fillColor: packedColor(from.CMC()) ?? COLOR_BY_LAYER, offset: from.RD2() };
}

function listOf<T>(from: DwgObject, count: number, read: (from: DwgObject) => T): T[] {
  const list: T[] = [];
  for (let left = count; from.fits(left, 4) > 0; left--) list.push(read(from));
  return list;
}

function readGradient(from: DwgObject): Gradient | undefined {
  const isGradient = from.BL() !== 0;
  from.BL();
  const angle = from.BD();
  const shift = from.BD();
  const oneColor = from.BL() !== 0;
  const tint = from.BD();
  const colors = listOf(from, from.BL(), () => {
    // Its place along the gradient, 0 or 1.
    from.BD();
    return packedColor(from.CMC()) ?? COLOR_BY_LAYER;
  });
  const name = from.TV().toUpperCase() || 'LINEAR';
  return isGradient ? { name, angle, shift, colors, tint: oneColor ? tint : undefined } : undefined;
}

function readPatternLine(from: DwgObject): PatternLine {
  return { angle: from.BD(), base: from.BD2(), offset: from.BD2(), dashes: from.doubles(from.unsignedBS()) };
}

function readLoop(from: DwgObject): HatchLoop {
  const flags = from.BL();
  // A polyline starts with two bits: whether it has bulges, and whether it is closed. It is filled as if it were.
  const edges =
    flags & POLYLINE_LOOP ? [readPolylineEdge(from, (from.BB() & 2) !== 0)] : listOf(from, from.BL(), readEdge);
  // The number of entities that it follows.
  from.BL();
  return { flags, edges };
}

/** Always a polyline, with its two bits the other way round. */
function readPolygonLoop(from: DwgObject): HatchLoop {
  return { flags: POLYLINE_LOOP, edges: [readPolylineEdge(from, (from.BB() & 1) !== 0)] };
}

function readPolylineEdge(from: DwgObject, hasBulges: boolean): HatchEdge {
  const count = from.fits(from.BL(), 128);
  const points: number[] = [];
  const bulges: number[] = [];
  for (let i = 0; i < count; i++) {
    points.push(from.RD(), from.RD());
    if (hasBulges) bulges.push(from.BD());
  }
  return { kind: 'polyline', points, bulges: unlessZero(bulges, count) };
}

function readEdge(from: DwgObject): HatchEdge {
  const type = from.RC();
  if (type === EdgeType.Line) return { kind: 'line', start: from.RD2(), end: from.RD2() };
  if (type === EdgeType.Spline) return readSplineEdge(from);
  if (type !== EdgeType.Circle && type !== EdgeType.Ellipse) throw DAMAGED;
  return {
    kind: 'arc',
    center: from.RD2(),
    majorAxis: type === EdgeType.Circle ? { x: from.BD(), y: 0 } : from.RD2(),
    ratio: type === EdgeType.Circle ? 1 : from.BD(),
    startAngle: from.BD(),
    endAngle: from.BD(),
    counterClockwise: from.B(),
  };
}

function readSplineEdge(from: DwgObject): HatchEdge {
  const degree = from.BL();
  const rational = from.B();
  const closed = from.B();
  const knotCount = from.BL();
  const count = from.fits(from.BL(), 128);
  const knots = from.doubles(knotCount);
  const controlPoints: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < count; i++) {
    controlPoints.push(from.RD(), from.RD(), 0);
    if (rational) weights.push(from.BD());
  }
  const fitPoints: number[] = [];
  const fitCount = from.version >= R2010 ? from.fits(from.BL(), 128) : 0;
  for (let i = 0; i < fitCount; i++) fitPoints.push(from.RD(), from.RD(), 0);
  return {
    kind: 'spline',
    degree,
    closed,
    knots,
    controlPoints,
    weights: weightsOf(weights, controlPoints),
    fitPoints,
    startTangent: fitCount > 0 ? tangentOf({ ...from.RD2(), z: 0 }) : undefined,
    endTangent: fitCount > 0 ? tangentOf({ ...from.RD2(), z: 0 }) : undefined,
  };
}
