import type { Composer } from './composer.js';

/**
 * Code that few drawings need. Until it has arrived it is undefined, and the pass is repeated. It is kept for the life
 * of the process, so that later jobs compose once.
 */
export function lazily<Module>(key: string, load: () => Promise<Module>): (composer: Composer) => Module | undefined {
  let loaded: Module | undefined;
  return ({ fonts }) => loaded ?? fonts.resources.load(key, async () => (loaded = await load()));
}
