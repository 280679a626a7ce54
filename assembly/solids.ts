// The solids kernel: it reads ACIS data, and makes wireframes, meshes and silhouettes of its bodies.
// src/kernel/solids.ts is its only caller, and src/kernel/solid-layout.ts has the records that they exchange.
//
// Lengths and tolerances are in the units of the body. A body is known by its address, which is valid until `dropAll`.
// Each call leaves its results in `numbers` and `indices`, and any damage for `takeDamage`.
import { hasFailed } from './solids/base/damage';
import { finishStartup, make, scratchList, scratchTable } from './solids/base/memory';
import { Vec3 } from './solids/base/vec3';
import { readBodies } from './solids/acis/topology';
import { Body } from './solids/body';
import { beginFaces, isolinesOf, meshOf } from './solids/faces/face';
import { Eye, traceSilhouettes } from './solids/faces/silhouettes';
import { beginEdges, Edge } from './solids/geometry/edge';
import { mayHaveSilhouette } from './solids/geometry/surface';
import { makePolygon, makePrism, readGivenEdges } from './solids/given-edges';
import { outlineOf, sizeOf } from './solids/outline';
import { indices, numbers, writeBody, writeLine, writeMesh, writePoints } from './solids/output';
import { drawEdge, drawThrough, FINENESS, view } from './solids/paths';

export { takeDamage } from './solids/base/damage';
export { dropAll, usedBytes } from './solids/base/memory';

/** The zero bytes after the input, which its readers may run into. */
const INPUT_PADDING: usize = 32;

const input = scratchList<u8>();
const bodies = scratchList<Body>();
const givenEdges = scratchList<Edge>();
const line = scratchTable<Vec3>();
const direction = make<Vec3>();
const eye = make<Eye>();
finishStartup();

/** Of the faces that the last call went through: their triangles, and how many of them are lost. */
let triangleCount: f64 = 0;
let lostCount = 0;

function beginCall(): void {
  numbers.clear();
  indices.clear();
  triangleCount = 0;
  lostCount = 0;
  beginEdges();
  beginFaces();
}

export function numbersAddress(): usize {
  return numbers.start;
}

export function numberCount(): i32 {
  return numbers.length;
}

export function indicesAddress(): usize {
  return indices.start;
}

export function indexCount(): i32 {
  return indices.length;
}

export function countedTriangles(): f64 {
  return triangleCount;
}

export function lostFaces(): i32 {
  return lostCount;
}

/** Returns where to put the `size` bytes that the next call reads. */
export function reserveInput(size: usize): usize {
  memory.fill(input.reset(size + INPUT_PADDING) + size, 0, INPUT_PADDING);
  input.length = <i32>size;
  return input.start;
}

/** The input is SAT or SAB. Writes a record for each body. */
export function readAcis(): void {
  beginCall();
  readBodies(bodies, input.start, input.end);
  for (let i = 0; i < bodies.length && !hasFailed(); i++) writeBody(bodies.at(i));
}

/** The input is edges, which are lifted by a vector. Writes the record of the body. */
export function buildPrism(x: f64, y: f64, z: f64, hasLids: bool): void {
  beginCall();
  readGivenEdges(givenEdges, input.start, input.end);
  if (!hasFailed()) writeBody(makePrism(givenEdges, direction.set(x, y, z), hasLids));
}

/** The input is a loop of edges in the plane with this normal. Writes the record of the body. */
export function buildPolygon(x: f64, y: f64, z: f64): void {
  beginCall();
  readGivenEdges(givenEdges, input.start, input.end);
  if (!hasFailed()) writeBody(makePolygon(givenEdges, direction.set(x, y, z)));
}

/** The input is edges that each start where the one before ends. Writes the points of their chords. */
export function flattenChain(tolerance: f64): void {
  beginCall();
  readGivenEdges(givenEdges, input.start, input.end);
  for (let i = 0; i < givenEdges.length; i++) {
    line.clear();
    givenEdges.at(i).flatten(line, tolerance);
    writePoints(line, i == 0 ? 0 : 1);
  }
}

/** Writes some points that span the body. */
export function findOutline(body: Body): void {
  beginCall();
  writePoints(outlineOf(body), 0);
}

/** Writes a line for each edge. */
export function flattenEdges(body: Body, tolerance: f64): void {
  beginCall();
  for (let i = 0; i < body.edges.length && !hasFailed(); i++) writeLine(body.edges.at(i).sharedPoints(tolerance));
}

/** Writes a mesh for each face that is not lost. It stops when they have more than `maxTriangles`. */
export function tessellate(body: Body, tolerance: f64, maxTriangles: f64): void {
  beginCall();
  for (let i = 0; i < body.faces.length && triangleCount <= maxTriangles; i++) {
    const face = body.faces.at(i);
    face.useTolerance(tolerance);
    const mesh = meshOf(face);
    if (mesh) writeMesh(face, mesh);
    else lostCount++;
    triangleCount += face.triangleCount;
  }
}

/** Writes a line for each isoline of a body that has been tessellated. */
export function findIsolines(body: Body, perTurn: i32): void {
  beginCall();
  for (let i = 0; i < body.faces.length; i++) {
    if (body.faces.at(i).isPlane) continue;
    const lines = isolinesOf(body.faces.at(i), perTurn);
    for (let k = 0; lines && k < lines.length; k++) writeLine(lines.at(k));
  }
}

/** Writes a line for each silhouette of a body that has been tessellated. The arguments are those of an `Eye`. */
export function findSilhouettes(body: Body, x: f64, y: f64, z: f64, weight: f64): void {
  beginCall();
  eye.set(x, y, z);
  eye.weight = weight;
  for (let i = 0; i < body.faces.length; i++) {
    const face = body.faces.at(i);
    const mesh = face.mesh;
    if (mesh && !face.isPlane) traceSilhouettes(face, mesh, eye, writeLine);
  }
}

/** For `drawWireframe`: the two rows of the matrix that gives the Scene's x and y, each with its offset. */
export function setView(xx: f64, xy: f64, xz: f64, x: f64, yx: f64, yy: f64, yz: f64, y: f64): void {
  view.xRow.set(xx, xy, xz);
  view.yRow.set(yx, yy, yz);
  view.x = x;
  view.y = y;
}

/**
 * Writes the items of a body with nothing hidden. Only a face that may have a silhouette in this view is tessellated.
 * It stops when the faces have more than `maxTriangles`.
 */
export function drawWireframe(body: Body, isolinesPerTurn: i32, hasSilhouettes: bool, maxTriangles: f64): void {
  beginCall();
  eye.setCross(view.xRow, view.yRow);
  eye.weight = 0;
  for (let i = 0; i < body.edges.length && !hasFailed(); i++) drawEdge(body.edges.at(i));
  for (let i = 0; i < body.faces.length && triangleCount <= maxTriangles && !hasFailed(); i++) {
    const face = body.faces.at(i);
    if (face.isPlane) continue;
    face.useTolerance(sizeOf(body) / FINENESS);
    const lines = isolinesOf(face, isolinesPerTurn);
    if (lines) {
      const mesh = hasSilhouettes && eye.length > 0 && mayHaveSilhouette(face.surface!, eye) ? meshOf(face) : null;
      for (let k = 0; k < lines.length; k++) drawThrough(lines.at(k));
      if (mesh) traceSilhouettes(face, mesh, eye, drawThrough);
    }
    if (face.isLost) lostCount++;
    triangleCount += face.triangleCount;
  }
}
