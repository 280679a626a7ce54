/** Gives a Scene the words of its texts, for the formats that can be searched. */
import type { Composition } from '../input/source.js';
import { sceneWithTexts } from '../scene/in-place.js';
import type { Scene } from '../scene/scene.js';

/** A Scene is known by its identity, so the same one always gets the same answer. */
const known = new WeakMap<Scene, Scene>();

export function searchable(composition: Composition): Composition {
  const { scene, texts } = composition;
  if (!known.has(scene)) {
    // A Scene is copied to each worker, so it takes no more of a mark than it needs.
    const words = texts?.marks.map(({ text, start, end, continues, breaks }) => ({
      text,
      start,
      end,
      continues,
      breaks,
    }));
    known.set(scene, sceneWithTexts(scene, words));
  }
  return { ...composition, scene: known.get(scene)! };
}
