/** Text to be laid out. Strings are Unicode and still hold their formatting codes. Angles are in radians. */
import type { Vec3 } from '../../base/geometry/vector.js';
import type { Color } from '../../scene/aci.js';

export interface TextLine {
  readonly text: string;
  /** A name from the text style table. */
  readonly style: string;
  /** OCS [10]. */
  readonly position: Vec3;
  /** OCS [11]; undefined if the file gives none. */
  readonly alignmentPoint: Vec3 | undefined;
  /** Of a capital. */
  readonly height: number;
  readonly rotation: number;
  readonly widthFactor: number;
  readonly oblique: number;
  readonly backward: boolean;
  readonly upsideDown: boolean;
  /** 0 left, 1 centre, 2 right, 3 aligned, 4 middle, 5 fit. */
  readonly horizontalAlignment: number;
  /** 0 baseline, 1 bottom, 2 middle, 3 top. */
  readonly verticalAlignment: number;
  readonly normal: Vec3;
  readonly thickness?: number;
}

export interface MTextBody {
  readonly text: string;
  readonly style: string;
  readonly position: Vec3;
  /** The text's x axis. The reader derives it from the rotation if the file gives only that. */
  readonly direction: Vec3;
  readonly normal: Vec3;
  readonly height: number;
  /** To wrap at; 0 for none. */
  readonly width: number;
  /** 1 to 9, from top left, row by row. */
  readonly attachment: number;
  /** 1 left to right, 3 top to bottom, 5 as the style says. */
  readonly flow: number;
  readonly lineSpacing: number;
  readonly exactLineSpacing: boolean;
  /** The size that the writing program measured [42], [43]; 0 if it stored none. */
  readonly storedWidth: number;
  readonly storedHeight: number;
  readonly background: MTextBackground | undefined;
  readonly columns: MTextColumns | undefined;
}

export interface MTextBackground {
  /** Undefined if there is only a frame. */
  readonly fill: Color | 'paper' | undefined;
  readonly frame: boolean;
  /** The box reaches (scale - 1) text heights beyond the text. */
  readonly scale: number;
}

export interface MTextColumns {
  /** Each later column is an entity of its own, as before R2018. Otherwise this entity holds all the text. */
  readonly linked: boolean;
  readonly dynamic: boolean;
  readonly autoHeight: boolean;
  readonly reversed: boolean;
  readonly count: number;
  readonly width: number;
  readonly gutter: number;
  /** Of every column, unless `heights` gives each its own. */
  readonly height: number;
  readonly heights: readonly number[];
}

/** The text of a TextLine that shows these very characters. */
export function withoutCodes(plain: string): string {
  return plain.replace(/%{2,}/g, (signs) => '%%%'.repeat(signs.length)).replaceAll('^', '^ ');
}
