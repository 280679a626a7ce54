/** What a window of a Scene holds. */
import type { Bounds } from '../base/geometry/bounds.js';
import { shownItems } from '../kernel/plotter.js';
import { INSTANCE, ITEM_WORDS, KIND_MASK } from '../scene/layout.js';
import { PAPER, type Scene } from '../scene/scene.js';

/** Where the data of each item in it starts, in ascending order. */
export function shownStarts(scene: Scene, window: Bounds): Int32Array {
  const shown = shownItems(scene, window);
  const starts = new Int32Array(shown.length);
  let count = 0;
  for (let i = 0; i < shown.length; i++) if (shown[i]) starts[count++] = scene.items[i * ITEM_WORDS + 2];
  return starts.subarray(0, count).sort();
}

export function holdsInk(scene: Scene, window: Bounds): boolean {
  const { items, styles } = scene;
  const isInk = (at: number): boolean => (items[at] & KIND_MASK) !== INSTANCE && styles[items[at + 1]].color !== PAPER;
  return shownItems(scene, window).some((shown, i) => shown && isInk(i * ITEM_WORDS));
}
