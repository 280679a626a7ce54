/** The words, operators and statements of HouseModeller's symbol language. */
import { COSTS } from '../budget.js';
import {
  add,
  and,
  arithmetic,
  divide,
  divisor,
  equal,
  multiply,
  negate,
  not,
  type Operator,
  or,
  ORDERINGS,
  subtract,
} from '../operators.js';
import type { Grammar } from '../parser.js';
import { DECIMAL } from '../scanner.js';
import { asNumber, asString, shortened, tableOf, textOf, type Value } from '../values.js';
import type { Expression } from '../variables.js';
import { COMMANDS } from './drawing.js';
import { figure, point } from './figures.js';
import type { SymFrame, SymParser } from './frame.js';
import { CONSTANTS, FUNCTIONS, setOf, SPECIAL_FORMS } from './functions.js';

/** They leave no trace on a plan. Shields hide things only in 3D. */
const IGNORED = /^(mpoint|pen|epen|txmarg|imagesize|imageup|bs[ar][23]|co|es)$/;
const CLOSERS = /^(elsif|else|while|end(if|do|polygon|bezier|draw))$/;

/** Emits the call, and returns what reads its result: a call may read a file, so it cannot run within an expression. */
function call(parser: SymParser): Expression<SymFrame> {
  const words: string[] = [];
  let name: Expression<SymFrame> = () => words.join(' ');
  if (!parser.accept(':')) {
    do words.push(parser.name().text);
    while (parser.peek().kind === 'name' && !parser.sees('and', 'or', 'mod', 'in'));
  } else if (parser.peek(1).key === '(' && !parser.written.has(parser.peek().key)) name = parser.expression();
  else {
    const variable = parser.reference(false);
    name = (frame) => variable.read(frame);
  }
  const inherits = parser.sees('(') && parser.peek(1).key === '...';
  if (inherits) parser.at += 3;
  const values = !inherits && parser.accept('(') ? parser.list(')') : (): Value[] => [];
  const slot = ` call ${parser.instructions.length}`;
  parser.emit(async (frame) => {
    const { machine } = frame;
    const { position } = machine;
    machine.budget.spend(COSTS.call);
    const symbol = machine.budget.text(asString(name(frame)));
    const result = await frame.plan.call(symbol, values(frame), frame);
    machine.position = position;
    if (result === undefined) machine.deprive('missing-macro', symbol);
    frame.variables.set(slot, result ?? 0);
  });
  return (frame) => frame.variables.get(slot) ?? 0;
}

function operand(parser: SymParser): Expression<SymFrame> | undefined {
  if (parser.accept('call')) return call(parser);
  if (parser.accept('[')) return parser.list(']');
  if (parser.accept('{')) {
    const entry = (): Expression<SymFrame>[] => {
      const { key } = parser.peek();
      const name =
        parser.peek().kind === 'name' && parser.peek(1).key === ':' ? (parser.take(), () => key) : parser.expression();
      return (parser.expect(':'), [name, parser.expression()]);
    };
    const entries = parser.sees('}') ? [] : parser.separated(entry);
    parser.expect('}');
    return (frame) =>
      new Map(
        entries.map(([name, value]) => [frame.machine.budget.text(textOf(name(frame))).toLowerCase(), value(frame)]),
      );
  }
  const special = parser.peek(1).key === '(' ? SPECIAL_FORMS.get(parser.peek().key) : undefined;
  if (!special) return undefined;
  parser.at += 2;
  const expression = special(parser);
  return (parser.expect(')'), expression);
}

/** A new variable of `cset` is seen by the symbols that this one calls. */
function assignment(parser: SymParser, keyword: string): void {
  const target = parser.reference(true);
  parser.expect('=');
  const expression = parser.expression();
  parser.emit((frame) => {
    const value = expression(frame);
    if (keyword === 'cset' && frame.get(target.name) === undefined) frame.globals.set(target.name, 0);
    target.write(frame, value);
  });
}

