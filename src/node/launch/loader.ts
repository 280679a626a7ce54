/**
 * Runs the engine in Node. Its chunks are in `dist/node/`, in the form that workers/chunk.ts describes. They are read
 * and compiled here, which is faster than either of Node's module systems, and never waits.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { type Chunk, loadAtOnce } from '../../../workers/chunk.js';
import { CodeCache } from './code-cache.js';
import type { Launcher } from './launcher.js';

/** Set by the build. */
declare const BUILD_ID: string;

const EXPORT = 'export default ';
/** These take milliseconds to load, and a small job calls nothing in them. Only named imports may use them. */
const DEFERRED = ['node:worker_threads', 'node:child_process', 'node:module', 'node:fs/promises'];

export interface Start extends Pick<Launcher, 'program' | 'folder' | 'require'> {
  /** Gives a chunk where a bundler has taken them all in, and they are not on disk. */
  readonly bundled?: (name: string) => Chunk;
}

/** Returns `require` as the chunks see it. They name each other by relative paths. */
export function chunkLoader({ bundled, ...start }: Start): (name: string) => unknown {
  const cache = new CodeCache(start.program, BUILD_ID);
  const launcher: Launcher = { ...start, buildId: BUILD_ID, keepCompiled: () => cache.keep() };
  const modules = new Map<string, unknown>();
  // A test runner such as Jest gives its modules other globals than the thread's, and the engine must share those.
  const isMainContext = !bundled && runInThisContext('Object') === Object;

  const read = (name: string): Chunk => {
    const path = join(start.folder, 'node', name);
    const source = readFileSync(path, 'latin1').slice(EXPORT.length);
    if (source.startsWith('"')) return source.slice(1, source.lastIndexOf('"'));
    return isMainContext ? cache.compile(source, path).runInThisContext() : (0, eval)(source);
  };

  const load = (name: string): unknown => {
    if (DEFERRED.includes(name)) return new Proxy({}, { get: (_, member) => start.require(name)[member] });
    if (!name.startsWith('.')) return start.require(name);
    if (modules.has(name)) return modules.get(name);
    const chunk = (bundled ?? read)(name);
    const exports = typeof chunk === 'string' ? chunk : {};
    modules.set(name, exports);
    try {
      if (typeof chunk !== 'string') chunk(exports, load, loadAtOnce, launcher);
    } catch (error) {
      modules.delete(name);
      throw error;
    }
    return exports;
  };
  return load;
}
