/** The words and operators of GDL. */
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
  or,
  ORDERINGS,
  subtract,
  unequal,
} from '../operators.js';
import type { Grammar } from '../parser.js';
import { DECIMAL } from '../scanner.js';
import { asNumber, isTrue, tableOf } from '../values.js';
import { INCH } from './format.js';
import type { GdlFrame } from './frame.js';
import { CONSTANTS, FUNCTIONS, specialForm } from './functions.js';
import { statement } from './statements.js';

const PLAIN = String.raw`(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})`;
const INCHES = String.raw`(?:(?:\d{1,9} )?\d{1,9}/\d{1,9}|${PLAIN})"`;
/** Such as 2', 3 1/2" or 2'-3 1/2". */
const IMPERIAL = `${PLAIN}'(?:-?${INCHES})?|${INCHES}`;

function numberOf(text: string): number {
  if (!/['"]$/.test(text)) return Number(text);
  const [feet, inches] = text.includes("'") ? text.split(/'-?/) : ['0', text];
  const parts = inches
    .replace('"', '')
    .split(' ')
    .map((part) => part.split('/').map(Number));
  return INCH * parts.reduce((sum, [numerator, denominator = 1]) => sum + numerator / denominator, 12 * Number(feet));
}

const QUOTES = ['""', "''", '``', '´´', '“”', '””', '‘’', '’’'];
/** A backslash at the end of a line continues a string too. */
const quoted = ([open, close]: string): string =>
  `${open}[^${open}${close}\\n]*(?:(?<=\\\\)\\n[^${open}${close}\\n]*){0,999}[${open}${close}]`;
const ESCAPES = tableOf({ n: '\n', t: ' ', '\\': '\\', '\n': '' });

const POWER = 6;

export const GDL: Grammar<GdlFrame> = {
  skip: /[^\S\n]+|![^\n]*|\\[^\S\n]*(?:![^\n]*)?\n/,
  number: new RegExp(`${IMPERIAL}|${DECIMAL.source}`),
  string: new RegExp(QUOTES.map(quoted).join('|')),
  name: /[\p{L}_~][\p{L}\d_~]*(?:\{\d\})?/u,
  sign: /\*\*|<[=>]|>=/,
  unquote: (text) => text.slice(1, -1).replace(/\\([nt\\\n])/g, (_, letter: string) => ESCAPES.get(letter)!),
  numberOf,
  separators: ['\n', ':'],
  binary: [
    tableOf({ 'exor @': (left, right) => Number(isTrue(left) !== isTrue(right)) }),
    tableOf({ 'or |': or }),
    tableOf({ 'and &': and }),
    tableOf({ '=': equal, '<> #': unequal, ...ORDERINGS }),
    tableOf({ '+': add, '-': subtract }),
    tableOf({ '*': multiply, '/': divide, 'mod %': arithmetic('MOD', (x, y) => x - y * Math.floor(x / divisor(y))) }),
    tableOf({ '^ **': arithmetic('the power', Math.pow) }),
  ],
  prefix: tableOf({ '-': [POWER, negate], '+': [POWER, asNumber], not: [POWER + 1, not] }),
  functions: FUNCTIONS,
  constants: CONSTANTS,
  spreading: ['get', 'use'],
  firstIndex: 1,
  operand: specialForm,
  statement,
};
