/** Reads a rule as callers write it: an object, or text such as `Layer.WALLS: color=red weight=0.5`. */
import { invalid } from '../../base/invalid.js';
import { didYouMean } from '../../base/nearest.js';
import type { Effect, Rule } from '../../rules/rule.js';
import { parseColor, parseSelector } from '../../rules/selector.js';
import { type Definition, fromText, numberFrom, oneOf, SWITCH, toNumbers } from '../readers.js';
import { readOption } from '../settings.js';

const COLOR = 'a name such as red, an index from 1 to 255, or #rrggbb';
const MAX_DASHES = 32;

function readDashes(value: unknown): number[] | undefined {
  const lengths = toNumbers(value, ',', (length) => length >= 0 && length <= 1000);
  const usable = lengths && lengths.length % 2 === 0 && lengths.length <= MAX_DASHES;
  return usable ? (lengths.some((gap, i) => i % 2 && gap) ? lengths.map((n, i) => (i % 2 ? -n : n)) : []) : undefined;
}

export const ACTIONS = {
  hide: SWITCH,
  show: SWITCH,
  color: { expects: COLOR, read: (value) => parseColor(String(value)) },
  weight: numberFrom(0, 100),
  weightScale: numberFrom(0, 100),
  minWeight: numberFrom(0, 100),
  cap: oneOf(['round', 'butt', 'square']),
  linetype: fromText("a linetype's name", String),
  dashes: { expects: 'millimetres of dash and gap in turn, such as 4,2', read: readDashes },
  fill: { expects: `none, ${COLOR}`, read: (value) => (value === 'none' ? value : parseColor(String(value))) },
} satisfies Record<string, Definition<unknown>>;

/** Text may hold several rules, with semicolons between them. */
export function readRules(given: unknown): Rule[] {
  if (typeof given !== 'string') return [readRule(given as Record<string, unknown>)];
  const texts = given.split(';').filter((text) => text.trim());
  return texts.map((text) => readRule(fieldsOf(text)));
}

function fieldsOf(text: string): Record<string, unknown> {
  const colon = text.lastIndexOf(':');
  if (colon < 0) throw invalid(`the rule "${text.trim()}" needs a colon, as in "Layer.NOTES: hide"`);
  const words = text.slice(colon + 1).split(/\s/);
  const actions = words.filter(Boolean).map((word) => {
    const [name, ...value] = word.split('=');
    return [name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()), value.length ? value.join('=') : true];
  });
  return { ...Object.fromEntries(actions), select: text.slice(0, colon) };
}

function readRule({ select = '*', ...actions }: Record<string, unknown>): Rule {
  if (typeof select !== 'string') throw invalid("a rule's select must be text such as Layer.WALLS");
  const selector = parseSelector(select);
  const where = `the rule for "${select.trim()}"`;
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(actions)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(ACTIONS, name))
      throw invalid(`${where} has no action "${name}"${didYouMean(name, Object.keys(ACTIONS))}`);
    values[name] = readOption<unknown>(`in ${where}, ${name}`, ACTIONS[name as keyof typeof ACTIONS], value);
  }
  if (Object.keys(values).length === 0) throw invalid(`${where} does nothing`);
  if (values.hide && values.show) throw invalid(`${where} both hides and shows`);
  if (values.linetype && values.dashes) throw invalid(`${where} has both a linetype and dashes`);
  const { hide, show, ...effect } = values;
  return { selector, effect: { ...effect, ...((hide || show) === true && { hide: hide === true }) } as Effect };
}
