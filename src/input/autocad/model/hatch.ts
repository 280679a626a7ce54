/** Hatches. All coordinates are OCS, all angles radians. */
import type { PatternLine } from '../../../assets/definitions/pat.js';
import type { Vec2, Vec3 } from '../../../base/geometry/vector.js';
import type { Color } from '../../../scene/aci.js';
import type { SplineCurve } from './entities.js';
import type { EntityBase } from './traits.js';

export interface Hatch extends EntityBase {
  readonly type: 'HATCH';
  readonly elevation: number;
  readonly normal: Vec3;
  readonly loops: readonly HatchLoop[];
  /** Which islands stay clear: every second one, all but the outermost band, or none. */
  readonly islands: 'normal' | 'outer' | 'ignore';
  readonly solid: boolean;
  readonly gradient: Gradient | undefined;
  readonly patternName: string;
  /** Already applied to `patternLines`; needed only to look the pattern up by name. */
  readonly patternAngle: number;
  readonly patternScale: number;
  readonly patternLines: readonly PatternLine[];
  /** Fills the area behind the pattern. */
  readonly background?: Color;
}

/** A hatch whose loops are stroked too, with the entity's traits. */
export interface MPolygon extends Omit<Hatch, 'type'> {
  readonly type: 'MPOLYGON';
  /** Of the solid or the pattern. */
  readonly fillColor: Color;
  /** To be added to the loops. */
  readonly offset: Vec2;
}

export interface Gradient {
  /** LINEAR, CYLINDER, SPHERICAL, HEMISPHERICAL or CURVED; all but the first may have the prefix INV. */
  readonly name: string;
  readonly angle: number;
  /** 0 is centred, 1 shifted up and to the left. */
  readonly shift: number;
  /** First and second, as a rule. */
  readonly colors: readonly Color[];
  /** For a one-colour gradient, the lightness that the first colour runs to: 0 black, 1 white. */
  readonly tint: number | undefined;
}

export interface HatchLoop {
  /** As in [92]. */
  readonly flags: number;
  readonly edges: readonly HatchEdge[];
}

export type HatchEdge = PolylineEdge | LineEdge | ArcEdge | SplineEdge;

/** The only edge of its loop. */
export interface PolylineEdge {
  readonly kind: 'polyline';
  /** x, y for each vertex. */
  readonly points: ArrayLike<number>;
  readonly bulges: ArrayLike<number> | undefined;
}

export interface LineEdge {
  readonly kind: 'line';
  readonly start: Vec2;
  readonly end: Vec2;
}

/** Circular or elliptical. A circle's major axis is (radius, 0). */
export interface ArcEdge {
  readonly kind: 'arc';
  readonly center: Vec2;
  readonly majorAxis: Vec2;
  readonly ratio: number;
  /** Polar angles from the major axis (not ellipse parameters), as stored: a clockwise edge stores them negated. */
  readonly startAngle: number;
  readonly endAngle: number;
  readonly counterClockwise: boolean;
}

/** z is 0 throughout. */
export interface SplineEdge extends SplineCurve {
  readonly kind: 'spline';
}
