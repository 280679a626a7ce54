// What all surfaces have. The front of a surface is where its u direction crossed with its v direction points.

export enum SurfaceKind {
  Plane,
  /** Also a cylinder. It is straight along v. */
  Cone,
  /** Also a sphere. */
  Torus,
  Spline,
}

/** Added to the cosine between a face's normal and the eye, so that rounding makes no silhouette on a face seen edge-on. */
export const FACING_BIAS: f64 = 1e-7;

@unmanaged
export class Surface {
  kind: SurfaceKind;
  /** It has no edge of its own, so that only the direction of a loop tells on which side the face is. */
  isClosed: bool;
  /** How much of u and of v counts as a full turn for isolines; 0 where there are none. */
  uTurn: f64;
  vTurn: f64;
}
