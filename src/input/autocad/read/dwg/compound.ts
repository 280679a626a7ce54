/** Entities that own others: polylines with their vertices, and inserts with their attributes. */
import { type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { Entity, Insert } from '../../model/entities.js';
import type { Traits } from '../../model/traits.js';
import type { Database } from '../groups/database.js';
import { arrayOf, NO_ATTRIBUTES, readClip } from '../groups/insert.js';
import {
  CLOSED,
  POLYFACE,
  POLYGON_MESH,
  PolylineBuilder,
  type PolylineHead,
  SPATIAL,
  SPLINE_FIT,
} from '../groups/polyline.js';
import { DAMAGED } from './bits.js';
import type { DwgObject } from './object.js';
import { R2000, R2004 } from './version.js';
import { type Members, readMembers, type Walk } from './walk.js';

export function readPolyline(from: DwgObject, traits: Traits, walk: Walk): Entity {
  const builder = new PolylineBuilder(readPolylineHead(from));
  const vertices = readMembers(from, from.version >= R2004 ? from.BL() : 0);
  // A polyline that lacks a vertex would be drawn wrong.
  if (!walk.forEach(vertices, from.handle, (vertex) => addVertex(vertex, builder))) throw DAMAGED;
  return builder.finish(from.handle, traits);
}

const PLAIN: PolylineHead = { flags: 0, elevation: 0, normal: Z_AXIS, thickness: 0, counts: [0, 0, 0, 0] };

function readPolylineHead(from: DwgObject): PolylineHead {
  if (from.name === 'POLYLINE_3D') {
    const fitted = (from.RC() & 3) !== 0;
    return { ...PLAIN, flags: SPATIAL | (fitted ? SPLINE_FIT : 0) | (from.RC() & CLOSED) };
  }
  const flags = from.BS();
  // The curve type; a polyface has its two counts here instead.
  from.BS();
  if (from.name === 'POLYLINE_PFACE') return { ...PLAIN, flags: POLYFACE };
  if (from.name === 'POLYLINE_MESH') {
    return { ...PLAIN, flags: flags | POLYGON_MESH, counts: [from.BS(), from.BS(), from.BS(), from.BS()] };
  }
  // The default widths, which each vertex repeats.
  from.BD2();
  return { flags, thickness: from.BT(), elevation: from.BD(), normal: from.BE(), counts: PLAIN.counts };
}

function addVertex(from: DwgObject, builder: PolylineBuilder): void {
  if (from.name === 'VERTEX_FACE') builder.addFace(from.BS(), from.BS(), from.BS(), from.BS());
  else if (from.name === 'VERTEX_3D') builder.addVertex(from.RC(), from.BD(), from.BD(), from.BD());
  else if (from.name === 'VERTEX_2D') {
    const flags = from.RC();
    const { x, y, z } = from.BD3();
    // A negative start width stands for both.
    const width = from.BD();
    builder.addVertex(flags, x, y, z, Math.abs(width), width < 0 ? -width : from.BD(), from.BD());
  }
  from.checkEnd();
}

/** Also reads an ACAD_TABLE, which starts as an INSERT does. `attributes` is undefined if it has none. */
export function readInsert(
  from: DwgObject,
  traits: Traits,
  database: Database,
): { insert: Insert; attributes: Members } {
  const position = from.BD3();
  const { x, y, z } = readScale(from);
  const rotation = from.BD();
  const normal = from.normal();
  const hasAttributes = from.B();
  const count = hasAttributes && from.version >= R2004 ? from.BL() : 0;
  const insert: Insert = {
    type: 'INSERT',
    handle: from.handle,
    traits,
    block: database.nameOf(from.reference()),
    position,
    scale: { x: x || 1, y: y || 1, z: z || 1 },
    rotation,
    normal,
    array: from.name === 'MINSERT' ? arrayOf(from.BS(), from.BS(), from.BD(), from.BD()) : undefined,
    attributes: NO_ATTRIBUTES,
    clip: readClip(from.dictionary, database),
  };
  return { insert, attributes: hasAttributes ? readMembers(from, count) : undefined };
}

function readScale(from: DwgObject): Vec3 {
  if (from.version < R2000) return from.BD3();
  // Bit 0 says that x is 1, bit 1 that y and z equal it.
  const form = from.BB();
  const x = form & 1 ? 1 : from.RD();
  return form & 2 ? { x, y: x, z: x } : { x, y: from.DD(x), z: from.DD(x) };
}
