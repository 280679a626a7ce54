/** AutoXChange's layer tables: a heading in brackets, then a layer's name on each line. */
import { parseSelector } from '../../rules/selector.js';
import type { RuleOptions } from '../options.js';
import type { Reader } from './file.js';

/** What each heading does to the layers that it lists, and to all others. */
const SECTIONS = new Map<string, { listed: RuleOptions; others?: RuleOptions }>([
  ['ON', { listed: { show: true }, others: { hide: true } }],
  ['OFF', { listed: { hide: true }, others: { show: true } }],
  ['FORCEON', { listed: { show: true } }],
  ['FORCEOFF', { listed: { hide: true } }],
]);

export const readLayerTable: Reader = (file) => {
  const rules: RuleOptions[] = [];
  let section: ReturnType<typeof SECTIONS.get>;
  for (const { number, text } of file.lines) {
    const heading = /^\[(.*)\]$/.exec(text)?.[1];
    if (heading !== undefined) {
      const next = SECTIONS.get(heading.replace(/\s/g, '').toUpperCase());
      if (!next) return file.fail(number, `a layer table has [ON], [OFF], [FORCE ON] or [FORCE OFF], not ${text}`);
      if (section && (section.others || next.others)) file.fail(number, '[ON] and [OFF] allow no other section');
      if (next.others) rules.push(next.others);
      section = next;
    } else if (section) {
      if (/[,;]/.test(text)) file.fail(number, `a line names one layer, not "${text}"`);
      file.at(number, () => parseSelector(`Layer.${text}`));
      rules.push({ select: `Layer.${text}`, ...section.listed });
    } else if (!text.startsWith('#')) {
      file.fail(number, `a layer table starts with a heading such as [ON], not "${text}"`);
    }
  }
  return { rules };
};
