/**
 * The engine of the browser build comes in chunks that import nothing themselves. A bundler sees each as a plain
 * asset, which it copies and renames, so they stay lazy whatever it does with workers. scripts/build/chunks.ts makes them,
 * and those for Node in the same form.
 */
import { WhiteprintError } from '../src/base/errors.js';
import type * as Core from './web-core.js';

/** By name: where a chunk is, and which others must have run before it. */
export type Chunks = Readonly<Record<string, readonly [url: string, ...needs: string[]]>>;

/** Stands in the place of `import()`. `moduleOf` may be called once the chunk `name` and its needs are at hand. */
export type LoadChunk = (moduleOf: () => unknown, name?: string) => Promise<unknown>;

/** The default export of a chunk: a CommonJS module, or the text of an embedded font or WASM module. */
export type Chunk =
  string | ((exports: object, require: (name: string) => unknown, load: LoadChunk, launcher?: object) => void);

export function notLoaded(url: string): WhiteprintError {
  const advice = 'serve a copy of whiteprint/dist/web, and give its URL as the option assets';
  return new WhiteprintError('worker-failed', `cannot load the engine from ${url}; ${advice}`);
}

export function loadCore(chunks: Chunks): Promise<typeof Core> {
  const fetched = new Map<string, Chunk>();
  const modules = new Map<string, object>();

  const run = (name: string): unknown => {
    const chunk = fetched.get(name)!;
    if (typeof chunk === 'string') return chunk;
    let exports = modules.get(name);
    if (!exports) {
      modules.set(name, (exports = {}));
      chunk(exports, run, load);
    }
    return exports;
  };

  const download = async (name: string): Promise<void> => {
    const chunk = await import(/* @vite-ignore */ /* webpackIgnore: true */ chunks[name][0]).catch(() => {
      throw notLoaded(chunks[name][0]);
    });
    fetched.set(name, chunk.default);
  };

  const load: LoadChunk = async (moduleOf, name) => {
    const wanted = new Set(name ? [name] : []);
    for (const each of wanted) for (const need of chunks[each].slice(1)) wanted.add(need);
    await Promise.all([...wanted].filter((each) => !fetched.has(each)).map(download));
    return moduleOf();
  };

  return load(() => run('./core.js'), './core.js') as Promise<typeof Core>;
}
