/** What the engine's chunks know of the file that started them. */
import { createRequire } from 'node:module';

export interface Launcher {
  /** What this thread runs, such as `cli`. Each program has compiled code of its own in the cache. */
  readonly program: string;
  /** A hash of the chunks. */
  readonly buildId: string;
  /** The package's `dist/`, or the folder of the bundle that holds it. */
  readonly folder: string;
  /** Finds the optional packages beside this one. */
  readonly require: NodeJS.Require;
  /** Writes V8's compiled form of the chunks to the cache, if that lacks much of it. */
  keepCompiled(): void;
}

/** An argument of each chunk. It is absent where the sources run as they are. */
declare const LAUNCHER: Launcher | undefined;

export const launcher: Launcher =
  typeof LAUNCHER === 'object'
    ? LAUNCHER
    : { program: 'source', buildId: '', folder: '.', require: createRequire(import.meta.url), keepCompiled() {} };
