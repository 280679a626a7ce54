// What a call leaves for the wrapper to read. src/kernel/solid-layout.ts has the records.
import { BodyField, MeshField } from '../../src/kernel/solid-layout';
import { scratchList, Table } from './base/memory';
import { Vec3 } from './base/vec3';
import { Body, Face, Mesh } from './body';

export const numbers = scratchList<f64>();
/** The vertices of triangles. */
export const indices = scratchList<i32>();

/** Adds a record of `length` numbers, and returns the index of its first. */
export function addRecord(length: i32): i32 {
  numbers.push(<usize>length * sizeof<f64>());
  return numbers.length - length;
}

/** Writes x, y and z of each point from the index `first` on. */
export function writePoints(points: Table<Vec3>, first: i32): void {
  const start = changetype<usize>(points.at(first));
  memory.copy(numbers.push(points.end - start), start, points.end - start);
}

/** A line is the number of its points, and x, y and z for each. */
export function writeLine(points: Table<Vec3>): void {
  numbers.add(points.length);
  writePoints(points, 0);
}

export function writeBody(body: Body): void {
  let curvedCount = 0;
  for (let i = 0; i < body.faces.length; i++) if (!body.faces.at(i).isPlane) curvedCount++;
  const at = addRecord(BodyField.Length);
  const frame = body.frame;
  numbers.set(at + BodyField.Address, <f64>changetype<usize>(body));
  numbers.set(at + BodyField.FaceCount, body.faces.length);
  numbers.set(at + BodyField.CurvedFaceCount, curvedCount);
  numbers.set(at + BodyField.EdgeCount, body.edges.length);
  numbers.set(at + BodyField.IsMoved, frame ? 1 : 0);
  if (!frame) return;
  numbers.length = at + BodyField.XAxis;
  writePoints(frame, 0);
}

/** Its normals point outwards, and its triangles are counter-clockwise from outside. */
export function writeMesh(face: Face, mesh: Mesh): void {
  const at = addRecord(MeshField.Length);
  numbers.set(at + MeshField.IsFlat, face.isPlane ? 1 : 0);
  numbers.set(at + MeshField.VertexCount, mesh.points.length);
  numbers.set(at + MeshField.TriangleCount, mesh.corners.length / 3);
  writePoints(mesh.points, 0);
  const firstNormal = numbers.length;
  writePoints(mesh.normals, 0);
  if (face.isReversed) for (let i = firstNormal; i < numbers.length; i++) numbers.set(i, -numbers.at(i));
  for (let i = 0; i < mesh.corners.length; i += 3) {
    indices.add(mesh.corners.at(face.isReversed ? i + 2 : i));
    indices.add(mesh.corners.at(i + 1));
    indices.add(mesh.corners.at(face.isReversed ? i : i + 2));
  }
}
