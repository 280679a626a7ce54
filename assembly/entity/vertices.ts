// Gathers the vertices of a POLYLINE, which a file has as entities of their own.
import { PolylineField, PolylineFlag, Vertex } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { isBefore, slotsAt } from '../base/slots';
import { endList, endOfList, lists, listsEnd, record, startOfList } from './record';

/** A flag of a VERTEX. */
const FRAME_VERTEX = 16;

/** The frame of a spline-fit polyline is drawn only if the fitted vertices are missing. */
const frame = changetype<Buffer>(memory.data(BUFFER_SIZE));
const faces = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** The record's lists must be empty. */
export function beginVertices(): void {
  frame.clear();
  faces.clear();
}

export function addVertex(flags: i32, x: f64, y: f64, z: f64, startWidth: f64, endWidth: f64, bulge: f64): void {
  const vertex = slotsAt((flags & FRAME_VERTEX ? frame : lists).push(Vertex.Size * 8));
  vertex.set(Vertex.X, x);
  vertex.set(Vertex.Y, y);
  vertex.set(Vertex.Z, z);
  vertex.set(Vertex.StartWidth, startWidth);
  vertex.set(Vertex.EndWidth, endWidth);
  vertex.set(Vertex.Bulge, bulge);
}

export function addFace(a: f64, b: f64, c: f64, d: f64): void {
  const face = slotsAt(faces.push(32));
  face.setPoint(0, a, b, c);
  face.set(3, d);
}

function appendAll(from: Buffer): void {
  const target = lists.push(from.size);
  memory.copy(target, from.start, from.size);
}

export function endVertices(): void {
  record.setFlag(PolylineField.HasFrame, frame.size > 0 && lists.size > 0);
  if (lists.size == 0) appendAll(frame);
  endList(PolylineField.Vertices, 0);
  const firstFace = listsEnd();
  appendAll(faces);
  endList(PolylineField.Faces, firstFace);
  findWidths(0);
}

/** Gives every vertex the polyline's `constantWidth` if none has a width of its own. */
export function findWidths(constantWidth: f64): void {
  const end = endOfList(PolylineField.Vertices);
  let isWide = false;
  for (
    let vertex = startOfList(PolylineField.Vertices);
    !isWide && isBefore(vertex, end);
    vertex = vertex.after(Vertex.Size)
  )
    isWide = vertex.flag(Vertex.StartWidth) || vertex.flag(Vertex.EndWidth);
  record.setFlag(PolylineField.IsWide, isWide || constantWidth != 0);
  if (isWide || constantWidth == 0) return;
  for (let vertex = startOfList(PolylineField.Vertices); isBefore(vertex, end); vertex = vertex.after(Vertex.Size))
    vertex.setXY(Vertex.StartWidth, f64x2.splat(constantWidth));
}

/** Whether the polyline lies in a plane, with bulges and widths. */
export function isFlat(): bool {
  return !(
    record.integer(PolylineField.Flags) &
    (PolylineFlag.Spatial | PolylineFlag.PolygonMesh | PolylineFlag.Polyface)
  );
}
