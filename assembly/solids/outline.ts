// Some points that span a body.
import { takeDamage } from './base/damage';
import { scratchTable, Table } from './base/memory';
import { Vec3 } from './base/vec3';
import { Body } from './body';
import { beginFaces, meshOf } from './faces/face';

const points = scratchTable<Vec3>();

/** The result is valid until the next call. Damage is left for whoever draws the body to find. */
export function outlineOf(body: Body): Table<Vec3> {
  points.clear();
  for (let i = 0; i < body.edges.length; i++) body.edges.at(i).flatten(points, Infinity);
  takeDamage();
  // A sphere, a torus or a cone reaches far beyond its few edges.
  for (let i = 0; body.edges.length < 3 && i < body.faces.length; i++) {
    const face = body.faces.at(i);
    const surface = face.surface;
    if (!surface || !surface.isClosed || face.loopCount > 1) continue;
    beginFaces();
    face.useTolerance(Infinity);
    const mesh = meshOf(face);
    for (let k = 0; mesh && k < mesh.points.length; k++) points.append().copy(mesh.points.at(k));
  }
  return points;
}

/** How far a body reaches from its first point. */
export function sizeOf(body: Body): f64 {
  if (body.size < 0) {
    body.size = 0;
    const outline = outlineOf(body);
    for (let i = 1; i < outline.length; i++) body.size = max(body.size, outline.at(i).distanceTo(outline.at(0)));
  }
  return body.size;
}
