/** Code and built-in fonts that few drawings need, for a pass of composing, which cannot wait. */
import type { Resources } from './resources.js';

/** The result of `import()`. Where the built engine can load a chunk without waiting, it also has the module itself. */
export type Import<Module> = Promise<Module> & { readonly module?: Module };

/** The module, if no wait is needed for it. Whoever goes on to wait for it imports it again, and meets any failure there. */
export function withoutWaiting<Module>(loading: Import<Module>): Module | undefined {
  loading.catch(() => undefined);
  return loading.module;
}

/**
 * In Node the module is there at once. In a browser it is undefined until it has arrived, and the pass is repeated. It
 * is kept for the life of the thread.
 */
export function lazyModule<Module>(
  key: string,
  load: () => Import<Module>,
): (resources: Resources) => Module | undefined {
  let loaded: Module | undefined;
  let isFirstCall = true;
  return (resources) => {
    if (isFirstCall) loaded = withoutWaiting(load());
    isFirstCall = false;
    return loaded ?? resources.load(key, async () => (loaded = await load()));
  };
}
