// Boundary representations, with what has been worked out for each face.
import { List, make, Table } from './base/memory';
import { Pair, Vec3 } from './base/vec3';
import { Edge } from './geometry/edge';
import { Surface, SurfaceKind } from './geometry/surface-kinds';

@unmanaged
export class Body {
  edges: List<Edge>;
  faces: List<Face>;
  /** Its transform, as three axes and an origin. */
  frame: Table<Vec3> | null;
  /** How far it reaches from its first point; -1 until that is needed. */
  size: f64;
}

/** One use of an edge by a loop. */
@unmanaged
export class Coedge {
  edge: Edge;
  isReversed: bool;
  /** The next coedge starts another loop. */
  endsLoop: bool;

  set(edge: Edge, isReversed: bool, endsLoop: bool): void {
    this.edge = edge;
    this.isReversed = isReversed;
    this.endsLoop = endsLoop;
  }
}

/** Triangles and normals are as the surface has them, also for a face that is reversed. */
@unmanaged
export class Mesh {
  points: Table<Vec3>;
  normals: Table<Vec3>;
  /** They do not jump within a triangle, so vertices at a seam are there twice. A plane may have none. */
  parameters: Table<Pair>;
  /** Three vertices for each triangle, counter-clockwise. Each also stands for the side that starts at it. */
  corners: List<i32>;
  /** For each side, the same side in the neighbouring triangle, or -1. A plane may have none. */
  twins: List<i32>;
}

@unmanaged
export class Face {
  /** Null if it is damaged, or of a kind that we do not know. */
  surface: Surface | null;
  /** Its outside is the back of the surface. */
  isReversed: bool;
  /** Loop after loop. Seen from outside, the face lies to the left of each. A whole sphere or torus has none. */
  coedges: Table<Coedge>;

  /** What the fields below were worked out for. */
  tolerance: f64;
  /** It covers nothing of its surface. */
  isLost: bool;
  mesh: Mesh | null;
  isolines: List<Table<Vec3>> | null;
  isolinesPerTurn: i32;
  /** Once it has isolines: about the least that a mesh of it would have. */
  leastTriangles: i32;

  /** For the limit on faces, which also bounds the work on faces that have only isolines. */
  get triangleCount(): i32 {
    const mesh = this.mesh;
    return mesh ? mesh.corners.length / 3 : this.leastTriangles;
  }

  get isPlane(): bool {
    const surface = this.surface;
    return surface != null && surface.kind == SurfaceKind.Plane;
  }

  get loopCount(): i32 {
    let count = 0;
    for (let i = 0; i < this.coedges.length; i++) if (this.coedges.at(i).endsLoop) count++;
    return count;
  }

  /** Forgets what was worked out for another tolerance. */
  useTolerance(tolerance: f64): void {
    if (tolerance == this.tolerance) return;
    this.tolerance = tolerance;
    this.isLost = !this.surface;
    this.mesh = null;
    this.isolines = null;
    this.leastTriangles = 0;
  }
}

/** It keeps a copy of the coedges. */
export function makeFace(surface: Surface | null, isReversed: bool, coedges: Table<Coedge>): Face {
  const face = make<Face>();
  face.surface = surface;
  face.isReversed = isReversed;
  face.coedges = coedges.kept();
  face.tolerance = NaN;
  return face;
}

/** It keeps copies of the lists. */
export function makeBody(edges: List<Edge>, faces: List<Face>): Body {
  const body = make<Body>();
  body.edges = edges.kept();
  body.faces = faces.kept();
  body.size = -1;
  return body;
}