const KEYWORDS = tableOf<(parser: SymParser, keyword: string) => void>({
  'set cset': assignment,
  'polygon bezier draw': figure,
  pt: point,
  call,
  return(parser) {
    const results = parser.list();
    parser.emit((frame) => frame.end(results(frame)));
  },
  if(parser) {
    const done = { at: 0 };
    let closer: string;
    do {
      const skip = parser.jumpUnless(parser.expression());
      closer = parser.block(['elsif', 'else', 'endif']);
      parser.jump(done);
      parser.land(skip);
    } while (closer === 'elsif');
    if (closer === 'else') parser.block(['endif']);
    parser.land(done);
  },
  do(parser) {
    const [start, done] = [parser.land(), { at: 0 }];
    while (parser.block(['while', 'enddo']) === 'while') parser.jumpUnless(parser.expression(), done);
    parser.jump(start);
    parser.land(done);
  },
});

export function statement(parser: SymParser): void {
  const { kind, key, text } = parser.peek();
  const command = COMMANDS.get(key);
  if (CLOSERS.test(key) || (kind !== 'name' && !command)) parser.fail('an instruction');
  parser.take();
  if (KEYWORDS.has(key)) return KEYWORDS.get(key)!(parser, key);
  if (command) {
    const values = parser.list();
    return parser.emit((frame) => command(values(frame), frame, key));
  }
  while (!parser.ends()) parser.take();
  if (!IGNORED.test(key)) parser.emit(({ machine }) => machine.warn('unsupported-entity', shortened(text)));
}

/** For two sets, and otherwise as usual. */
const ofSets =
  (usual: Operator, combine: (left: Value[], right: Set<Value>) => Value[] | number): Operator =>
  (left, right, frame) => {
    if (!Array.isArray(left) || !Array.isArray(right)) return usual(left, right, frame);
    const result = combine(setOf(left, frame), new Set(setOf(right, frame)));
    return typeof result === 'number' ? result : setOf(result, frame);
  };

const same = ofSets(equal, (left, right) =>
  Number(left.length === right.size && left.every((member) => right.has(member))),
);
const within: Operator = (member, set, { machine }) => Number(machine.budget.flatten([set]).includes(member));
const ESCAPES = tableOf({ n: '\n', t: '\t' });
const [COMPARING, SIGNED] = [2, 5];

/** Without the statement, to which a symbol's declarations add. */
export const EXPRESSIONS: Omit<Grammar<SymFrame>, 'statement'> = {
  skip: /[^\S\n]+|%[^\n]*/,
  number: DECIMAL,
  string: /"[^"\n]*(?:""[^"\n]*){0,999}"|'[^'\n]*(?:''[^'\n]*){0,999}'/,
  name: /[\p{L}_][\p{L}\d_]*/u,
  sign: /[<>]=|<>|><|\.\.\./,
  unquote: (text) =>
    text
      .slice(1, -1)
      .replaceAll(text[0] + text[0], text[0])
      .replace(/\\([nt])/g, (_, letter: string) => ESCAPES.get(letter)!),
  separators: ['\n', ';'],
  binary: [
    tableOf({ or }),
    tableOf({ and }),
    tableOf<Operator>({
      '=': same,
      '<> >< ≠': (left, right, frame) => not(same(left, right, frame)),
      in: within,
      ...ORDERINGS,
    }),
    tableOf({
      '+': ofSets(add, (left, right) => [...left, ...right]),
      '-': ofSets(subtract, (left, right) => left.filter((member) => !right.has(member))),
    }),
    tableOf({ '*': multiply, '/': divide, mod: arithmetic('mod', (x, y) => x % divisor(y)) }),
  ],
  prefix: tableOf({ not: [COMPARING, not], '-': [SIGNED, negate], '+': [SIGNED, asNumber] }),
  functions: FUNCTIONS,
  constants: CONSTANTS,
  firstIndex: 0,
  operand,
};
