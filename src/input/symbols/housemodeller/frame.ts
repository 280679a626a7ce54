/** One call of a HouseModeller symbol. */
import type { Path } from '../../sketch/path.js';
import type { Box } from '../lettering.js';
import { Frame } from '../machine.js';
import type { Parser } from '../parser.js';
import type { Point } from '../pen.js';
import type { Value } from '../values.js';

export type SymParser = Parser<SymFrame>;

/** What a symbol's layer would decide. `push` saves it with the transform. */
export interface Appearance {
  readonly lineColor?: string;
  readonly lineWidth?: number;
  readonly dash?: readonly number[];
  readonly fillColor?: string;
  /** 0 is none, 1 plain and 2 blended. */
  readonly fillType: number;
  readonly fillAlpha: number;
  readonly family: string;
  /** The font's size, in metres of the house. */
  readonly textSize: number;
  readonly textAngle: number;
  readonly lineAlign: number;
  readonly box: Pick<Box, 'across' | 'down'>;
  readonly textFill: boolean;
}

/** All calls of one picture share it. */
export interface Plan {
  /** In the symbol's coordinates, since transforms do not move the pen. */
  position: Point;
  /** The lines that end at the pen. Dashes are fitted to them as a whole. */
  trail: Path | undefined;
  appearance: Appearance;
  /** Metres of the house for a metre on paper. */
  readonly scale: number;
  /** Undefined if there is no such symbol. */
  call(name: string, values: Value[], caller: SymFrame): Promise<Value | undefined>;
}

/** A point of a polygon or a curve, in the coordinates in force. */
export interface Node {
  readonly point: Point;
  readonly direction?: Point;
  readonly hidden?: boolean;
}

export class SymFrame extends Frame {
  readonly saved: { readonly depth: number; readonly appearance: Appearance }[] = [];
  /** Of the polygon or curve that is under way. */
  nodes: Node[] | undefined;

  constructor(
    readonly plan: Plan,
    /** The group in which a name without one is looked for. */
    readonly group: string,
    ...frame: ConstructorParameters<typeof Frame>
  ) {
    super(...frame);
  }
}
