/** Rules for an input that has no entities, such as a Sketch: they go by its marks and their pens. */
import { TRUE_COLOR } from '../drawing/traits.js';
import type { Composition } from '../engine/source.js';
import { measureExtents } from '../kernel/plotter.js';
import { FILL, GLYPHS, HATCH, IMAGE, INSTANCE, ITEM_WORDS, KIND_MASK, LINE } from '../scene/layout.js';
import { CONTINUOUS, type Style } from '../scene/scene.js';
import { Warnings } from '../warnings.js';
import { type Facts, Matcher, NO_LINEAGE, penChangeOf } from './match.js';
import type { Rule } from './rule.js';

const TYPES: Record<number, string> = {
  [LINE]: 'LINE',
  [FILL]: 'SOLID',
  [HATCH]: 'HATCH',
  [GLYPHS]: 'TEXT',
  [IMAGE]: 'IMAGE',
};
const FOREGROUND_INDEX = 7;
const HIDDEN = -1;

export function applyRules(composition: Composition, rules: readonly Rule[]): Composition {
  const { scene: plain } = composition;
  const matcher = new Matcher(rules);
  const warnings = new Warnings();
  warnings.addAll(composition.warnings);
  const styles: Style[] = [];
  const known = new Map<string, number>();
  const restyle = (type: string, style: Style): number => {
    const outcome = matcher.outcomeOf(factsOf(type, style), NO_LINEAGE);
    if (outcome.hide) return HIDDEN;
    if ((outcome.linetype ?? outcome.dashes ?? outcome.fill) !== undefined)
      warnings.add('unsupported-feature', 'a rule that sets a linetype or a fill outside DXF and DWG');
    return styles.push({ ...style, pen: penChangeOf(outcome) }) - 1;
  };

  const items: number[] = [];
  const groups: number[] = [];
  let { hidden } = composition;
  for (let group = 0; group < plain.groups.length; group += 2) {
    groups.push(items.length / ITEM_WORDS);
    for (let item = plain.groups[group]; item < plain.groups[group + 1]; item++) {
      const [kind, reference, start, end] = plain.items.subarray(item * ITEM_WORDS);
      const type = TYPES[kind & KIND_MASK] ?? 'POLYLINE';
      const key = `${type} ${reference}`;
      const places = (kind & KIND_MASK) === INSTANCE;
      if (!places && !known.has(key)) known.set(key, restyle(type, plain.styles[reference]));
      const ruled = places ? reference : known.get(key)!;
      if (ruled === HIDDEN) hidden++;
      else items.push(kind, ruled, start, end);
    }
    groups.push(items.length / ITEM_WORDS);
  }
  const scene = { ...plain, items: Int32Array.from(items), groups: Int32Array.from(groups), styles };
  return { ...composition, scene, extents: measureExtents(scene), warnings: warnings.list(), hidden };
}

function factsOf(type: string, { layer, color, colorIndex, dash, weight }: Style): Facts {
  const own = colorIndex || (color < 0 ? FOREGROUND_INDEX : TRUE_COLOR | color);
  return { type, layer, color: own, colorSource: 'entity', linetype: dash === CONTINUOUS ? '' : 'Dashed', weight };
}
