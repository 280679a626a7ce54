/** The cutting plane of a section view, as its parent view shows it. Sizes are on paper. */
import type { Vec3 } from '../../../base/geometry/vector.js';
import type { Color } from '../../../scene/aci.js';
import type { EntityBase } from './traits.js';

export interface SectionLine extends EntityBase {
  readonly type: 'SECTIONLINE';
  /** `labelOffset` leads to the middle of the label, and shows which way the view looks. */
  readonly points: readonly { position: Vec3; bulge: number; label: string; labelOffset: Vec3 }[];
  readonly scale: number;
  readonly style: SectionStyle;
}

export interface SectionPen {
  readonly linetype: string;
  readonly lineweight: number;
  readonly color: Color;
}

export interface SectionStyle {
  readonly label: { readonly style: string; readonly color: Color; readonly height: number };
  /** Undefined if it has none. `length` is that of the line that carries the head. */
  readonly arrow?: {
    readonly block: string;
    readonly color: Color;
    readonly size: number;
    readonly length: number;
    readonly pointsAway: boolean;
  };
  /** The whole line; undefined if only its ends and bends are marked. */
  readonly plane?: SectionPen;
  readonly ends?: SectionPen & { readonly length: number };
}
