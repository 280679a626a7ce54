/** The four things that a POLYLINE with VERTEX entities can be. */
import { DamageError } from '../../../../base/damage.js';
import type { Vec3 } from '../../../../base/geometry/vector.js';
import type { Entity } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import { padded } from './curves.js';

// The flags of a POLYLINE.
export const CLOSED = 1;
export const SPLINE_FIT = 4;
export const SPATIAL = 8;
export const POLYGON_MESH = 16;
const CLOSED_IN_N = 32;
export const POLYFACE = 64;
const CONTINUOUS_LINETYPE = 128;

/** A flag of a VERTEX. */
const FRAME_VERTEX = 16;

export interface PolylineHead {
  readonly flags: number;
  readonly elevation: number;
  readonly normal: Vec3;
  readonly thickness: number;
  /** A polygon mesh's vertex counts, and those of its fitted surface. */
  readonly counts: readonly [m: number, n: number, surfaceM: number, surfaceN: number];
}

export class PolylineBuilder {
  private readonly points: number[] = [];
  /** The frame of a spline-fit polyline, which is drawn only if the fitted vertices are missing. */
  private frame: PolylineBuilder | undefined;
  private readonly faces: number[] = [];
  private bulges: number[] | undefined;
  private widths: number[] | undefined;
  private readonly flat: boolean;

  constructor(private readonly head: PolylineHead) {
    this.flat = (head.flags & (SPATIAL | POLYGON_MESH | POLYFACE)) === 0;
  }

  addVertex(flags: number, x: number, y: number, z: number, startWidth = 0, endWidth = 0, bulge = 0): void {
    const { points } = this;
    if (flags & FRAME_VERTEX) {
      (this.frame ??= new PolylineBuilder(this.head)).addVertex(0, x, y, z, startWidth, endWidth, bulge);
    } else if (this.flat) {
      if (bulge !== 0) padded((this.bulges ??= []), points.length / 2).push(bulge);
      if (startWidth !== 0 || endWidth !== 0) padded((this.widths ??= []), points.length).push(startWidth, endWidth);
      points.push(x, y);
    } else points.push(x, y, z);
  }

  addFace(a: number, b: number, c: number, d: number): void {
    this.faces.push(a, b, c, d);
  }

  finish(handle: Handle, traits: Traits): Entity {
    const { points, faces, bulges, widths, frame } = this;
    if (frame && points.length === 0) return frame.finish(handle, traits);
    const { flags, counts, elevation, normal, thickness } = this.head;
    const closed = (flags & CLOSED) !== 0;
    if (flags & POLYFACE) return { type: 'POLYFACE', handle, traits, points, faces };
    if (flags & POLYGON_MESH) {
      const [m, n] =
        frame || (3 * counts[0] * counts[1] !== points.length && flags & SPLINE_FIT) ? counts.slice(2) : counts;
      if (m < 0 || n < 0 || 3 * m * n > points.length) throw new DamageError('the mesh lacks vertices');
      return {
        type: 'POLYGONMESH',
        handle,
        traits,
        points,
        m,
        n,
        closedM: closed,
        closedN: (flags & CLOSED_IN_N) !== 0,
      };
    }
    if (!this.flat) return { type: 'POLYLINE3D', handle, traits, points, closed };
    return {
      type: 'POLYLINE',
      handle,
      traits,
      points,
      bulges: bulges && padded(bulges, points.length / 2),
      widths: widths && padded(widths, points.length),
      closed,
      continuousLinetype: (flags & CONTINUOUS_LINETYPE) !== 0,
      elevation,
      normal,
      thickness,
    };
  }
}
