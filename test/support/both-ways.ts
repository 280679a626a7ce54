/** Composes a drawing with the kernel and entity by entity, which must come to the same. */
import { expect } from 'vitest';
import { FontSet } from '../../src/assets/fonts/font-set.js';
import { memoryResolver } from '../../src/assets/resolver.js';
import { Resources } from '../../src/assets/resources.js';
import { Composer } from '../../src/input/autocad/compose/composer.js';
import { RuledComposer } from '../../src/input/autocad/compose/ruled-composer.js';
import type { Drawing } from '../../src/input/autocad/model/drawing.js';
import type { Rule } from '../../src/rules/rule.js';
import { INSTANCE, ITEM_WORDS, KIND_MASK } from '../../src/scene/layout.js';

export async function bothWays(drawing: Drawing, draw: (composer: Composer) => void, rules?: Rule[]) {
  const fonts = new FontSet(new Resources(memoryResolver({})), drawing);
  const results = [];
  for (const isGeneral of [false, true]) {
    let composer;
    let handedOver;
    do {
      composer = rules ? new RuledComposer(drawing, fonts, rules) : new Composer(drawing, fonts);
      if (isGeneral) composer.usesKernel = false;
      handedOver = 0;
      const drawEntity = composer.draw;
      composer.draw = (entity) => (handedOver++, drawEntity(entity));
      draw(composer);
    } while (await fonts.resources.settle());
    const { scene, warnings, hidden } = composer;
    results.push({ scene: scene.finish(), warnings: warnings.list(), hidden, handedOver });
  }
  return results;
}

/** The words of the items, with each style spelled out. The two ways may come to need styles in another order. */
function wordsOf({ items, styles }) {
  const spelled = styles.map((style) => JSON.stringify(style));
  const isStyle = (i) => i % ITEM_WORDS === 1 && (items[i - 1] & KIND_MASK) !== INSTANCE;
  return Array.from(items, (word: number, i) => (isStyle(i) ? spelled[word] : word));
}

/** The two languages may round lengths differently in the last digit. */
export function expectSameScene([fast, general], label = '') {
  const [ours, theirs] = [wordsOf(fast.scene), wordsOf(general.scene)];
  const isOff = (value, i) => !(Math.abs(value - general.scene.data[i]) <= 1e-11 * Math.max(1e3, Math.abs(value)));
  expect(ours.length, label).toBe(theirs.length);
  expect(
    ours.findIndex((word, i) => word !== theirs[i]),
    label,
  ).toBe(-1);
  expect(fast.scene.data.findIndex(isOff), label).toBe(-1);
  for (const part of ['warnings', 'hidden']) expect(fast[part], label).toEqual(general[part]);
}
