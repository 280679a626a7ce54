/** `dist/node/launcher.cjs`. `library.cjs` starts it once, so that `import` and `require` share one engine. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Chunk } from '../../../workers/chunk.js';
import { chunkLoader } from './loader.js';

/**
 * `entry` is the path or URL of the file that was imported, and `ownPath` that of `library.cjs`, which a bundler does not
 * keep. `bundled` names every chunk in a `require`, so that a bundler takes them along.
 */
export function start(
  entry: string,
  ownPath: string | undefined,
  bundled: (name: string) => Chunk,
): (name: string) => unknown {
  const isOnDisk = !!ownPath && existsSync(join(dirname(ownPath), '../node/library.cjs'));
  const folder = isOnDisk
    ? dirname(dirname(ownPath))
    : dirname(entry.startsWith('file:') ? fileURLToPath(entry) : entry);
  return chunkLoader({
    program: 'library',
    folder,
    require: require as NodeJS.Require,
    bundled: isOnDisk ? undefined : bundled,
  });
}
