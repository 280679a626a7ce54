/**
 * Text entities. Strings are Unicode, with `\U+` and `\M+` expanded. Formatting codes (`%%`, carets, MTEXT's
 * backslash codes) are still in them. Angles are in radians.
 */
import type { Vec3 } from '../../../base/geometry/vector.js';
import type { MTextBody, TextLine } from '../../../text/layout/body.js';
import type { EntityBase } from './traits.js';

export interface Text extends EntityBase, TextLine {
  readonly type: 'TEXT';
}

export interface Attribute extends EntityBase, TextLine {
  readonly type: 'ATTRIB' | 'ATTDEF';
  readonly tag: string;
  readonly hidden: boolean;
  readonly constant: boolean;
  /** A multi-line attribute is drawn from this instead. */
  readonly mtext: MTextBody | undefined;
}

export interface MText extends EntityBase, MTextBody {
  readonly type: 'MTEXT';
}

/** DXF gives a shape by name, DWG by number and file. */
export interface Shape extends EntityBase {
  readonly type: 'SHAPE';
  /** Empty if unknown. */
  readonly name: string;
  /** 0 if unknown. */
  readonly number: number;
  /** The shape file; empty if it may be any of the drawing's. */
  readonly file: string;
  /** OCS. */
  readonly position: Vec3;
  readonly size: number;
  readonly rotation: number;
  readonly widthFactor: number;
  readonly oblique: number;
  readonly normal: Vec3;
}
