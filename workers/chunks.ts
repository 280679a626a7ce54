/**
 * The engine of the browser build comes in chunks that import nothing themselves. A bundler sees each as a plain
 * asset, which it copies and renames, so they stay lazy whatever it does with workers. scripts/web-build.ts makes them.
 */
import { WhiteprintError } from '../src/base/errors.js';
import type * as Core from './web-core.js';

/** By name: where a chunk is, and which others must have run before it. */
export type Chunks = Readonly<Record<string, readonly [url: string, ...needs: string[]]>>;

/** The default export of a chunk: a CommonJS module, with `load` in the place of `import()`. */
type Factory = (exports: object, require: (name: string) => object, load: (name: string) => Promise<object>) => void;

export function notLoaded(url: string): WhiteprintError {
  const advice = 'serve a copy of whiteprint/dist/web, and give its URL as the option assets';
  return new WhiteprintError('worker-failed', `cannot load the engine from ${url}; ${advice}`);
}

export function loadCore(chunks: Chunks): Promise<typeof Core> {
  const factories = new Map<string, Factory>();
  const modules = new Map<string, object>();

  const run = (name: string): object => {
    let exports = modules.get(name);
    if (!exports) {
      modules.set(name, (exports = {}));
      (factories.get(name) as Factory)(exports, run, load);
    }
    return exports;
  };

  const load = async (name: string): Promise<object> => {
    const wanted = new Set([name]);
    for (const each of wanted) for (const need of chunks[each].slice(1)) wanted.add(need);
    const download = async (each: string): Promise<void> => {
      const chunk = await import(/* @vite-ignore */ /* webpackIgnore: true */ chunks[each][0]).catch(() => {
        throw notLoaded(chunks[each][0]);
      });
      factories.set(each, chunk.default);
    };
    await Promise.all([...wanted].filter((each) => !factories.has(each)).map(download));
    return run(name);
  };

  return load('./core.js') as Promise<typeof Core>;
}
