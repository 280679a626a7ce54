import type { Composer } from './composer.js';

export interface Lazy<Module> {
  (composer: Composer): Module | undefined;
  preload(): Promise<Module>;
}

/**
 * Code that few drawings need. Until it has arrived it is undefined, and the pass is repeated. It is kept for the life
 * of the process, so that later jobs compose once.
 */
export function lazily<Module>(key: string, load: () => Promise<Module>): Lazy<Module> {
  let loaded: Module | undefined;
  const preload = async (): Promise<Module> => (loaded = await load());
  return Object.assign(({ fonts }: Composer) => loaded ?? fonts.resources.load(key, preload), { preload });
}
