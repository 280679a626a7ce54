/** Page setups, saved views and annotation scales. */
import type { Vec2, Vec3 } from '../../../base/geometry/vector.js';
import type { VisualStyle } from '../../../space/shade.js';

export interface Box {
  readonly min: Vec2;
  readonly max: Vec2;
}

/** Paper sizes, margins and the origin are in millimetres, whatever `paperUnits` says, and before `rotation`. */
export interface PlotSettings {
  readonly printer: string;
  readonly paperName: string;
  readonly paperWidth: number;
  readonly paperHeight: number;
  readonly margins: { readonly left: number; readonly bottom: number; readonly right: number; readonly top: number };
  /** From the corner of the margins [46], [47]. */
  readonly origin: Vec2;
  /** [148], [149], in paper units. */
  readonly imageOrigin: Vec2;
  readonly paperUnits: 'inches' | 'millimetres' | 'pixels';
  /** Quarter turns, counter-clockwise. */
  readonly rotation: number;
  readonly area: 'display' | 'extents' | 'limits' | 'view' | 'window' | 'layout';
  /** For the area `window`, in view coordinates. */
  readonly window: Box;
  /** For the area `view`: a name from the view table. */
  readonly view: string;
  /** Paper units for each drawing unit. With `fit`, the value when the file was saved. */
  readonly scale: number;
  readonly fit: boolean;
  readonly centered: boolean;
  /** The CTB or STB file, as stored; empty if it names none. */
  readonly styleTable: string;
  readonly usesStyles: boolean;
  readonly usesLineweights: boolean;
  readonly scalesLineweights: boolean;
  /** The sheet's own entities are drawn after its viewports. */
  readonly viewportsFirst: boolean;
  readonly plotsTransparency: boolean;
}

export interface View {
  readonly name: string;
  /** In view coordinates: after target, direction and twist. */
  readonly center: Vec2;
  readonly width: number;
  readonly height: number;
  readonly target: Vec3;
  /** From the target to the eye. */
  readonly direction: Vec3;
  /** Radians. */
  readonly twist: number;
  /** Millimetres, if it is in perspective; otherwise 0. The eye is as far from the target as the direction is long. */
  readonly lensLength: number;
  readonly shade: VisualStyle;
  /** It is a view of a sheet, not of the model. */
  readonly paper: boolean;
}

export interface AnnotationScale {
  /** Such as `1:50`. */
  readonly name: string;
  /** Drawing units for each paper unit: 50. */
  readonly factor: number;
}
