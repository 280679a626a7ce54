/** The options that select entities and set their pens. src/rules/ turns them all into rules, when there are any. */
import { type Definition, fromText, LAYERS, numberFrom, SWITCH, toNumber, type Values } from './readers.js';

const MAX_RULES = 10000;

function readPenWidths(value: unknown): Record<string, number> | undefined {
  const isList = typeof value === 'string' || Array.isArray(value);
  if (!isList && typeof value !== 'object') return undefined;
  const pairs = isList
    ? String(value)
        .split(',')
        .map((pair) => pair.split('='))
    : Object.entries(value as object);
  const usable = pairs.every((pair) => pair.length === 2 && toNumber(pair[1]) >= 0 && toNumber(pair[1]) <= 100);
  return usable ? Object.fromEntries(pairs.map(([color, width]) => [color.trim(), toNumber(width)])) : undefined;
}

export const RULE_OPTIONS = {
  rules: {
    expects: `a rule or a list of up to ${MAX_RULES}, each as text or as an object`,
    read: (value) => {
      const rules: unknown[] = [value].flat();
      const usable = rules.every((rule) => typeof rule === 'string' || (typeof rule === 'object' && rule));
      return usable && rules.length <= MAX_RULES ? rules : undefined;
    },
    flag: ['RULE', "'Circle, Layer.HOLE*: color=red weight=0.5'; may repeat"],
    repeats: true,
  },
  select: {
    ...fromText('a selector such as Line, Red', String),
    flag: ['SELECTOR', "draw only this: 'Line, Arc, Red'"],
  },
  layers: { ...LAYERS, flag: ['A,B', 'draw only these layers; * ? and # are wildcards'] },
  layersOn: { ...LAYERS, flag: ['A,B', 'draw these too, even if off or frozen'] },
  layersOff: { ...LAYERS, flag: ['A,B', 'leave these out, and fit the page to the rest'] },
  noText: { ...SWITCH, flag: ['', 'leave out all text'] },
  noFills: { ...SWITCH, flag: ['', 'draw filled areas as outlines'] },
  penWidths: {
    expects: 'colours with their widths in mm, as in 1=0.25,2=0.5',
    read: readPenWidths,
    flag: ['C=MM,...', 'a width for each colour: 1=0.25,2=0.5,8-255=0.13'],
    repeats: true,
  },
  weightScale: { ...numberFrom(0, 100), flag: ['N', 'multiply all lineweights'] },
  minWeight: { ...numberFrom(0, 100), flag: ['MM', 'the thinnest lineweight'] },
} satisfies Record<string, Definition<unknown>>;

export type RuleSettings = Values<typeof RULE_OPTIONS>;

export function hasRules(settings: RuleSettings & { readonly preset?: string }): boolean {
  const names = Object.keys(RULE_OPTIONS) as (keyof RuleSettings)[];
  return (
    settings.preset === 'woodwop' || names.some((name) => settings[name] !== undefined && settings[name] !== false)
  );
}
