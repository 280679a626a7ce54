// From ACIS data to bodies.
import { Damage } from '../../../src/kernel/solid-layout';
import { fail, hasFailed } from '../base/damage';
import { List, make, scratchList, scratchTable, Table } from '../base/memory';
import { Vec3 } from '../base/vec3';
import { Body, Coedge, Face, makeBody, makeFace } from '../body';
import { Edge } from '../geometry/edge';
import { readEdge } from './curves';
import { links, Record, records } from './records';
import { isSab, readSab } from './sab';
import { readSat } from './sat';
import { readSurface } from './surfaces';
import { Values } from './values';
import {
  BODY,
  COEDGE,
  CURVE,
  EDGE,
  FACE,
  LOOP,
  LUMP,
  POINT,
  SHELL,
  SUBSHELL,
  SURFACE,
  TRANSFORM,
  VERTEX,
  WIRE,
} from './words';

// The places of the links of each kind of record.
/** Of any record in a chain. */
const NEXT = 0;
const BODY_LUMP = 0;
const BODY_WIRE = 1;
const BODY_TRANSFORM = 2;
const LUMP_SHELL = 1;
const SHELL_SUBSHELL = 1;
const SHELL_FACE = 2;
const SHELL_WIRE = 3;
const SUBSHELL_SIBLING = 1;
const SUBSHELL_CHILD = 2;
const SUBSHELL_FACE = 3;
const FACE_LOOP = 1;
const FACE_SURFACE = 4;
const LOOP_COEDGE = 1;
const WIRE_COEDGE = 1;
const COEDGE_PREVIOUS = 1;
const COEDGE_EDGE = 3;
const EDGE_START = 0;
const EDGE_END = 1;
const EDGE_CURVE = 3;
const VERTEX_POINT = 1;

const from = make<Values>();
const lumpRecords = scratchList<Record>();
const shellRecords = scratchList<Record>();
const subshellRecords = scratchList<Record>();
const faceRecords = scratchList<Record>();
const wireRecords = scratchList<Record>();
const loopRecords = scratchList<Record>();
const coedgeRecords = scratchList<Record>();
const edges = scratchList<Edge>();
const faces = scratchList<Face>();
const coedges = scratchTable<Coedge>();
const frame = scratchTable<Vec3>();

/** Fills `out` from the data between two addresses, which it changes. 32 zero bytes must follow the data. */
export function readBodies(out: List<Body>, start: usize, end: usize): void {
  out.clear();
  if (isSab(start, end)) readSab(start, end);
  else readSat(start, end);
  for (let i = 0; !hasFailed() && i < records.length; i++)
    if (records.at(i).kind == BODY) out.add(readBody(records.at(i)));
  if (out.length == 0) fail(Damage.NoBody);
}

/** Null if the link leads nowhere, or to a record of another kind. */
function linked(owner: Record, place: i32, kind: i32): Record | null {
  if (owner.firstLink + place >= owner.endLink) return null;
  const link = links.at(owner.firstLink + place);
  if (link >= records.length) fail(Damage.MissingRecord);
  return <u32>link < <u32>records.length && records.at(link).kind == kind ? records.at(link) : null;
}

function required(owner: Record, place: i32, kind: i32): Record | null {
  const record = linked(owner, place, kind);
  if (!record) fail(Damage.MissingRecord);
  return record;
}

/** No record belongs to two owners. Holding to that keeps a damaged file from taking for ever. */
function take(out: List<Record>, record: Record | null): void {
  if (!record || record.isTaken) return;
  record.isTaken = true;
  out.add(record);
}

/** Adds the record that an owner links to, and all of its kind that the two `onward` links lead to from there. */
function addReached(out: List<Record>, owner: Record, place: i32, kind: i32, onward: i32, otherOnward: i32): void {
  const first = out.length;
  take(out, linked(owner, place, kind));
  for (let i = first; i < out.length; i++) {
    take(out, linked(out.at(i), onward, kind));
    if (otherOnward != onward) take(out, linked(out.at(i), otherOnward, kind));
  }
}

function addChain(out: List<Record>, owner: Record, place: i32, kind: i32): void {
  addReached(out, owner, place, kind, NEXT, NEXT);
}

