/** Multilines. Angles are in radians. */
import type { Vec3 } from '../../../base/geometry/vector.js';
import type { Color } from '../../../scene/aci.js';
import type { EntityBase } from './traits.js';

export interface MLine extends EntityBase {
  readonly type: 'MLINE';
  /** Undefined if the drawing has lost it. */
  readonly style: MLineStyle | undefined;
  /** Scale and justification (0 top, 1 zero, 2 bottom) are already applied to the vertices' parameters. */
  readonly scale: number;
  readonly justification: number;
  readonly closed: boolean;
  /** If false, the style's caps are suppressed at that end. */
  readonly startCaps: boolean;
  readonly endCaps: boolean;
  readonly normal: Vec3;
  readonly vertices: readonly MLineVertex[];
}

export interface MLineVertex {
  readonly position: Vec3;
  /** Of the segment that starts here. */
  readonly direction: Vec3;
  readonly miter: Vec3;
  /**
   * For each element of the style: the distance along the miter to its line, then the distances along that line
   * at which it starts, breaks off, resumes and so on.
   */
  readonly parameters: readonly (readonly number[])[];
}

export interface MLineStyle {
  readonly name: string;
  /** Undefined if it is not filled. */
  readonly fill: Color | undefined;
  /** The miters at inner vertices are drawn. */
  readonly joints: boolean;
  readonly start: MLineCap;
  readonly end: MLineCap;
  readonly elements: readonly { readonly offset: number; readonly color: Color; readonly linetype: string }[];
}

export interface MLineCap {
  readonly line: boolean;
  readonly innerArcs: boolean;
  readonly outerArc: boolean;
  readonly angle: number;
}
