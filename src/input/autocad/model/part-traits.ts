/** The traits of the parts that an entity is drawn with, when it is taken apart or has proxy graphics. */
import { COLOR_BY_BLOCK } from '../../../scene/aci.js';
import { BY_BLOCK, type EntityBase, type Traits } from './traits.js';

/** What a part can have of its own. */
export type PartChanges = Partial<
  Pick<Traits, 'layer' | 'color' | 'linetype' | 'linetypeScale' | 'lineweight' | 'link'>
>;

/** Layers and styles are resolved once for each object, so equal traits must be the same object. */
const known = new WeakMap<Traits, Map<string, Traits>>();

/** The traits of a part that looks like its owner, but for `changes`. */
export function partTraits({ traits: owner }: EntityBase, changes: PartChanges = {}): Traits {
  const {
    layer = '0',
    color = COLOR_BY_BLOCK,
    linetypeScale = owner.linetypeScale,
    lineweight = BY_BLOCK,
    link,
  } = changes;
  const linetype = changes.linetype || 'ByBlock';
  let variants = known.get(owner);
  if (!variants) known.set(owner, (variants = new Map()));
  const key = `${color} ${lineweight} ${linetypeScale} ${linetype}\n${layer}\n${link}`;
  let traits = variants.get(key);
  if (!traits) {
    traits = {
      layer,
      color,
      linetype,
      linetypeScale,
      lineweight,
      opacity: BY_BLOCK,
      invisible: false,
      plotStyle: 'ByBlock',
      link,
    };
    variants.set(key, traits);
  }
  return traits;
}
