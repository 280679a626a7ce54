/** Turns every option that selects or sets pens into one list of rules. */
import type { Effect, Rule } from '../../rules/rule.js';
import { parseSelector } from '../../rules/selector.js';
import type { RuleSettings } from '../rule-options.js';
import { readRules } from './read.js';
import { WOODWOP } from './woodwop.js';

/** Later rules win, so the list goes from tables of pens, over the caller's own rules, to what is to be left out. */
export function compileRules(settings: RuleSettings & { readonly preset?: string }): Rule[] {
  const { preset, penWidths = {}, rules = [], layers, layersOn, layersOff, select, weightScale, minWeight } = settings;
  const onLayers = (names: readonly string[]): string => names.map((name) => `Layer.${name}`).join();
  const rule = (selector: string, effect: Effect, inverted?: boolean): Rule => {
    return { selector: parseSelector(selector), effect, inverted };
  };
  const shorthands = [
    layers?.length && rule(onLayers(layers), { hide: false }),
    layers?.length && rule(onLayers(layers), { hide: true }, true),
    layersOn?.length && rule(onLayers(layersOn), { hide: false }),
    layersOff?.length && rule(onLayers(layersOff), { hide: true }),
    select && rule(select, { hide: true }, true),
    settings.noText && rule('Text', { hide: true }),
    settings.noFills && rule('*', { fill: 'none' }),
    weightScale !== undefined && rule('*', { weightScale }),
    minWeight !== undefined && rule('*', { minWeight }),
  ];
  return [
    ...(preset === 'woodwop' ? WOODWOP.flatMap(readRules) : []),
    // A single colour wins over a range that holds it.
    ...Object.entries(penWidths)
      .sort(([a], [b]) => Number(b.includes('-')) - Number(a.includes('-')))
      .map(([color, weight]) => rule(`Color.${color}`, { weight })),
    ...rules.flatMap(readRules),
    ...shorthands.flatMap((shorthand) => shorthand || []),
  ];
}
