/**
 * Keeps an eye on a tree. An event only says which folder to read again, so it does not matter which events a system
 * gives; where it gives none, polling finds the same.
 */
import { type FSWatcher, watch } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../../../base/errors.js';
import type { Level, Source, Walk } from '../batch/walk.js';
import { fold } from '../names.js';
import { say } from '../report.js';

export interface Visitor {
  /** Returns in how many milliseconds it wants to see this level again. */
  visit(key: string, level: Level): Promise<number>;
  /** The level is gone. */
  forget(key: string): void;
  /** Set by the tree: asks for another visit. */
  recall: (key: string) => void;
}

/** Events that come within this time cost one reading. */
const GATHER_MS = 100;

interface Watched {
  sources: readonly Source[];
  watchers: FSWatcher[];
  children: Set<string>;
  /** It is not read before this time, so that a huge or slow folder does not take all the time there is. */
  rests: number;
  timer?: { readonly time: number; readonly handle: NodeJS.Timeout };
}

/** Returns once `stop` has fired. */
export async function watchTree(walk: Walk, visitor: Visitor, pollMs: number, stop: AbortSignal): Promise<void> {
  const levels = new Map<string, Watched>();
  const due = new Set<string>();
  let wake = (): void => undefined;
  let warned = false;

  const schedule = (key: string, delay: number): void => {
    const level = levels.get(key);
    if (!level) return;
    const time = Math.max(performance.now() + delay, level.rests);
    if (level.timer && level.timer.time <= time) return;
    clearTimeout(level.timer?.handle);
    const handle = setTimeout(() => {
      level.timer = undefined;
      due.add(key);
      wake();
    }, time - performance.now());
    level.timer = { time, handle };
  };

  const listen = (key: string, { path }: Source): FSWatcher[] => {
    try {
      const watcher = watch(path, (_, name) => {
        if (!name?.startsWith('.') || name === basename(path)) schedule(key, GATHER_MS);
      });
      return [watcher.on('error', () => watcher.close())];
    } catch (error) {
      // Reading the folder will tell of these.
      if (['ENOENT', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '') || warned) return [];
      warned = true;
      say(`whiteprint: ${path} gives no events, so it is only polled: ${messageOf(error)}`);
      return [];
    }
  };

  const place = (key: string, sources: readonly Source[]): void => {
    const level = levels.get(key);
    if (level) return void (level.sources = sources);
    levels.set(key, { sources, watchers: [], children: new Set(), rests: 0 });
    due.add(key);
  };

  const remove = (key: string): void => {
    const { watchers, children, timer } = levels.get(key)!;
    for (const watcher of watchers) watcher.close();
    clearTimeout(timer?.handle);
    children.forEach(remove);
    levels.delete(key);
    due.delete(key);
    visitor.forget(key);
  };

  const read = async (key: string, watched: Watched): Promise<void> => {
    const start = performance.now();
    // Before reading, so that nothing slips between; and anew, as the folder may be another of the same name.
    const old = watched.watchers;
    watched.watchers = watched.sources.flatMap((source) => listen(key, source));
    for (const watcher of old) watcher.close();

    const level = await walk.read(watched.sources);
    const below = new Map(level.below.map((sources) => [fold(sources[0].folder), sources]));
    for (const child of watched.children) if (!below.has(child)) remove(child);
    for (const [child, sources] of below) place(child, sources);
    watched.children = new Set(below.keys());
    const delay = await visitor.visit(key, level);
    watched.rests = 2 * performance.now() - start;
    schedule(key, Math.min(delay, pollMs));
  };

  visitor.recall = (key) => schedule(key, 0);
  stop.addEventListener('abort', () => wake());
  place('', walk.roots);
  try {
    while (!stop.aborted) {
      const [key] = due;
      if (due.delete(key)) await read(key, levels.get(key)!);
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    remove('');
  }
}
