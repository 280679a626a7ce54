/** The functions of GDL. Angles are in degrees. */
import { RADIANS_PER_DEGREE } from '../../../base/geometry/vector.js';
import { COSTS } from '../budget.js';
import { widthOf } from '../lettering.js';
import { type Builtin, COMMON_FUNCTIONS, numeric, randomFor, roundHalfAway, within } from '../operators.js';
import { asNumber, asString, Fault, tableOf, textOf, type Value } from '../values.js';
import type { Expression } from '../variables.js';
import { fixed, formatted, split } from './format.js';
import type { GdlFrame, GdlParser } from './frame.js';
import { answer, shortAnswer } from './requests.js';
import { spanOf } from './text.js';

/** Right angles give exact results, which scripts compare and round. */
const ofAngle = (compute: (radians: number) => number): Builtin =>
  numeric((angle) =>
    angle % 90 === 0 ? Math.round(compute(angle * RADIANS_PER_DEGREE)) + 0 : compute(angle * RADIANS_PER_DEGREE),
  );
const toAngle = (compute: (x: number) => number): Builtin =>
  numeric((x) => compute(within(x, -1, 1)) / RADIANS_PER_DEGREE);

/** One value stands for itself, and several for a list. */
function fromBuffer(takes: boolean): Builtin<GdlFrame> {
  return ([wanted], frame) => {
    const count = Math.round(asNumber(wanted));
    const left = frame.buffer.length - frame.taken;
    if (count < 0 || count > left) throw new Fault(`the parameter buffer holds ${left} values, not ${count}`);
    frame.machine.budget.spend(count);
    const values = frame.buffer.slice(frame.taken, frame.taken + count);
    if (takes) frame.taken += count;
    if (takes && count === left) [frame.buffer, frame.taken] = [[], 0];
    return count === 1 ? values[0] : values;
  };
}

/** An element of an array that was never set is 0. */
const stringIn = (value: Value | undefined, { machine }: GdlFrame): string =>
  machine.budget.text(value === 0 ? '' : asString(value));

const str: Builtin = ([first, second, decimals], { machine }) => {
  machine.budget.spend(COSTS.shape);
  if (typeof first === 'string') return formatted(machine.budget.text(first), asNumber(second));
  return fixed(asNumber(first), asNumber(second), asNumber(decimals));
};

export const FUNCTIONS = tableOf<Builtin<GdlFrame>>({
  ...COMMON_FUNCTIONS,
  ceil: numeric(Math.ceil),
  int: numeric(Math.floor),
  fra: numeric((x) => x - Math.floor(x)),
  round_int: numeric(roundHalfAway),
  sgn: numeric(Math.sign),
  sin: ofAngle(Math.sin),
  cos: ofAngle(Math.cos),
  tan: ofAngle(Math.tan),
  asn: toAngle(Math.asin),
  acs: toAngle(Math.acos),
  atn: toAngle(Math.atan),
  exp: numeric(Math.exp),
  lgt: numeric(Math.log10),
  log: numeric(Math.log),
  rnd: ([most], frame) => asNumber(most) * randomFor(frame),
  bittest: numeric((bits, place) => (bits >> place) & 1),
  bitset: ([bits, place, on = 1]) =>
    asNumber(on) ? asNumber(bits) | (1 << asNumber(place)) : asNumber(bits) & ~(1 << asNumber(place)),
  vardim1: ([array]) => (Array.isArray(array) ? array.length : 0),
  vardim2([array], { machine }) {
    if (!Array.isArray(array)) return 0;
    machine.budget.spend(array.length);
    return array.reduce<number>((most, row) => Math.max(most, Array.isArray(row) ? row.length : 0), 0);
  },
  vartype: ([value]) => (typeof value === 'string' ? 2 : value instanceof Map ? 4 : 1),
  get: fromBuffer(true),
  use: fromBuffer(false),
  ntr: (_, { machine, base }) => machine.pen.depth - base,
  str,
  strlen: ([text], frame) => stringIn(text, frame).length,
  strtoupper: ([text], frame) => stringIn(text, frame).toUpperCase(),
  strtolower: ([text], frame) => stringIn(text, frame).toLowerCase(),
  strstr([text, part, anyCase], frame) {
    const [whole, wanted] = [text, part].map((value) =>
      anyCase ? stringIn(value, frame).toLowerCase() : stringIn(value, frame),
    );
    frame.machine.budget.spend((whole.length * wanted.length) / 256);
    return whole.indexOf(wanted) + 1;
  },
  strsub([text, start, count], frame) {
    const from = Math.max(0, asNumber(start) - 1);
    return stringIn(text, frame).slice(from, from + Math.max(0, asNumber(count)));
  },
  stw([text], frame) {
    const span = spanOf(stringIn(text, frame), frame);
    frame.machine.budget.spend(2 * span.text.length);
    return widthOf(span);
  },
  req([question], frame) {
    frame.machine.budget.spend(COSTS.call);
    return (
      shortAnswer(stringIn(question, frame), frame) ??
      (frame.machine.deprive('unsupported-feature', `REQ "${question}"`), 0)
    );
  },
});

