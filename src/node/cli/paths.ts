import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { statOf } from '../stat.js';

export const STANDARD_STREAM = '-';

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statOf(a), statOf(b)];
  return resolve(a) === resolve(b) || (!!first?.ino && first.ino === second?.ino && first.dev === second.dev);
}

/** Without links. The end of the path need not exist yet. */
export function realPathOf(path: string): string {
  const whole = resolve(path);
  try {
    return realpathSync.native(whole);
  } catch {
    return dirname(whole) === whole ? whole : join(realPathOf(dirname(whole)), basename(whole));
  }
}

/** A name that exists is never a pattern. */
export function isGlob(path: string): boolean {
  return /[*?]|\[.+\]|\{.*,.*\}/.test(path) && !statOf(path);
}

/** By its last character, or because it is one. */
export function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || !!statOf(path)?.isDirectory();
}
