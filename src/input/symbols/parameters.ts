/** A symbol's parameters, and the values that the caller gives them. */
import { WhiteprintError } from '../../base/errors.js';
import { didYouMean } from '../../base/nearest.js';
import type { ParameterValue, SymbolParameter } from '../info.js';
import type { Frame, Machine } from './machine.js';
import type { Parser } from './parser.js';
import { shortened, type Value } from './values.js';

export interface Parameter extends Omit<SymbolParameter, 'value'> {
  readonly value: Value;
  /** Names that stand for its values, in lower case. */
  readonly choices?: ReadonlyMap<string, number>;
  /** The symbol has no default for it, so `value` is only a stand-in. */
  readonly unset?: boolean;
}

export type Given = Readonly<Record<string, ParameterValue>>;

const SWITCHES = new Map([
  ...['false', 'off', 'no'].map((word) => [word, 0] as const),
  ...['true', 'on', 'yes'].map((word) => [word, 1] as const),
]);
const MAX_LISTED = 12;

const wrong = (message: string): WhiteprintError => new WhiteprintError('invalid-option', message);

export function describe({ name, type, value, description }: Parameter): SymbolParameter {
  const plain = (inner: Value): ParameterValue =>
    inner instanceof Map
      ? Object.fromEntries(Array.from(inner, ([key, element]) => [key, plain(element)]))
      : Array.isArray(inner)
        ? inner.map(plain)
        : inner;
  return { name, type, value: plain(value), description };
}

/** Of a script that declares none: the names that it reads and never sets. */
export function freeNames<F extends Frame>(parser: Parser<F>, isKnown: (key: string) => boolean): Parameter[] {
  return [...parser.read]
    .filter(([key]) => !parser.written.has(key) && !isKnown(key))
    .map(([, name]) => ({ name, type: '', value: 0, description: '', unset: true }));
}

/** The values to draw with, by lower-case name. `others` finds what else may be set, such as a global. */
export function settle(
  machine: Machine,
  parameters: readonly Parameter[],
  given: Given,
  others: (key: string) => Value | undefined = () => undefined,
): Map<string, Value> {
  const declared = new Map(parameters.map((parameter) => [parameter.name.toLowerCase(), parameter]));
  const values = new Map(Array.from(declared, ([key, { value }]) => [key, value]));
  const unset = new Set(parameters.filter((parameter) => parameter.unset));
  for (const [name, value] of Object.entries(given)) {
    const key = name.toLowerCase();
    const other = others(key);
    const parameter =
      declared.get(key) ?? (other === undefined ? undefined : { name, type: '', value: other, description: '' });
    if (!parameter) {
      const names = parameters.map((known) => known.name);
      const list = names.slice(0, MAX_LISTED).join(', ') + (names.length > MAX_LISTED ? ' and more' : '');
      throw wrong(
        `the symbol has no parameter "${shortened(name)}"${(name.length > 2 && didYouMean(name, names)) || `; it has ${list || 'none'}`}`,
      );
    }
    unset.delete(parameter);
    values.set(key, converted(parameter, value));
  }
  if (unset.size > 0) {
    const names = Array.from(unset, ({ name }) => shortened(name));
    machine.warnings.add('unset-parameter', names.slice(0, MAX_LISTED).join(', '), names.length);
  }
  return values;
}

/** Text, as a flag gives it, is read by the kind of the default. */
function converted({ name, type, value: usual, choices }: Parameter, given: ParameterValue): Value {
  const refuse = (expected: string): never => {
    throw wrong(`the parameter ${name} must be ${expected}, not ${shortened(JSON.stringify(given) ?? '')}`);
  };
  const convert = (value: unknown, like: Value | undefined, depth: number): Value => {
    if (depth > 16) return refuse('less deeply nested');
    if (typeof like === 'object' && typeof value === 'string' && depth === 0) value = parsed(value);
    if (Array.isArray(value) && (like === undefined || Array.isArray(like)))
      return value.map((element) => convert(element, like?.[0], depth + 1));
    if (value && typeof value === 'object' && !Array.isArray(value) && (like === undefined || like instanceof Map)) {
      const entries = Object.entries(value).map(([key, element]) => [key.toLowerCase(), element] as const);
      return new Map([
        ...(like ?? []),
        ...entries.map(([key, element]) => [key, convert(element, like?.get(key), depth + 1)] as const),
      ]);
    }
    if (typeof like === 'object')
      return refuse(Array.isArray(like) ? 'an array, such as [1,2]' : 'an object, such as {"x":1}');
    if (typeof value === 'object') return refuse(typeof like === 'string' ? 'text' : 'a number');
    if (typeof like === 'string' || (depth > 0 && like === undefined && typeof value === 'string'))
      return String(value);
    const word = String(value).trim().toLowerCase();
    const number = choices?.get(word) ?? SWITCHES.get(word) ?? (word ? Number(word) : NaN);
    if (Number.isFinite(number)) return /^int/i.test(type) && number % 1 !== 0 ? refuse('a whole number') : number;
    if (like === undefined && typeof value === 'string') return value;
    return refuse(choices ? `a number or one of ${[...choices.keys()].join(', ')}` : 'a number');
  };
  return convert(given, type === '' && usual === 0 ? undefined : usual, 0);
}

/** JSON, in which a list may do without its brackets. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(/^\s*[[{]/.test(text) ? text : `[${text}]`);
  } catch {
    return text;
  }
}
