/** Real DWGs, each drawn once in a fresh process, as a server sees them. */
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { workFile } from '../drawings.js';
import { launch } from '../processes.js';
import { sharedPath } from '../support/shared.js';
import { baselineLibrary } from './baseline.js';

export interface Job {
  readonly path: string;
  readonly options?: object;
}

/** Times are milliseconds. */
export interface Pass {
  readonly wall: number;
  readonly processor: number;
  readonly peakMegabytes: number;
  readonly files: readonly { milliseconds: number; codes: string[] }[];
}

export const OUR_LIBRARY = fileURLToPath(new URL('../../dist/node.js', import.meta.url));
/** With any of these, a picture lacks something that the file holds. */
const LOSSES = /^(failed|unsupported-|bad-|missing-(block|xref|image|shape)|truncated)/;

export async function runPasses(library: string, jobs: readonly Job[], passes: number): Promise<Pass[]> {
  const order = workFile('passes.json', JSON.stringify({ library, jobs, passes }));
  return JSON.parse(
    (await launch(process.execPath, [fileURLToPath(new URL('passes.js', import.meta.url)), order])).stdout,
  );
}

/** Those that the baseline draws in full, so that both sides do the same work. */
export async function archiveJobs(): Promise<Job[]> {
  const names = readdirSync(sharedPath('field/drawings')).filter((name) => /\.dwg$/i.test(name));
  const jobs = names.map((name) => ({ path: sharedPath('field/drawings', name) }));
  const [{ files }] = await runPasses(baselineLibrary(), jobs, 1);
  return jobs.filter((_, i) => !files[i].codes.some((code) => LOSSES.test(code)));
}

/** The libraries take turns. For each of them and each pass, the round with the median processor time. */
export async function medianPasses(
  libraries: readonly string[],
  jobs: readonly Job[],
  passes: number,
  rounds: number,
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
