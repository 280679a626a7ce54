import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BASELINE, baselineLibrary } from '../archive/baseline.js';
import {
  archiveJobs,
  type Job,
  medianPasses,
  OUR_LIBRARY,
  type Pass,
  percentile,
  runPasses,
} from '../archive/measure.js';
import { workFile } from '../drawings.js';
import { OwnTime, race } from '../measure.js';
import { launch } from '../processes.js';
import type { Row, Suite } from '../suite.js';
import { sharedPath } from '../support/shared.js';

const MOST_ROUNDS = 5;
let jobs: Promise<Job[]> | undefined;
let measured: Promise<Pass[][]> | undefined;

function rowOf(drawing: string, ours: Pass, peer: Pass): Row {
  const both = (figure: (pass: Pass) => number, unit: string): string =>
    `${[ours, peer].map((pass) => Number(figure(pass).toPrecision(3))).join(' / ')} ${unit}`;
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

async function passesOf(rounds: number): Promise<Pass[][]> {
  const all = await (jobs ??= archiveJobs());
  return (measured ??= medianPasses([OUR_LIBRARY, baselineLibrary()], all, 2, Math.min(rounds, MOST_ROUNDS)));
}

function againstBaseline(id: string, pass: number, goal: number): Suite {
  return {
    id,
    job: `An archive of DWGs to 256 px, ${pass === 0 ? 'each seen once' : 'second pass'}, processor time`,
    input: 'archive',
    peer: `whiteprint ${BASELINE}`,
    goal,
    async run(_, { rounds }) {
      const [ours, peer] = await passesOf(rounds);
      return rowOf(`${ours[pass].files.length} files`, ours[pass], peer[pass]);
    },
  };
}

const againstReader: Suite = {
  id: 'archive-peer',
  job: 'An archive of DWGs to 256 px, each seen once, processor time',
  input: 'archive',
  peer: 'acad-ts, reading alone',
  goal: 10,
  async run(_, { rounds }) {
    const [[ours]] = await passesOf(rounds);
    const [peer] = await runPasses('acad-ts', await jobs!, 1);
    return rowOf(`${ours.files.length} files`, ours, peer);
  },
};

/** Each build keeps its compiled scripts in a cache of its own. */
const PROBE = `process.env.XDG_CACHE_HOME = require('path').join(process.argv[1], '../../node_modules/.cache');
process.on('exit', () => console.log(Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1000));`;

const asBatch: Suite = {
  id: 'archive-cli',
  job: 'The archive as one batch of the CLI, processor time',
  input: 'archive',
  peer: `whiteprint ${BASELINE}`,
  goal: 2.5,
  async run(_, { rounds }) {
    const paths = (await (jobs ??= archiveJobs())).map(({ path }) => path);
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

export const archive = [
  againstBaseline('archive', 0, 2.5),
  againstBaseline('archive-again', 1, 3),
  asBatch,
  againstReader,
];

/** A dozen viewports of one model, from the file's bytes. Three runs count, after six. */
export const sheet: Suite = {
  id: 'sheet',
  job: 'A sheet of twelve viewports to 256 px, warm, processor time',
  input: 'archive',
  peer: `whiteprint ${BASELINE}`,
  goal: 5,
  async run(_, { rounds }) {
    const name = readdirSync(sharedPath('field/drawings')).find((other) => /^cmthanhst__LVTN.*dwg$/.test(other))!;
    const job = { path: sharedPath('field/drawings', name), options: { layout: 'KC 02 THEP SAN' } };
    const [ours, peer] = await medianPasses(
      [OUR_LIBRARY, baselineLibrary()],
      [job, job, job],
      3,
      Math.min(rounds, MOST_ROUNDS),
    );
    if ([ours, peer].some(([{ files }]) => files[0].codes.includes('failed'))) throw new Error('it was not drawn');
    return rowOf(job.options.layout, ours[2], peer[2]);
  },
};
