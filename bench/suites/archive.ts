import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BASELINE, baselineLibrary } from '../archive/baseline.js';
import {
  archiveJobs,
  LIBREDWG,
  medianPasses,
  OUR_LIBRARY,
  type Pass,
  PASSES,
  percentile,
  runPasses,
  withoutFailuresOf,
} from '../archive/measure.js';
import { workFile } from '../drawings.js';
import { OwnTime, race } from '../measure.js';
import { launch } from '../processes.js';
import type { Row, Suite } from '../suite.js';
import { sharedPath } from '../support/shared.js';

/** A round of the archive takes about a minute. */
const MOST_ROUNDS = 3;
let measured: Promise<Pass[][]> | undefined;

function rowOf(drawing: string, ours: Pass, peer: Pass): Row {
  const both = (figure: (pass: Pass) => number, unit: string): string =>
    `${[ours, peer].map((pass) => Number(figure(pass).toPrecision(3))).join(' / ')} ${unit}`;
  if (ours.files.some(({ failed }) => failed)) throw new Error('this checkout does not draw every file');
  return {
    drawing,
    ours: { median: ours.processor, spread: 0 },
    peer: { median: peer.processor, spread: 0 },
    notes: {
      wall: both(({ wall }) => wall, 'ms'),
      median: both((pass) => percentile(pass, 0.5), 'ms'),
      '99th percentile': both((pass) => percentile(pass, 0.99), 'ms'),
      peak: both(({ peakMegabytes }) => peakMegabytes, 'MB'),
    },
  };
}

const bothBuilds = (): string[] => [OUR_LIBRARY, baselineLibrary()];

/** The passes of this checkout and of the baseline. They are measured once for all suites. */
export async function archivePasses(rounds: number): Promise<Pass[][]> {
  return (measured ??= medianPasses(bothBuilds(), await archiveJobs(), Math.min(rounds, MOST_ROUNDS)));
}

function againstBaseline(id: string, pass: number): Suite {
  return {
    id,
    job: `An archive of DWGs to 256 px, ${pass === 0 ? 'first pass' : 'warm'}, processor time`,
    input: 'archive',
    peer: `whiteprint ${BASELINE}`,
    goal: 2.5,
    async run(_, { rounds }) {
      const [ours, peer] = await archivePasses(rounds);
      return rowOf(`${ours[pass].files.length} files`, ours[pass], peer[pass]);
    },
  };
}

const againstReader: Suite = {
  id: 'archive-peer',
  job: 'An archive of DWGs to 256 px, first pass, processor time',
  input: 'archive',
  peer: `${LIBREDWG}, reading alone`,
  goal: 2.5,
  async run(_, { rounds }) {
    const [[firstPass]] = await archivePasses(rounds);
    const [reading] = await runPasses(LIBREDWG, await archiveJobs(), 1);
    const [ours, peer] = [firstPass, reading].map((pass) => withoutFailuresOf(reading, pass));
    return rowOf(`${ours.files.length} files`, ours, peer);
  },
};

function asVectors(format: string): Suite {
  return {
    id: `archive-${format}`,
    job: `The archive as ${format.toUpperCase()}, first pass, processor time`,
    input: 'archive',
    peer: `whiteprint ${BASELINE}`,
    goal: 4,
    async run(_, { rounds }) {
      const jobs = (await archiveJobs()).map(({ path }) => ({ path, options: { format } }));
      const [[ours], [peer]] = await medianPasses(bothBuilds(), jobs, Math.min(rounds, MOST_ROUNDS), 1);
      return rowOf(`${jobs.length} files`, ours, peer);
    },
  };
}

export const archiveAsVectors = [asVectors('pdf'), asVectors('svg')];

/** Each build keeps its compiled scripts in a cache of its own. */
const PROBE = `process.env.XDG_CACHE_HOME = require('path').join(process.argv[1], '../../node_modules/.cache');
process.on('exit', () => console.log(Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1000));`;

export const archiveAsBatch: Suite = {
  id: 'archive-cli',
  job: 'The archive as one batch of the CLI, processor time',
  input: 'archive',
  peer: `whiteprint ${BASELINE}`,
  goal: 2.5,
  async run(_, { rounds }) {
    const paths = (await archiveJobs()).map(({ path }) => path);
    const flags = ['-o', `${workFile('archive')}/`, '--size=256', '--workers=0', '--force', '--quiet'];
    const batchBy = (library: string) => async (): Promise<OwnTime> => {
      const args = ['--require', workFile('processor.cjs', PROBE), join(library, '../cli.cjs'), ...paths, ...flags];
      return new OwnTime(Number((await launch(process.execPath, args)).stdout));
    };
    const effort = { rounds: Math.min(rounds, MOST_ROUNDS), warmUp: 0 };
    const [ours, peer] = await race([OUR_LIBRARY, baselineLibrary()].map(batchBy), effort);
    return { drawing: `${paths.length} files`, ours, peer };
  },
};

export const archive = [againstBaseline('archive', 0), againstBaseline('archive-again', PASSES - 1), againstReader];

/** A dozen viewports of one model, from the file's bytes. Three runs count, after six. */
export const sheet: Suite = {
  id: 'sheet',
  job: 'A sheet of twelve viewports to 256 px, warm, processor time',
  input: 'archive',
  peer: `whiteprint ${BASELINE}`,
  goal: 2,
  async run(_, { rounds }) {
    const name = readdirSync(sharedPath('field/drawings')).find((other) => /^cmthanhst__LVTN.*dwg$/.test(other))!;
    const job = { path: sharedPath('field/drawings', name), options: { layout: 'KC 02 THEP SAN' } };
    const [ours, peer] = await medianPasses(bothBuilds(), [job, job, job], Math.min(rounds, MOST_ROUNDS));
    return rowOf(job.options.layout, ours[PASSES - 1], peer[PASSES - 1]);
  },
};
