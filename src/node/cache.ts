/** Files that only save time. Losing them, or having nowhere to keep them, does no harm. */
import { accessSync, constants, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/** Undefined if the caches are turned off, or the user has no folder for them. */
export function cacheFile(name: string): string | undefined {
  const { WHITEPRINT_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (WHITEPRINT_NO_CACHE) return undefined;
  try {
    const folder =
      XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
    return join(folder, 'whiteprint', name);
  } catch {
    return undefined;
  }
}

/**
 * Whole or not at all, as several processes may write at once. `content` is called only where a file can be written,
 * and leaves the file as it is by returning undefined.
 */
export function writeCache(file: string, content: () => string | Uint8Array | undefined): void {
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    accessSync(dirname(file), constants.W_OK);
    const data = content();
    if (data === undefined) return;
    writeFileSync(draft, data, { mode: 0o600 });
    renameSync(draft, file);
  } catch {
    // A read-only home costs only time.
  }
}
