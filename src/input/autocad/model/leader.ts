/** Leaders and tolerance frames. Points are WCS, angles radians. */
import type { Vec3 } from '../../../base/geometry/vector.js';
import type { Color } from '../../../scene/aci.js';
import type { MTextBody } from '../../../text/layout/body.js';
import type { DimensionStyle } from './dimension.js';
import type { EntityBase, Handle } from './traits.js';

/** Its annotation is an entity of its own. */
export interface Leader extends EntityBase {
  readonly type: 'LEADER';
  /** With the entity's overrides applied. */
  readonly style: DimensionStyle;
  /** x, y, z for each vertex, from the arrow's tip. If it has a hook, that is the last segment. */
  readonly points: ArrayLike<number>;
  readonly arrow: boolean;
  readonly spline: boolean;
  readonly annotation: 'text' | 'tolerance' | 'block' | 'none';
  /** The size of the annotation; 0 if the file does not say. */
  readonly textWidth: number;
  readonly textHeight: number;
  /** The annotation's x axis. */
  readonly direction: Vec3;
  /** As stored in [74]. */
  readonly hookAlongDirection: boolean;
  readonly normal: Vec3;
}

/** A feature control frame. */
export interface Tolerance extends EntityBase {
  readonly type: 'TOLERANCE';
  /** With the entity's overrides applied. */
  readonly style: DimensionStyle;
  /** `%%v` divides cells, `^J` rows; symbols are letters of the font GDT. */
  readonly text: string;
  readonly position: Vec3;
  readonly direction: Vec3;
  readonly normal: Vec3;
}

/** Style, entity and line overrides are resolved, and all sizes are in drawing units. */
export interface MultiLeader extends EntityBase {
  readonly type: 'MULTILEADER';
  readonly landings: readonly Landing[];
  readonly text: LeaderText | undefined;
  readonly block: LeaderBlock | undefined;
  /** Between a landing and the text, and between the text and its frame. */
  readonly gap: number;
  readonly normal: Vec3;
  readonly proxyGraphics: () => Uint8Array | undefined;
}

/** Where leader lines meet, on one side of the content. */
export interface Landing {
  /** The last vertex of each of its lines. */
  readonly point: Vec3;
  /** From `point` towards the content. */
  readonly direction: Vec3;
  /** The length of the dogleg; 0 if it has none. */
  readonly length: number;
  /** It meets the content from above or below. */
  readonly vertical: boolean;
  /** Gaps in the dogleg, each from one point to another. */
  readonly breaks: readonly (readonly [Vec3, Vec3])[];
  readonly lines: readonly LeaderLine[];
}

export interface LeaderLine {
  readonly kind: 'invisible' | 'straight' | 'spline';
  /** x, y, z for each vertex, from the arrow's tip, without the landing's point. */
  readonly points: ArrayLike<number>;
  readonly breaks: readonly (readonly [Vec3, Vec3])[];
  /** ByBlock stands for the entity's own, here and in the content. */
  readonly color: Color;
  readonly linetype: string;
  readonly lineweight: number;
  /** A block name; empty for the closed, filled arrow. */
  readonly arrowBlock: string;
  readonly arrowSize: number;
}

export interface LeaderText {
  readonly body: MTextBody;
  readonly color: Color;
  readonly frame: boolean;
  /**
   * How a landing meets the text on each side. 0 to 4: top, middle of the top line, middle, middle of the bottom
   * line, bottom. 5 and 6 underline the bottom line, 7 the top line, 8 all. 9 is the centre; 10 adds a line there.
   */
  readonly attachment: { readonly left: number; readonly right: number; readonly top: number; readonly bottom: number };
}

export interface LeaderBlock {
  readonly name: string;
  readonly position: Vec3;
  readonly scale: Vec3;
  readonly rotation: number;
  readonly normal: Vec3;
  readonly color: Color;
  /** The text for each of the block's ATTDEFs, by its handle. */
  readonly attributes: ReadonlyMap<Handle, string>;
}
