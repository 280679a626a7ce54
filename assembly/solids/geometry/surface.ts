// What a face needs to know of its surface. Unmanaged classes have no virtual methods, so each function here passes on
// to the class of the surface's kind.
import { Table } from '../base/memory';
import { Pair, Vec3 } from '../base/vec3';
import { Plane, Revolved } from './analytic-surfaces';
import { Axis } from './axis';
import { SplineSurface } from './spline-surface';
import { Surface, SurfaceKind } from './surface-kinds';

export function surfacePoint(out: Vec3, surface: Surface, u: f64, v: f64): Vec3 {
  if (surface.kind == SurfaceKind.Plane) return changetype<Plane>(surface).pointAt(out, u, v);
  if (surface.kind == SurfaceKind.Spline) return changetype<SplineSurface>(surface).pointAt(out, u, v);
  return changetype<Revolved>(surface).pointAt(out, u, v);
}

/** Of length one. */
export function surfaceNormal(out: Vec3, surface: Surface, u: f64, v: f64): Vec3 {
  if (surface.kind == SurfaceKind.Plane) return out.copy(changetype<Plane>(surface).z);
  if (surface.kind == SurfaceKind.Spline) return changetype<SplineSurface>(surface).normalAt(out, u, v);
  return changetype<Revolved>(surface).normalAt(out, u, v);
}

/** Of a point that lies on the surface. `near` are those of the point before. */
export function findParameters(out: Pair, surface: Surface, point: Vec3, near: Pair | null): void {
  if (surface.kind == SurfaceKind.Plane) changetype<Plane>(surface).findParameters(out, point);
  else if (surface.kind == SurfaceKind.Spline) changetype<SplineSurface>(surface).findParameters(out, point, near);
  else changetype<Revolved>(surface).findParameters(out, point);
}

/** Cuts the surface into cells, for a face whose boundary has these parameters. */
export function setAxes(u: Axis, v: Axis, surface: Surface, boundary: Table<Pair>, tolerance: f64): void {
  if (surface.kind == SurfaceKind.Plane) changetype<Plane>(surface).setAxes(u, v, boundary);
  else if (surface.kind == SurfaceKind.Spline) changetype<SplineSurface>(surface).setAxes(u, v, tolerance);
  else changetype<Revolved>(surface).setAxes(u, v, boundary, tolerance);
}

/** False only if no point of the surface turns from or to a viewer who is infinitely far away in this direction. */
export function mayHaveSilhouette(surface: Surface, toEye: Vec3): bool {
  if (surface.kind == SurfaceKind.Cone) return changetype<Revolved>(surface).coneHasSilhouette(toEye);
  return surface.kind != SurfaceKind.Plane;
}
