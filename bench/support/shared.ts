/** Finds the reference material that the corpus suite, the reports and the benchmark read. */
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** A path below `WHITEPRINT_SHARED`. Fails if that is not set: a missing corpus must never look like a pass. */
export function sharedPath(...parts: string[]): string {
  const root = process.env.WHITEPRINT_SHARED;
  if (!root || !existsSync(join(root, 'corpus'))) {
    throw new Error('set WHITEPRINT_SHARED to the folder that holds corpus/ and second-opinion/');
  }
  return resolve(root, ...parts);
}

/** The corpus files with one of these extensions, relative to `corpus/` and sorted. */
export function corpusFiles(...extensions: string[]): string[] {
  return readdirSync(sharedPath('corpus'), { recursive: true, encoding: 'utf8' })
    .filter((name) => extensions.some((extension) => name.toLowerCase().endsWith(extension)))
    .sort();
}

/** Six real drawings in `corpus/dxf`, by name. */
export const REAL_SET = [
  'skymaker__floorplan',
  'dxfjson__A_000217',
  'kabeja__draft1',
  'postgis__ex3',
  'postgis__ex1_kompas',
  'unitydxf__Test1',
];
