/** What an output was made from, in few characters, and so whether it is up to date. */
import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { launcher } from '../../launch/launcher.js';
import type { Definitions } from '../../../options/readers.js';
import { readOpenOptions, readPlotOptions } from '../../../options/settings.js';
import { statOf } from '../../stat.js';
import type { Written } from '../files.js';
import { RENDER_OPTIONS } from '../flags.js';
import type { Options } from '../job-options.js';
import type { Planned } from './plan.js';

/** Set by the build. */
declare const PACKAGE_VERSION: string;
/** These change no byte of an output. */
const WITHOUT_EFFECT = ['workers', 'timeout', 'maxMemory', 'configWarnings'];

/** Size and time, of a file or of the files in a library part. Undefined for what is missing or is a pipe. */
export async function stampOf(path: string): Promise<string | undefined> {
  try {
    const stats = await stat(path);
    if (!stats.isDirectory()) return fileStamp(stats);
    const names = (await readdir(path, { recursive: true })).sort();
    return digest(names.map((name) => [name, fileStamp(statOf(join(path, name)))]));
  } catch {
    return undefined;
  }
}

/** Of the settings as they are read, so that the order and the spelling of the flags do not count. */
export function optionsStamp(given: Options): string {
  const options = withAbsolutePaths(given);
  const { settings } = readPlotOptions(options, true);
  const values = Object.entries({ ...settings, ...readOpenOptions(options, true).settings })
    .filter(([name, value]) => value !== undefined && !WITHOUT_EFFECT.includes(name))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return digest([PACKAGE_VERSION, values, settings.plotStyle && fileStamp(statOf(settings.plotStyle))]);
}

/**
 * What a ledger notes for an output that this build makes with the options of that stamp. The build is added only
 * here, because a queued job may be run by another build than the one that stamped it.
 */
export function withBuild(options: string): string {
  return digest([launcher.buildId, options]);
}

/** The same options, meaning the same in any working folder. */
export function withAbsolutePaths(options: Options): Options {
  const absolute = (name: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((one) => absolute(name, one));
    // A plot style may be a name that is looked up.
    return typeof value === 'string' && (name !== 'plotStyle' || statOf(value)?.isFile()) ? resolve(value) : value;
  };
  const isPath = (name: string): boolean | undefined => (RENDER_OPTIONS as Definitions)[name]?.path;
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [name, isPath(name) ? absolute(name, value) : value]),
  );
}

/** The task's files, if they were made from this input with these options by this build, and are as they were left. */
export async function upToDateFiles(
  { output, known }: Planned,
  source: string | undefined,
  options: string,
): Promise<Written[] | undefined> {
  if (!source || known?.source !== source || known.options !== withBuild(options) || !known.files) return undefined;
  const files: Written[] = [];
  for (const [name, stamp] of known.files) {
    const path = join(dirname(output), name);
    const stats = await stat(path).catch(() => undefined);
    if (!stats || fileStamp(stats) !== stamp) return undefined;
    files.push({ path, bytes: stats.size });
  }
  return files;
}

function fileStamp(stats: Stats | undefined): string | undefined {
  return stats?.isFile() ? `${stats.size} ${Math.floor(stats.mtimeMs)}` : undefined;
}

export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 16);
}
