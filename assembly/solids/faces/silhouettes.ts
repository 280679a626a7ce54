// The lines along which a curved face turns away from the eye. They are found on its mesh, and then put on the surface.
import { make, scratchList, scratchTable, Table } from '../base/memory';
import { Vec3 } from '../base/vec3';
import { Face, Mesh } from '../body';
import { surfacePoint } from '../geometry/surface';
import { FACING_BIAS, Surface, SurfaceKind } from '../geometry/surface-kinds';
import { nextSide } from './triangulation';

/** In homogeneous form: the direction to it from a point p is (x, y, z) - weight p. A parallel view has weight 0. */
@unmanaged
export class Eye extends Vec3 {
  weight: f64;
}

/** For each vertex: the cosine between its normal and the direction to the eye. */
const facings = scratchList<f64>();
/** For each side: whether a line has crossed it. */
const crossedSides = scratchList<bool>();
/** The sides that the line at hand crosses. */
const sides = scratchList<i32>();
const line = scratchTable<Vec3>();
const toEye = make<Vec3>();

/** Calls `emit` with the points of each line, which are valid only during that call. */
export function traceSilhouettes(face: Face, mesh: Mesh, eye: Eye, emit: (line: Table<Vec3>) => void): void {
  const bias = face.isReversed ? -FACING_BIAS : FACING_BIAS;
  facings.clear();
  for (let i = 0; i < mesh.points.length; i++) {
    toEye.copy(eye).move(mesh.points.at(i), -eye.weight);
    facings.add(mesh.normals.at(i).dot(toEye) / toEye.length + bias);
  }
  crossedSides.fill(mesh.corners.length, false);
  // Lines that start at the border come first. What is left then are closed ones.
  for (let round = 0; round < 2; round++) {
    for (let side = 0; side < mesh.corners.length; side++) {
      if (crossedSides.at(side) || (round == 0 && mesh.twins.at(side) >= 0)) continue;
      if (facesAway(mesh, side) || !facesAway(mesh, nextSide(side))) continue;
      followFrom(mesh, side);
      if (putOnSurface(face.surface!, mesh)) emit(line);
    }
  }
}

/** Of the vertex at which a side starts. */
function facesAway(mesh: Mesh, side: i32): bool {
  return facings.at(mesh.corners.at(side)) < 0;
}

/** Fills `sides`. A line enters each triangle by the side that turns away, and leaves by the one that turns back. */
function followFrom(mesh: Mesh, first: i32): void {
  sides.fill(1, first);
  for (let entry = first; entry >= 0 && !crossedSides.at(entry); entry = mesh.twins.at(sides.last)) {
    crossedSides.set(entry, true);
    const next = nextSide(entry);
    sides.add(facesAway(mesh, nextSide(next)) ? nextSide(next) : next);
  }
}

function addCrossing(surface: Surface, mesh: Mesh, side: i32): void {
  const from = mesh.corners.at(side);
  const to = mesh.corners.at(nextSide(side));
  const share = facings.at(from) / (facings.at(from) - facings.at(to));
  const u = mesh.parameters.at(from).u * (1 - share) + mesh.parameters.at(to).u * share;
  const v = mesh.parameters.at(from).v * (1 - share) + mesh.parameters.at(to).v * share;
  surfacePoint(line.append(), surface, u, v);
}

/** Fills `line` from `sides`. Returns false if it has no length. */
function putOnSurface(surface: Surface, mesh: Mesh): bool {
  line.clear();
  // The silhouettes of a cone are straight.
  const stride = surface.kind == SurfaceKind.Cone ? sides.length - 1 : 1;
  for (let i = 0; i < sides.length; i += stride) addCrossing(surface, mesh, sides.at(i));
  let length: f64 = 0;
  for (let i = 1; i < line.length; i++) length += line.at(i).distanceTo(line.at(i - 1));
  if (!(length > 0)) return false;
  // Points that crowd together would only add noise.
  const leastGap = length / <f64>line.length / 3;
  let count = 1;
  for (let i = 1; i < line.length - 1; i++) {
    const point = line.at(i);
    if (min(point.distanceTo(line.at(count - 1)), point.distanceTo(line.last)) > leastGap) line.at(count++).copy(point);
  }
  line.at(count++).copy(line.last);
  line.length = count;
  return true;
}
