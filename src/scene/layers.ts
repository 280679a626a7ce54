/** A Scene, layer by layer. */
import { INSTANCE, ITEM_WORDS, KIND_MASK } from './layout.js';
import type { Scene } from './scene.js';

const inOrder = new Intl.Collator('en', { numeric: true }).compare;

/** The names of those that have something to draw. */
export function layersOf({ items, styles }: Scene): string[] {
  const names = new Set<string>();
  for (let at = 0; at < items.length; at += ITEM_WORDS) {
    if ((items[at] & KIND_MASK) !== INSTANCE) names.add(styles[items[at + 1]].layer);
  }
  return [...names].sort(inOrder);
}

/** Each group becomes one for each of its layers, on the same data. `pictures` has those of the last group. */
export function splitByLayer(scene: Scene): { split: Scene; pictures: Map<string, number> } {
  const items: number[] = [];
  const groups: number[] = [];
  const parts: Map<string, number>[] = [];
  for (let group = 0; group < scene.groups.length; group += 2) {
    const byLayer = new Map<string, number[]>();
    for (let item = scene.groups[group]; item < scene.groups[group + 1]; item++) {
      const [kind, reference, start, end] = scene.items.subarray(item * ITEM_WORDS, (item + 1) * ITEM_WORDS);
      const places = (kind & KIND_MASK) === INSTANCE;
      for (const [layer, part] of places ? parts[reference] : [[scene.styles[reference].layer, reference] as const]) {
        if (!byLayer.has(layer)) byLayer.set(layer, []);
        byLayer.get(layer)!.push(kind, part, start, end);
      }
    }
    const own = new Map<string, number>();
    for (const layer of [...byLayer.keys()].sort(inOrder)) {
      own.set(layer, groups.length / 2);
      groups.push(items.length / ITEM_WORDS);
      for (const word of byLayer.get(layer)!) items.push(word);
      groups.push(items.length / ITEM_WORDS);
    }
    parts.push(own);
  }
  const split = { ...scene, items: Int32Array.from(items), groups: Int32Array.from(groups) };
  return { split, pictures: parts[parts.length - 1] };
}
