/** Boundary representations, and the meshes that are made of them. */
import type { Transform } from '../base/geometry/transform.js';
import type { Edge } from './curves.js';
import type { Surface } from './surface.js';

export interface Body {
  readonly edges: readonly Edge[];
  readonly faces: readonly Face[];
  readonly transform: Transform;
}

export interface Face {
  /** Undefined if it is of a kind that we do not know. */
  readonly surface: Surface | undefined;
  /** Its outside is the back of the surface. */
  readonly reversed: boolean;
  /** Seen from outside, the face lies to the left of each. A whole sphere or torus has none. */
  readonly loops: readonly (readonly Coedge[])[];
}

export interface Coedge {
  readonly edge: Edge;
  readonly reversed: boolean;
}

export interface Mesh {
  /** x, y, z for each vertex, and the same for its normal. */
  readonly points: ArrayLike<number>;
  readonly normals: ArrayLike<number>;
  /** Three vertices each, counter-clockwise from outside. */
  readonly triangles: ArrayLike<number>;
}

export interface FaceMesh extends Mesh {
  readonly surface: Surface;
  /** u, v for each vertex. They do not jump within a triangle, so vertices at a seam are there twice. */
  readonly parameters: ArrayLike<number>;
  /** Of u and v; 0 where it does not repeat. */
  readonly periods: readonly number[];
}
