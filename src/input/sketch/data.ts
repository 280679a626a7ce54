/** A Sketch as plain data, which can be sent to a worker. */
import type { Matrix } from '../../base/geometry/matrix.js';
import type { Cap, Join } from '../../scene/scene.js';

interface Ink {
  /** `#rrggbb`. Default: black, or white on a dark background. `paper` hides what lies beneath. */
  color?: string;
  /** 0 to 1. Default: 1. */
  opacity?: number;
}

export interface FillStyle extends Ink {
  /** Default: `evenodd`. */
  rule?: 'evenodd' | 'nonzero';
}

export interface StrokeStyle extends Ink {
  /** Millimetres on paper, whatever the scale. Default: 0.25. */
  weight?: number;
  /** A linetype, in drawing units: positive is a dash, negative a gap, zero a dot. */
  dash?: readonly number[];
  /** In place of `dash`: the name of a linetype in a `.lin` file, or a stock one such as `CENTER`. */
  linetype?: string;
  /** A factor on the lengths of `linetype` or `dash`. Default: 1. */
  linetypeScale?: number;
  /** Default: `round`. */
  cap?: Cap;
  /** Default: `round`. */
  join?: Join;
}

/** A family of parallel lines, as a line of a `.pat` file gives it. */
export interface HatchLines {
  /** Degrees. */
  angle: number;
  /** From one line to the next, in drawing units. */
  spacing: number;
  /** How far each line's dashes are moved along it from the last one's. Default: 0. */
  shift?: number;
  /** One line passes through this point, and its dashes start there. Default: 0, 0. */
  origin?: readonly [x: number, y: number];
  /** As in `StrokeStyle`. */
  dash?: readonly number[];
}

/** A hatch pattern by name: one in a `.pat` file, or a stock one such as `ANSI31`. */
export interface HatchPattern {
  pattern: string;
  /** Default: 1. */
  scale?: number;
  /** Degrees. Default: 0. */
  angle?: number;
}

export interface TextStyle extends Ink {
  /** Of a capital, in drawing units. */
  height: number;
  /** Degrees, counter-clockwise. Default: 0. */
  rotation?: number;
  /** Default: `left`. */
  align?: 'left' | 'center' | 'right';
  /** Default: `baseline`. */
  verticalAlign?: 'baseline' | 'bottom' | 'middle' | 'top';
  /** A font's file name, as a drawing would give it. Default: the built-in stroke font. */
  font?: string;
  /** These two choose among the faces of a TrueType or OpenType font. */
  bold?: boolean;
  italic?: boolean;
  /** Of the strokes, in millimetres on paper. Default: 0.25. */
  weight?: number;
}

export type Mark =
  | { readonly kind: 'stroke'; readonly path: Float64Array; readonly style: StrokeStyle }
  | { readonly kind: 'fill'; readonly path: Float64Array; readonly style: FillStyle }
  | {
      readonly kind: 'hatch';
      readonly path: Float64Array;
      readonly lines: readonly (HatchLines | HatchPattern)[];
      readonly style: StrokeStyle;
    }
  | { readonly kind: 'text'; readonly text: string; readonly x: number; readonly y: number; readonly style: TextStyle }
  | { readonly kind: 'place'; readonly marks: readonly Mark[]; readonly matrix: Matrix; readonly clip: Float64Array };

export interface SketchData {
  readonly marks: readonly Mark[];
  readonly units: string;
  /** Millimetres for each unit. */
  readonly unitSize: number;
}
