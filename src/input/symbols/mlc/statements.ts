/** EDICAD's MLC: how a machining is shown, as a list of shapes with conditions. Lengths are in millimetres. */
import { IDENTITY, translation } from '../../../base/geometry/matrix.js';
import { Path } from '../../sketch/path.js';
import { COSTS } from '../budget.js';
import { Frame, type Machine } from '../machine.js';
import { add, COMMON_FUNCTIONS, divide, equal, multiply, negate, ORDERINGS, subtract, unequal } from '../operators.js';
import { freeNames, type Given, type Parameter, settle } from '../parameters.js';
import { type Grammar, Parser } from '../parser.js';
import { DECIMAL } from '../scanner.js';
import { asNumber, Fault, kindOf, numbersOf, shortened, tableOf, type Value } from '../values.js';
import { SHAPES } from './shapes.js';

class MlcFrame extends Frame {
  pen: string | undefined;
  /** Without one, shapes are hollow. */
  brush: { readonly color: string | undefined } | undefined;
}

/** Black and white follow the picture's foreground and paper. */
const COLORS = tableOf({
  black: undefined,
  white: 'paper',
  light_gray: '#c0c0c0',
  dark_gray: '#808080',
  green: '#008000',
  light_green: '#00ff00',
  brown: '#800000',
  red: '#c00000',
  light_red: '#ff0000',
  blue: '#000080',
  light_blue: '#0000ff',
  magenta: '#ff00ff',
  yellow: '#808000',
  light_yellow: '#ffff00',
  cyan: '#00ffff',
});

/** The machining's own values, and those of the nth that it expands to. All are 0 unless they are given. */
const PREDEFINED = /^(q[xyz]p|(q[xyzijk]|rad|wise)\d*|cnq)$/;

/** The shapes that end in _D take their values from the machining. */
const DEFAULTS = tableOf<(string | number)[]>({
  mark_d: ['qx', 'qy'],
  line_d: ['qxp', 'qyp', 'qx', 'qy'],
  arc_d: ['qxp', 'qyp', 'qx', 'qy', 'qi', 'qj', 'wise'],
  circle_d: ['qx', 'qy', 4],
});

const COMPARISONS = tableOf({ '=': equal, '!= <>': unequal, ...ORDERINGS });

function colorOf(value: Value): string | undefined {
  if (typeof value !== 'string' || !COLORS.has(value.toLowerCase())) throw new Fault(`${kindOf(value)} is no colour`);
  return COLORS.get(value.toLowerCase());
}

/** The operator may have a comma on either side. */
function conditional(parser: Parser<MlcFrame>): void {
  const left = parser.expression();
  parser.accept(',');
  const compare = parser.ends() ? undefined : (COMPARISONS.get(parser.peek().key) ?? parser.fail('a comparison'));
  if (compare) parser.take();
  parser.accept(',');
  const right = compare && parser.expression();
  const skip = parser.jumpUnless((frame) =>
    compare && right ? compare(left(frame), right(frame), frame) : left(frame),
  );
  if (parser.block(['else', 'endif']) === 'endif') return void parser.land(skip);
  const done = parser.jump();
  parser.land(skip);
  parser.block(['endif']);
  parser.land(done);
}

function statement(parser: Parser<MlcFrame>): void {
  if (parser.sees('else', 'endif')) parser.fail('a statement');
  const { key, text } = parser.name();
  if (key === 'if') return conditional(parser);
  if (key === 'pen' || key === 'brush') {
    const color = parser.expression();
    return parser.emit((frame) =>
      key === 'pen' ? (frame.pen = colorOf(color(frame))) : (frame.brush = { color: colorOf(color(frame)) }),
    );
  }
  const defaults = DEFAULTS.get(key);
  const shape = SHAPES.get(defaults ? key.slice(0, -2) : key.replace(/_r$/, ''));
  if (!shape) {
    while (!parser.ends()) parser.take();
    return parser.emit(({ machine }) => machine.warn('unsupported-entity', shortened(text)));
  }
  const list = parser.list();
  parser.emit((frame) => {
    const { pen, budget } = frame.machine;
    const valueOf = (name: string | number): Value => (typeof name === 'string' ? (frame.get(name) ?? 0) : name);
    const name = key.toUpperCase();
    if (defaults) numbersOf(list(frame), name, 0);
    budget.spend(COSTS.call);
    const matrix = key.endsWith('_r') ? translation(asNumber(valueOf('qx')), asNumber(valueOf('qy'))) : IDENTITY;
    const path = shape.trace(new Path(matrix), defaults?.map(valueOf) ?? list(frame), name);
    if (shape.solid && frame.brush) pen.fill(path, frame.brush);
    pen.stroke(path, { color: frame.pen, ...(key.startsWith('mark') && { weight: 0.7 }) });
  });
}

const MLC: Grammar<MlcFrame> = {
  skip: /\s+/,
  number: DECIMAL,
  string: /'[^'\n]'|"[^"\n]*"/,
  name: /[\p{L}_][\p{L}\d_]*/u,
  sign: /[<>!]=|<>/,
  unquote: (text) => text.slice(1, -1),
  separators: [';'],
  binary: [tableOf({ '+': add, '-': subtract }), tableOf({ '*': multiply, '/': divide })],
  prefix: tableOf({ '-': [2, negate], '+': [2, asNumber] }),
  functions: tableOf(COMMON_FUNCTIONS),
  constants: new Map([
    ...Array.from(COLORS.keys(), (name) => [name, () => name] as const),
    ['ccw', () => 'A'],
    ['cw', () => 'O'],
  ]),
  firstIndex: 0,
  statement,
};

export async function drawMlc(machine: Machine, name: string, source: string, given: Given): Promise<Parameter[]> {
  // EDICAD's own files hold a description in quotes.
  const quoted = source.trim().startsWith('"') && source.trim().endsWith('"');
  const last = source.lastIndexOf('"');
  const script = new Parser(machine, MLC).compile(name, quoted ? source.slice(0, last).replace('"', ' ') : source);
  const parameters = freeNames(script, (key) => PREDEFINED.test(key));
  const values = settle(machine, parameters, given, (key) => (PREDEFINED.test(key) ? 0 : undefined));
  // `cnq` turns millimetres into the program's units.
  await machine.run(script.instructions, new MlcFrame(machine, new Map([['cnq', 1], ...values]), 0));
  return parameters;
}
