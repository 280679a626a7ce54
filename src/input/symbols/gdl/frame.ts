/** One call of a GDL script, and what all calls share. */
import type { HatchLines } from '../../sketch/data.js';
import type { Line, Span } from '../lettering.js';
import { Frame, type Machine } from '../machine.js';
import type { Parser } from '../parser.js';
import { asNumber, type Value } from '../values.js';
import { type Attributes, DEFAULT_STYLE } from './attributes.js';
import { HOST_GLOBAL } from './globals.js';

export type GdlParser = Parser<GdlFrame>;
/** A statement that takes a list of values. */
export type Command = (values: Value[], frame: GdlFrame) => void;

/** Lines of a pattern, or the share of the area that the fill's pen inks. */
export type Fill = readonly HatchLines[] | number;

export interface Style extends Omit<Span, 'text' | 'color'> {
  /** 1 to 9, row by row from the top left. */
  readonly anchor: number;
}

export interface Paragraph extends Omit<Line, 'spans'> {
  readonly spans: Span[];
}

export interface TextBlock {
  readonly lines: readonly Line[];
  readonly anchor: number;
  readonly angle: number;
  readonly width: number | undefined;
  /** Whether its sizes are millimetres on paper, and not metres in the model. */
  readonly onPaper: boolean;
}

/** What a CALL hands to a macro. */
export interface Arguments {
  /** The caller's parameters too, where the macro has them. */
  readonly all: boolean;
  /** By name or by place. Undefined is the default. */
  readonly values: readonly (readonly [key: string | number, value: Value | undefined])[];
}

export interface Project {
  readonly name: string;
  readonly attributes: Attributes;
  /** Undefined if there is no such macro. */
  call(name: string, given: Arguments, caller: GdlFrame): Promise<Value[] | undefined>;
}

/** A macro starts with its caller's, and changes only its own. */
interface Settings {
  pen: number;
  lineType: readonly number[] | undefined;
  fill: Fill;
  style: Style;
  drawIndex: number | undefined;
}

export class GdlFrame extends Frame {
  readonly settings: Settings;
  /** The parameter buffer, of which the first `taken` values have been read. */
  buffer: Value[] = [];
  taken = 0;
  /** Where each subroutine that is under way goes back to. */
  readonly returns: number[] = [];
  /** Transforms below this are its callers'. */
  readonly base: number;
  paragraph: Paragraph | undefined;

  constructor(
    machine: Machine,
    readonly project: Project,
    /** Its name, its parameters' names in lower case, and its labels. */
    readonly part: {
      readonly name: string;
      readonly keys: readonly string[];
      readonly labels: ReadonlyMap<Value, number>;
    },
    from: GdlFrame | Map<string, Value>,
  ) {
    const caller = from instanceof Map ? undefined : from;
    super(machine, from instanceof Map ? from : from.globals, caller ? caller.depth + 1 : 0);
    const style = DEFAULT_STYLE;
    this.settings = { ...(caller?.settings ?? { pen: 1, lineType: undefined, fill: 0, style, drawIndex: undefined }) };
    this.base = machine.pen.depth;
  }

  /** Metres in the model for a millimetre on paper. */
  get paperScale(): number {
    return asNumber(this.get('glob_scale')) / 1000;
  }

  override get(name: string): Value | undefined {
    const value = super.get(name);
    if (value === undefined && HOST_GLOBAL.test(name)) this.machine.deprived = true;
    return value;
  }
}
