/** Warns of the layer names in a job's options that the input does not have. */
import { didYouMean } from '../base/nearest.js';
import { type Warning, Warnings } from '../base/warnings.js';
import type { Source } from '../input/source.js';
import type { Scene } from '../scene/scene.js';

export async function unknownLayers(wanted: readonly string[], source: Source, scene: Scene): Promise<Warning[]> {
  const known = [
    ...new Set([
      ...scene.styles.map(({ layer }) => layer),
      ...(source.layerNames?.() ?? (await source.info()).layers.map(({ name }) => name)),
    ]),
  ];
  const names = new Set(known.map((name) => name.toLowerCase()));
  const warnings = new Warnings();
  // A pattern may well match nothing, and the layers of a reference are known only where they are drawn.
  for (const name of wanted)
    if (!names.has(name.toLowerCase()) && !/[*?#|\\"[]/.test(name))
      warnings.add('unknown-layer', `"${name}"${didYouMean(name, known)}`);
  return warnings.list();
}