function readBody(record: Record): Body {
  findFacesAndWires(record);
  edges.clear();
  faces.clear();
  for (let i = 0; i < faceRecords.length && !hasFailed(); i++) faces.add(readFace(faceRecords.at(i)));
  coedgeRecords.clear();
  for (let i = 0; i < wireRecords.length; i++)
    addReached(coedgeRecords, wireRecords.at(i), WIRE_COEDGE, COEDGE, NEXT, COEDGE_PREVIOUS);
  for (let i = 0; i < coedgeRecords.length; i++) edgeOf(coedgeRecords.at(i));
  const body = makeBody(edges, faces);
  const transform = linked(record, BODY_TRANSFORM, TRANSFORM);
  if (transform) body.frame = readFrame(transform);
  return body;
}

function findFacesAndWires(body: Record): void {
  lumpRecords.clear();
  shellRecords.clear();
  faceRecords.clear();
  wireRecords.clear();
  addChain(lumpRecords, body, BODY_LUMP, LUMP);
  addChain(wireRecords, body, BODY_WIRE, WIRE);
  for (let i = 0; i < lumpRecords.length; i++) addChain(shellRecords, lumpRecords.at(i), LUMP_SHELL, SHELL);
  for (let i = 0; i < shellRecords.length; i++) {
    const shell = shellRecords.at(i);
    addChain(faceRecords, shell, SHELL_FACE, FACE);
    addChain(wireRecords, shell, SHELL_WIRE, WIRE);
    subshellRecords.clear();
    addReached(subshellRecords, shell, SHELL_SUBSHELL, SUBSHELL, SUBSHELL_SIBLING, SUBSHELL_CHILD);
    for (let k = 0; k < subshellRecords.length; k++) addChain(faceRecords, subshellRecords.at(k), SUBSHELL_FACE, FACE);
  }
}

function readFace(record: Record): Face {
  coedges.clear();
  loopRecords.clear();
  addChain(loopRecords, record, FACE_LOOP, LOOP);
  for (let i = 0; i < loopRecords.length; i++) {
    coedgeRecords.clear();
    addChain(coedgeRecords, loopRecords.at(i), LOOP_COEDGE, COEDGE);
    for (let k = 0; k < coedgeRecords.length; k++) {
      const coedge = coedgeRecords.at(k);
      const edge = edgeOf(coedge);
      if (edge) coedges.append().set(edge, from.openRecord(coedge).flag(), k == coedgeRecords.length - 1);
    }
  }
  const face = makeFace(null, from.openRecord(record).flag(), coedges);
  // Damage to the edges costs the body, and must not be taken for damage to the surface, which costs the face.
  if (!hasFailed()) readSurface(face, linked(record, FACE_SURFACE, SURFACE));
  return face;
}

/** The first coedge of an edge adds it to `edges`, unless it is a mere point. */
function edgeOf(coedge: Record): Edge | null {
  const record = required(coedge, COEDGE_EDGE, EDGE);
  if (!record || hasFailed()) return null;
  if (record.made) return changetype<Edge>(record.made);
  const start = pointOf(required(record, EDGE_START, VERTEX));
  const end = pointOf(required(record, EDGE_END, VERTEX));
  if (!start || !end) return null;
  const edge = readEdge(record, linked(record, EDGE_CURVE, CURVE), start, end);
  record.made = changetype<usize>(edge);
  if (edge.curve || start != end) edges.add(edge);
  return edge;
}

function pointOf(vertex: Record | null): Vec3 | null {
  if (!vertex) return null;
  if (!vertex.made) {
    const point = required(vertex, VERTEX_POINT, POINT);
    if (point) vertex.made = changetype<usize>(from.openRecord(point).keptVector());
  }
  return changetype<Vec3 | null>(vertex.made);
}

/** Three axes, the origin, and a scale for the axes. */
function readFrame(transform: Record): Table<Vec3> {
  from.openRecord(transform);
  frame.clear();
  for (let i = 0; i < 4; i++) from.vector(frame.append());
  const scale = from.number();
  for (let i = 0; i < 3; i++) frame.at(i).scale(scale);
  return frame.kept();
}
