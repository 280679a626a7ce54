/** Warns of the layer names in a job's options that the input does not have. */
import { didYouMean } from '../base/nearest.js';
import { type Warning, Warnings } from '../base/warnings.js';
import type { Source } from '../input/source.js';
import type { Scene } from '../scene/scene.js';

/** Every page and every tile of a viewer asks again. */
const namesOf = new WeakMap<Source, Promise<Map<string, string>>>();

/** By their names in lower case. */
async function layersOf(source: Source): Promise<Map<string, string>> {
  const names = source.layerNames?.() ?? (await source.info()).layers.map(({ name }) => name);
  return new Map(names.map((name) => [name.toLowerCase(), name]));
}

export async function unknownLayers(wanted: readonly string[], source: Source, scene: Scene): Promise<Warning[]> {
  if (!namesOf.has(source)) namesOf.set(source, layersOf(source));
  const stated = await namesOf.get(source)!;
  const lacking = wanted.filter((name) => !stated.has(name.toLowerCase()));
  if (lacking.length === 0) return [];
  const known = [...new Set([...scene.styles.map(({ layer }) => layer), ...stated.values()])];
  const names = new Set(known.map((name) => name.toLowerCase()));
  const warnings = new Warnings();
  // A pattern may well match nothing, and the layers of a reference are known only where they are drawn.
  for (const name of lacking)
    if (!names.has(name.toLowerCase()) && !/[*?#|\\"[]/.test(name))
      warnings.add('unknown-layer', `"${name}"${didYouMean(name, known)}`);
  return warnings.list();
}
