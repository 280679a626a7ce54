/** Real DWGs, each drawn once in a fresh process, as a server sees them. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { fileURLToPath } from 'node:url';
import { filesAt, workFile } from '../drawings.js';
import { launch } from '../processes.js';
import { sharedPath } from '../support/shared.js';
import { BASELINE, baselineLibrary } from './baseline.js';

export interface Job {
  readonly path: string;
  readonly options?: object;
}

/** Times are milliseconds. */
export interface Pass {
  readonly wall: number;
  readonly processor: number;
  readonly peakMegabytes: number;
  readonly files: readonly { milliseconds: number; processor: number; failed: boolean }[];
  readonly profile?: Profiler.Profile;
}

export const OUR_LIBRARY = fileURLToPath(new URL('../../dist/node.js', import.meta.url));
/** Stands for a library's path in `runPasses`. It reads each file and draws nothing. */
export const LIBREDWG = 'libredwg-web';
/** The first pass is cold and the last is warm. V8 still optimizes much during the second. */
export const PASSES = 3;

/** Runs the jobs in a fresh process. With `profile`, the processor profile of each pass is in its result. */
export async function runPasses(
  library: string,
  jobs: readonly Job[],
  passes: number,
  profile = false,
): Promise<Pass[]> {
  const output = workFile('passes-result.json');
  const order = workFile('passes.json', JSON.stringify({ library, jobs, passes, profile, output }));
  await launch(process.execPath, [fileURLToPath(new URL('passes.js', import.meta.url)), order]);
  return JSON.parse(readFileSync(output, 'utf8'));
}

/** Every DWG of the field and office sets that the baseline draws. Which those are is kept from run to run. */
export async function archiveJobs(): Promise<Job[]> {
  const paths = ['field', 'office'].flatMap((set) => filesAt(sharedPath(set, 'drawings'), '.dwg'));
  const jobs = paths.map((path) => ({ path }));
  const cache = workFile(`drawn-by-${BASELINE}.json`);
  const isDrawn: Record<string, boolean> = existsSync(cache) ? JSON.parse(readFileSync(cache, 'utf8')) : {};
  const unknown = jobs.filter(({ path }) => !(path in isDrawn));
  if (unknown.length > 0) {
    const [{ files }] = await runPasses(baselineLibrary(), unknown, 1);
    unknown.forEach(({ path }, i) => (isDrawn[path] = !files[i].failed));
    writeFileSync(cache, JSON.stringify(isDrawn));
  }
  return jobs.filter(({ path }) => isDrawn[path]);
}

/** A pass less the time of the files on which `other` failed. */
export function withoutFailuresOf(other: Pass, pass: Pass): Pass {
  const leftOut = pass.files.filter((_, i) => other.files[i].failed);
  return {
    ...pass,
    wall: leftOut.reduce((rest, { milliseconds }) => rest - milliseconds, pass.wall),
    processor: leftOut.reduce((rest, { processor }) => rest - processor, pass.processor),
    files: pass.files.filter((_, i) => !other.files[i].failed),
  };
}

/** The libraries take turns. For each of them and each pass, the round with the median processor time. */
export async function medianPasses(
  libraries: readonly string[],
  jobs: readonly Job[],
  rounds: number,
  passes = PASSES,
): Promise<Pass[][]> {
  const runs = libraries.map((): Pass[][] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, library] of libraries.entries()) runs[i].push(await runPasses(library, jobs, passes));
  }
  return runs.map((all) =>
    all[0].map((_, pass) => all.map((run) => run[pass]).sort((a, b) => a.processor - b.processor)[rounds >> 1]),
  );
}

export function percentile({ files }: Pass, share: number): number {
  return files.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b)[Math.ceil(share * files.length) - 1];
}
