/**
 * The engine of the browser build comes in chunks that import nothing themselves. A bundler sees each as a plain
 * asset, which it copies and renames, so they stay lazy whatever it does with workers.
 */
import { WhiteprintError } from '../src/base/errors.js';
import { type Chunk, loadAtOnce, type LoadChunk } from './chunk.js';
import type * as Core from './web-core.js';

/** By name: where a chunk is, and which others must have run before it. */
export type Chunks = Readonly<Record<string, readonly [url: string, ...needs: string[]]>>;

export function notLoaded(url: string): WhiteprintError {
  const advice = 'serve a copy of whiteprint/dist/web, and give its URL as the option assets';
  return new WhiteprintError('worker-failed', `cannot load the engine from ${url}; ${advice}`);
}

/** Downloads and runs the chunks of one thread. */
export class ChunkLoader {
  private readonly fetched = new Map<string, Chunk>();
  private readonly modules = new Map<string, object>();
  private ahead: Promise<unknown> | undefined = undefined;

  constructor(private readonly chunks: Chunks) {}

  async core(): Promise<typeof Core> {
    await this.download(this.lacking(['./core.js']));
    return this.run('./core.js') as typeof Core;
  }

  /** Starts on chunks that a drawing is likely to need. One that fails is tried again if it is needed. */
  prefetch(names: readonly string[]): void {
    this.ahead = this.download(this.lacking(names)).catch(() => undefined);
  }

  private readonly run = (name: string): unknown => {
    const chunk = this.fetched.get(name)!;
    if (typeof chunk === 'string') return chunk;
    let exports = this.modules.get(name);
    if (!exports) {
      this.modules.set(name, (exports = {}));
      chunk(exports, this.run, this.load);
    }
    return exports;
  };

  private readonly load: LoadChunk = (moduleOf, name) => {
    const names = name ? [name] : [];
    if (!this.ahead && this.lacking(names).length === 0) return loadAtOnce(moduleOf);
    // A drawing that went on without the chunks that are on their way would be composed twice.
    return Promise.resolve(this.ahead).then(async () => {
      this.ahead = undefined;
      await this.download(this.lacking(names));
      return moduleOf();
    });
  };

  /** Of these chunks and all that they need. */
  private lacking(names: readonly string[]): string[] {
    const wanted = new Set(names);
    for (const name of wanted) for (const need of this.chunks[name].slice(1)) wanted.add(need);
    return [...wanted].filter((name) => !this.fetched.has(name));
  }

  private download(names: readonly string[]): Promise<unknown> {
    const downloadOne = async (name: string): Promise<void> => {
      const [url] = this.chunks[name];
      const chunk = await import(/* @vite-ignore */ /* webpackIgnore: true */ url).catch(() => {
        throw notLoaded(url);
      });
      this.fetched.set(name, chunk.default);
    };
    return Promise.all(names.map(downloadOne));
  }
}
