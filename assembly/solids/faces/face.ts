// The mesh and the isolines of a face, each made when it is first asked for, at the tolerance that the face uses.
import { Damage } from '../../../src/kernel/solid-layout';
import { takeDamage } from '../base/damage';
import { List, Table } from '../base/memory';
import { U, V, Vec3 } from '../base/vec3';
import { Face, Mesh } from '../body';
import { Plane } from '../geometry/analytic-surfaces';
import { axisOf, layOutChart } from './chart';
import { isolinesOfChart } from './isolines';
import { meshOfChart, meshOfConvexPolygon } from './mesh';
import { findRings, ringEnds, ringPoints } from './rings';

/** The face whose chart is laid out, so that its isolines and its mesh share that work. */
let chartedFace: Face | null = null;

/** To be called at the start of each call of the kernel that works on faces. */
export function beginFaces(): void {
  chartedFace = null;
}

/** Returns false for a face that is lost. Damage costs the face, and ends here. */
function layOut(face: Face): bool {
  if (face.isLost || face == chartedFace) return !face.isLost;
  findRings(face);
  const hasExtent = layOutChart(face.surface!, face.tolerance);
  face.isLost = takeDamage() != Damage.None || !hasExtent;
  chartedFace = face;
  return !face.isLost;
}

/** Null for a face that is lost. */
export function meshOf(face: Face): Mesh | null {
  if (face.mesh || face.isLost) return face.mesh;
  let mesh: Mesh | null = null;
  if (face.isPlane) {
    findRings(face);
    if (takeDamage() == Damage.None) mesh = meshOfConvexPolygon(changetype<Plane>(face.surface));
  }
  if (!mesh && layOut(face)) mesh = meshOfChart(face.surface!);
  if (takeDamage() != Damage.None) mesh = null;
  chartedFace = null;
  face.mesh = mesh;
  face.isLost = !mesh;
  return mesh;
}

/** For a curved face. Null if it is lost. */
export function isolinesOf(face: Face, perTurn: i32): List<Table<Vec3>> | null {
  if (face.isolines && face.isolinesPerTurn == perTurn) return face.isolines;
  if (!layOut(face)) return null;
  const lines = isolinesOfChart(face.surface!, perTurn);
  face.isolines = lines;
  face.isolinesPerTurn = perTurn;
  face.isLost = !lines;
  if (lines) face.leastTriangles = leastTriangles(lines);
  return lines;
}

/** A polygon has two triangles fewer than chords, and isolines cross a triangle for each of their points. */
function leastTriangles(isolines: List<Table<Vec3>>): i32 {
  let pointCount = 0;
  for (let i = 0; i < isolines.length; i++) pointCount += isolines.at(i).length;
  const cellCount = axisOf(U).cellCount * axisOf(V).cellCount;
  return max(ringPoints.length - 3 * ringEnds.length, min(pointCount, cellCount));
}
