// From the rings or the chart of the face at hand to triangles.
import { make, scratchList, scratchTable } from '../base/memory';
import { Pair, U, V, Vec3 } from '../base/vec3';
import { Mesh } from '../body';
import { Plane } from '../geometry/analytic-surfaces';
import { surfaceNormal } from '../geometry/surface';
import { Surface, SurfaceKind } from '../geometry/surface-kinds';
import { addInnerNodes, axisOf, chartHolds, parameterAt } from './chart';
import { nodes } from './region';
import { ringEnds, ringPoints } from './rings';
import { sideStarts, sideTwins, triangulate } from './triangulation';

const points = scratchTable<Vec3>();
const normals = scratchTable<Vec3>();
const parameters = scratchTable<Pair>();
const corners = scratchList<i32>();
const twins = scratchList<i32>();
/** For each node, its vertex in the mesh or -1. */
const vertexOfNode = scratchList<i32>();
/** For each side of the triangulation, its side in the mesh or -1. */
const meshSides = scratchList<i32>();
const arriving = make<Vec3>();
const leaving = make<Vec3>();

function beginMesh(): void {
  points.clear();
  normals.clear();
  parameters.clear();
  corners.clear();
  twins.clear();
}

function keptMesh(): Mesh | null {
  if (corners.length == 0) return null;
  const mesh = make<Mesh>();
  mesh.points = points.kept();
  mesh.normals = normals.kept();
  mesh.parameters = parameters.kept();
  mesh.corners = corners.kept();
  mesh.twins = twins.kept();
  return mesh;
}

/** Most flat faces are convex polygons, which need no chart. Null for any other. */
export function meshOfConvexPolygon(plane: Plane): Mesh | null {
  const count = ringPoints.length - 1;
  if (ringEnds.length != 1 || count < 3) return null;
  for (let i = 0; i < count; i++) {
    arriving.setDifference(ringPoints.at(i + 1), ringPoints.at(i));
    leaving.setDifference(ringPoints.at((i + 2) % count), ringPoints.at(i + 1));
    if (!(arriving.setCross(arriving, leaving).dot(plane.z) > 0)) return null;
  }
  beginMesh();
  for (let i = 0; i < count; i++) {
    points.append().copy(ringPoints.at(i));
    normals.append().copy(plane.z);
  }
  halvePolygon(0, count - 1);
  return keptMesh();
}

/** Halving rather than fanning out from one corner keeps the triangles short. */
function halvePolygon(first: i32, last: i32): void {
  if (last - first < 2) return;
  const middle = (first + last) >> 1;
  corners.add(first);
  corners.add(middle);
  corners.add(last);
  halvePolygon(first, middle);
  halvePolygon(middle, last);
}

/** Null if the chart makes no triangles. */
export function meshOfChart(surface: Surface): Mesh | null {
  if (surface.kind != SurfaceKind.Plane) addInnerNodes(surface);
  triangulate();
  beginMesh();
  vertexOfNode.fill(nodes.length, -1);
  meshSides.fill(sideStarts.length, -1);
  for (let first = 0; first < sideStarts.length; first += 3) {
    if (!isInFace(sideStarts.at(first), sideStarts.at(first + 1), sideStarts.at(first + 2))) continue;
    for (let side = first; side < first + 3; side++) {
      meshSides.set(side, corners.length);
      corners.add(vertexOf(sideStarts.at(side), surface));
      twins.add(sideTwins.at(side));
    }
  }
  for (let side = 0; side < twins.length; side++) twins.set(side, meshSides.at(twins.at(side)));
  return keptMesh();
}

/** A triangle with two corners at a pole has no area in space, but it counts, as silhouettes run through it. */
function isInFace(a: i32, b: i32, c: i32): bool {
  if (max(a, max(b, c)) >= nodes.length) return false;
  const u = (nodes.at(a).u + nodes.at(b).u + nodes.at(c).u) / 3;
  const v = (nodes.at(a).v + nodes.at(b).v + nodes.at(c).v) / 3;
  return chartHolds(u, v);
}

function vertexOf(index: i32, surface: Surface): i32 {
  if (vertexOfNode.at(index) < 0) {
    const node = nodes.at(index);
    const u = parameterAt(axisOf(U), node.u);
    const v = parameterAt(axisOf(V), node.v);
    vertexOfNode.set(index, points.length);
    points.append().copy(changetype<Vec3>(node.point));
    parameters.append().set(u, v);
    surfaceNormal(normals.append(), surface, u, v);
  }
  return vertexOfNode.at(index);
}