export const CONSTANTS = tableOf<Expression<GdlFrame>>({
  pi: () => Math.PI,
  nsp: ({ buffer, taken }) => buffer.length - taken,
});

/** A function that stores its answers in the variables after its first `count` values, and returns how many. */
function storing(count: number, compute: (inputs: Value[], frame: GdlFrame, name: string) => Value[] | undefined) {
  return (parser: GdlParser, name: string): Expression<GdlFrame> => {
    const inputs: Expression<GdlFrame>[] = [];
    do inputs.push(parser.expression());
    while (inputs.length < count && parser.accept(','));
    const output = (): ReturnType<GdlParser['reference']> | undefined => {
      const start = parser.at;
      const reference = parser.peek().kind === 'name' ? parser.reference(true) : undefined;
      if (parser.sees(',', ')')) return reference;
      parser.at = start;
      return void parser.expression();
    };
    const outputs = parser.accept(',') ? parser.separated(output) : [];
    return (frame) => {
      frame.machine.budget.spend(COSTS.shape);
      const given = inputs.map((input) => input(frame));
      for (const value of given) if (typeof value === 'string') frame.machine.budget.spend(value.length);
      const values = compute(given, frame, name);
      if (!values) frame.machine.deprive('unsupported-feature', `${name} "${textOf(given[0])}"`);
      values?.forEach((value, i) => outputs[i]?.write(frame, value));
      return Math.min(values?.length ?? 0, outputs.length);
    };
  };
}

const request = (inputs: number): ReturnType<typeof storing> =>
  storing(inputs, ([question, ...rest], frame) => answer(asString(question), rest, frame));

function onKey(removes: boolean) {
  return (parser: GdlParser): Expression<GdlFrame> => {
    const reference = parser.reference(false);
    return (frame) => Number(reference.has(frame, removes));
  };
}

/** Functions that take variables or keywords, not only values. The parser is past the opening bracket. */
const SPECIAL_FORMS = tableOf<(parser: GdlParser, name: string) => Expression<GdlFrame>>({
  request: request(2),
  'request{2} request{3} request{4}': request(3),
  'application_query libraryglobal': storing(2, () => undefined),
  split: storing(2, ([text, format], frame) => split(stringIn(text, frame), asString(format))),
  // A third variable takes the digits of extra accuracy, of which there are none here.
  'str{2}'(parser) {
    const format = parser.expression();
    parser.expect(',');
    const value = parser.expression();
    const extra = parser.accept(',') ? parser.reference(true) : undefined;
    return (frame) => (extra?.write(frame, ''), str([format(frame), value(frame)], frame));
  },
  haskey: onKey(false),
  removekey: onKey(true),
  ind(parser) {
    const kind = parser.name().key;
    parser.expect(',');
    const name = parser.expression();
    return (frame) => {
      frame.machine.budget.spend(COSTS.container);
      const { fills, lineTypes, styles } = frame.project.attributes;
      const defined =
        kind === 'fill' ? fills : kind === 'line_type' ? lineTypes : kind === 'style' ? styles : undefined;
      return defined?.indexOf(textOf(name(frame))) ?? 0;
    };
  },
});

export function specialForm(parser: GdlParser): Expression<GdlFrame> | undefined {
  const { key } = parser.peek();
  const compile = parser.peek(1).key === '(' ? SPECIAL_FORMS.get(key) : undefined;
  if (!compile) return undefined;
  parser.at += 2;
  const expression = compile(parser, key.toUpperCase());
  parser.expect(')');
  return expression;
}
