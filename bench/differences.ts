/**
 * npm run bench -- differences [--commit REV] [--only NAME,...] FILE_OR_FOLDER...
 *
 * Draws every drawing with this checkout and with a commit, and lists the jobs whose bytes or warnings differ.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { RenderOptions } from 'whiteprint';
import { baselineLibrary } from './archive/baseline.js';
import { OUR_LIBRARY } from './archive/measure.js';
import { filesAt, workFile } from './drawings.js';
import { launch } from './processes.js';

interface Job {
  readonly name: string;
  readonly path: string;
  readonly options: RenderOptions;
  readonly saveAs?: string;
}

interface Outcome {
  /** A hash of the bytes, or the error. */
  readonly digest: string;
  readonly warnings: readonly string[];
}

const PAGES: Record<string, RenderOptions> = {
  png: { format: 'png', size: 1024, layout: 'model' },
  thumbnail: { format: 'png', preset: 'thumbnail' },
  tiff: { format: 'tiff', dpi: 100, layout: 'all' },
  pdf: { format: 'pdf', layout: 'all' },
  svg: { format: 'svg', size: 2048 },
};
const EXTENSIONS = ['.dwg', '.dxf', '.dwf', '.dwfx', '.dgn', '.plt', '.hpgl'];

async function outcomesOf(library: string, jobs: readonly Job[]): Promise<Outcome[]> {
  const order = workFile('differences.json', JSON.stringify({ library, jobs }));
  const script = fileURLToPath(new URL('differences/digests.js', import.meta.url));
  return JSON.parse((await launch(process.execPath, [script, order])).stdout);
}

/** A commit always gives the same for the same file, so its outcomes are kept from run to run. */
async function outcomesOfCommit(commit: string, jobs: readonly Job[]): Promise<Outcome[]> {
  const name = `${commit}-outcomes.json`;
  const kept: Record<string, Outcome> = existsSync(workFile(name))
    ? JSON.parse(readFileSync(workFile(name), 'utf8'))
    : {};
  const keyOf = ({ path, options }: Job): string => JSON.stringify([path, statSync(path).mtimeMs, options]);
  const missing = jobs.filter((job) => !kept[keyOf(job)]);
  const drawn = await outcomesOf(baselineLibrary(commit), missing);
  missing.forEach((job, i) => (kept[keyOf(job)] = drawn[i]));
  workFile(name, JSON.stringify(kept));
  return jobs.map((job) => kept[keyOf(job)]);
}

function differencesOf(before: Outcome, after: Outcome): string[] {
  const shown = ({ digest }: Outcome): string => (digest.includes(':') ? digest : 'a picture');
  return [
    ...(before.digest === after.digest ? [] : [`bytes differ: ${shown(before)}, now ${shown(after)}`]),
    ...before.warnings.filter((warning) => !after.warnings.includes(warning)).map((warning) => `- ${warning}`),
    ...after.warnings.filter((warning) => !before.warnings.includes(warning)).map((warning) => `+ ${warning}`),
  ];
}

/** Writes both pictures of each job, to be looked at. */
async function savePictures(commit: string, jobs: readonly Job[]): Promise<string> {
  const folder = workFile('differences');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [side, library] of Object.entries({ before: baselineLibrary(commit), after: OUR_LIBRARY })) {
    const pathOf = (job: Job): string =>
      join(folder, `${basename(job.path)}.${job.name}.${side}.${job.options.format}`);
    await outcomesOf(
      library,
      jobs.map((job) => ({ ...job, saveAs: pathOf(job) })),
    );
  }
  return folder;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    commit: { type: 'string', default: 'HEAD' },
    only: { type: 'string', default: Object.keys(PAGES).join() },
  },
});
const names = values.only.split(',');
const unknown = names.find((name) => !PAGES[name]);
if (unknown) throw new Error(`--only takes ${Object.keys(PAGES).join(', ')}, not ${unknown}`);
const paths = positionals.flatMap((place) => EXTENSIONS.flatMap((extension) => filesAt(resolve(place), extension)));
if (paths.length === 0) throw new Error('name files, or folders that hold drawings');

const commit = execFileSync('git', ['rev-parse', '--short=7', values.commit], { encoding: 'utf8' }).trim();
const jobs = paths.flatMap((path) => names.map((name): Job => ({ name, path, options: PAGES[name] })));
const before = await outcomesOfCommit(commit, jobs);
const after = await outcomesOf(OUR_LIBRARY, jobs);
const changed = jobs.filter((_, i) => before[i].digest !== after[i].digest);
let listed = 0;
jobs.forEach(({ path, name }, i) => {
  const differences = differencesOf(before[i], after[i]);
  if (differences.length === 0) return;
  listed++;
  console.log(`${basename(path)} as ${name}\n  ${differences.join('\n  ')}`);
});
console.log(`Of ${jobs.length} jobs, ${changed.length} give other bytes than ${commit}, and ${listed} differ in all.`);
if (changed.length > 0) console.log(`Both pictures of each are in ${await savePictures(commit, changed)}.`);
process.exitCode = listed > 0 ? 1 : 0;
