/** The functions of HouseModeller's expressions. In symbols, angles are in radians. */
import { checkElements, checkLength, COSTS } from '../budget.js';
import { type Builtin, COMMON_FUNCTIONS, equal, numeric, randomFor, roundHalfAway, within } from '../operators.js';
import { hexColor } from '../pen.js';
import {
  asNumber,
  asString,
  clamp,
  Fault,
  isTrue,
  numbersOf,
  shortened,
  tableOf,
  textOf,
  type Value,
} from '../values.js';
import type { Expression, Reference } from '../variables.js';
import type { SymFrame, SymParser } from './frame.js';

type Operand = Expression<SymFrame>;

const FORMAT = /([efxr]?)(\d+)(?:\.(\d+))?|[lzu ]/gy;

/** Such as `5`, `uz6`, `F8.2` or `X1`. */
function nout(format: string, value: number): string {
  const letters = format.toLowerCase();
  const items = [...letters.matchAll(FORMAT)];
  if (items.map(([item]) => item).join('') !== letters) throw new Fault(`"${shortened(format)}" is no format for nout`);
  const number = letters.includes('u') ? Math.abs(value) : value;
  let [text, width] = [String(roundHalfAway(number)), 0];
  for (const [, kind, digits, decimals = 0] of items) {
    if (kind === 'r')
      text = roundHalfAway(number)
        .toString(clamp(+digits, 2, 36))
        .toUpperCase();
    else if (kind === 'x') text = String(Number(number.toFixed(Math.min(+digits, 20))));
    else if (digits) width = +digits;
    if (kind === 'f') text = number.toFixed(Math.min(+decimals, 20));
    if (kind === 'e') text = number.toExponential(Math.min(+decimals, 20)).toUpperCase();
  }
  checkLength(width);
  if (letters.includes('l')) return text.padEnd(width);
  const sign = text.startsWith('-') ? '-' : '';
  return letters.includes('z')
    ? sign + text.slice(sign.length).padStart(width - sign.length, '0')
    : text.padStart(width);
}

export const FUNCTIONS = tableOf<Builtin<SymFrame>>({
  ...COMMON_FUNCTIONS,
  int: numeric(Math.trunc),
  nint: numeric(roundHalfAway),
  roundup: numeric((x) => Math.sign(x) * Math.ceil(Math.abs(x))),
  kr: numeric((x) => roundHalfAway(100 * x) / 100),
  sign: numeric((sign, size) => (sign < 0 ? -Math.abs(size) : Math.abs(size))),
  sin: numeric(Math.sin),
  cos: numeric(Math.cos),
  tan: numeric(Math.tan),
  asin: numeric((x) => Math.asin(within(x, -1, 1))),
  acos: numeric((x) => Math.acos(within(x, -1, 1))),
  atan: numeric(Math.atan),
  atan2: numeric(Math.atan2),
  rgb(values, { machine }) {
    machine.budget.spend(COSTS.shape);
    return hexColor(numbersOf(values, 'rgb', 3).map((part) => part / 257));
  },
  length: ([value]) => (Array.isArray(value) ? value : asString(value)).length,
  trim: ([text], { machine }) => machine.budget.text(asString(text)).trim(),
  substr: ([text, start, length]) =>
    asString(text)
      .slice(Math.max(0, asNumber(start)))
      .slice(0, Math.max(0, asNumber(length))),
  nout([format, value], { machine }) {
    machine.budget.spend(COSTS.call + COSTS.letter * asString(format).length);
    return nout(asString(format), asNumber(value));
  },
  joinarray([array, separator], { machine: { budget } }) {
    const parts = budget.flatten([array]).map(textOf);
    budget.spend(parts.reduce((sum, part) => sum + COSTS.point + part.length + asString(separator).length, 0));
    return parts.join(asString(separator));
  },
});

export const CONSTANTS = tableOf<Operand>({
  'pi π': () => Math.PI,
  'true measpen': () => 1,
  'false hhtemplate': () => 0,
  rnd: randomFor,
});

/** Pairs in brackets, of which only the chosen one's second value is evaluated. With none chosen, it is 0. */
function choice(parser: SymParser, chooses: (test: Value, frame: SymFrame) => boolean): Operand {
  const pairs = parser.separated(() => {
    parser.expect('(');
    const test = parser.expression();
    parser.expect(',');
    const value = parser.expression();
    return (parser.expect(')'), { test, value });
  });
  return (frame) => pairs.find(({ test }) => chooses(test(frame), frame))?.value(frame) ?? 0;
}

/** The parser is past the opening bracket. */
export const SPECIAL_FORMS = tableOf<(parser: SymParser) => Operand>({
  if: (parser) => choice(parser, isTrue),
  select(parser) {
    const subject = parser.expression();
    parser.expect(',');
    let wanted: Value = 0;
    const chosen = choice(parser, (test, frame) => equal(wanted, test, frame) === 1);
    return (frame) => ((wanted = subject(frame)), chosen(frame));
  },
  case(parser) {
    const [index, ...values] = parser.separated(() => parser.expression());
    return (frame) => values[Math.trunc(asNumber(index(frame)))]?.(frame) ?? 0;
  },
  /** A set is an array of its members, in order. */
  set(parser) {
    const range = (): Operand[] => [parser.expression(), ...(parser.accept(':') ? [parser.expression()] : [])];
    const ranges = parser.sees(')') ? [] : parser.separated(range);
    return (frame) => {
      const members: number[] = [];
      for (const ends of ranges) {
        const [first, last = first] = ends.map((end) => Math.trunc(asNumber(end(frame))));
        checkElements(members.length + last - first, 'the set');
        for (let i = 0; i <= last - first; i++) members.push(first + i);
      }
      return setOf(members, frame);
    };
  },
  /** The manual has the array both second and third, so it is whichever of them holds no text. */
  splitstring(parser) {
    const text = parser.expression();
    const [second, third] = [0, 1].map((): { value: Operand; reference?: Reference<SymFrame> } => {
      parser.expect(',');
      if (parser.peek().kind !== 'name' || ![',', ')'].includes(parser.peek(1).key))
        return { value: parser.expression() };
      const reference = parser.reference(true);
      return { value: (frame) => reference.read(frame), reference };
    });
    return (frame) => {
      const [separator, array] = typeof second.value(frame) === 'string' ? [second, third] : [third, second];
      const parts = frame.machine.budget.text(asString(text(frame))).split(asString(separator.value(frame)));
      if (!array.reference) throw new Fault('splitString needs a variable for its array');
      array.reference.write(frame, parts);
      return parts.length;
    };
  },
});

export function setOf(members: readonly Value[], { machine }: { machine: SymFrame['machine'] }): Value[] {
  machine.budget.spend(COSTS.container * (members.length + 1));
  return [...new Set(members.map(asNumber))].sort((a, b) => a - b);
}
