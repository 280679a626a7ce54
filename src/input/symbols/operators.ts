/** The operators and functions that the languages have in common. Each grammar gives them its own names. */
import type { Frame } from './machine.js';
import { asNumber, Fault, finite, isTrue, kindOf, type Value } from './values.js';

export type Operator = (left: Value, right: Value, frame: Frame) => Value;
export type Builtin<F extends Frame = Frame> = (values: Value[], frame: F) => Value;

export function arithmetic(name: string, compute: (left: number, right: number) => number): Operator {
  return (left, right) => finite(compute(asNumber(left), asNumber(right)), name);
}

export function divisor(value: number): number {
  if (value === 0) throw new Fault('division by zero');
  return value;
}

export const add: Operator = (left, right, { machine }) =>
  typeof left === 'string' && typeof right === 'string'
    ? machine.budget.text(left + right)
    : finite(asNumber(left) + asNumber(right), 'the sum');
export const subtract = arithmetic('the difference', (left, right) => left - right);
export const multiply = arithmetic('the product', (left, right) => left * right);
export const divide = arithmetic('the quotient', (left, right) => left / divisor(right));

/** Negative, zero or positive. A variable that was never set is 0, and that passes for empty text too. */
function compare(left: Value, right: Value, { machine }: Frame): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  if (typeof left === 'object' || typeof right === 'object') {
    throw new Fault(`cannot compare ${kindOf(left)} with ${kindOf(right)}`);
  }
  const [a, b] = [left, right].map((value) => machine.budget.text(value === 0 ? '' : String(value)));
  return a === b ? 0 : a < b ? -1 : 1;
}

const comparison =
  (test: (order: number) => boolean): Operator =>
  (left, right, frame) =>
    Number(test(compare(left, right, frame)));

export const equal = comparison((order) => order === 0);
export const unequal = comparison((order) => order !== 0);
export const ORDERINGS = {
  '<': comparison((order) => order < 0),
  '>': comparison((order) => order > 0),
  '<= ≤': comparison((order) => order <= 0),
  '>= ≥': comparison((order) => order >= 0),
};

export const and: Operator = (left, right) => Number(isTrue(left) && isTrue(right));
export const or: Operator = (left, right) => Number(isTrue(left) || isTrue(right));
export const not = (value: Value): Value => Number(!isTrue(value));
export const negate = (value: Value): Value => 0 - asNumber(value);

/** A function of as many numbers as `compute` declares. */
export function numeric(compute: (...numbers: number[]) => number): Builtin {
  return (values) => {
    if (values.length !== compute.length)
      throw new Fault(`the function takes ${compute.length}, not ${values.length} values`);
    return compute(...values.map(asNumber));
  };
}

/** Rounding must not take a value out of a function's domain. */
export function within(value: number, least: number, most: number): number {
  return value < least && value > least - 1e-9 ? least : value > most && value < most + 1e-9 ? most : value;
}

export function roundHalfAway(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

const extreme =
  (pick: (a: number, b: number) => number): Builtin =>
  (values, { machine }) => {
    const numbers = machine.budget.flatten(values).map(asNumber);
    return numbers.reduce((a, b) => pick(a, b), asNumber(numbers[0]));
  };

export const COMMON_FUNCTIONS = {
  abs: numeric(Math.abs),
  sqr: numeric((x) => Math.sqrt(within(x, 0, Infinity))),
  min: extreme(Math.min),
  max: extreme(Math.max),
};

/** From 0 to 1, and the same series for every picture. */
export function randomFor({ globals }: Frame): number {
  const seed = (asNumber(globals.get(' seed') ?? 20_240_229) * 48_271) % 0x7fffffff;
  globals.set(' seed', seed);
  return seed / 0x7fffffff;
}
