import { lazyModule } from '../../../assets/lazy-module.js';
import type { Composer } from './composer.js';

/** Code that few drawings need. In a browser it is undefined until it has arrived, and the pass is repeated. */
export function lazily<Module>(key: string, load: () => Promise<Module>): (composer: Composer) => Module | undefined {
  const moduleFor = lazyModule(key, load);
  return ({ fonts }) => moduleFor(fonts.resources);
}
