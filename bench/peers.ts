/** npm run bench -- [--only ID,ID] [--rounds N] [--generated] [FILE or FOLDER ...] */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { workFile } from './drawings.js';
import { type Result, runSuite } from './report.js';
import type { Suite } from './suite.js';
import { archive, archiveAsBatch, archiveAsVectors, sheet } from './suites/archive.js';
import { cold } from './suites/cold.js';
import { dwg } from './suites/dwg.js';
import { g4 } from './suites/g4.js';
import { hpgl } from './suites/hpgl.js';
import { png } from './suites/png.js';
import { raster } from './suites/raster.js';
import { wholeJobs } from './suites/whole-jobs.js';
import { workers } from './suites/workers.js';

const SUITES: Suite[] = [
  ...archive,
  archiveAsBatch,
  ...archiveAsVectors,
  sheet,
  ...cold,
  ...wholeJobs,
  ...raster,
  g4,
  png,
  dwg,
  ...hpgl,
  ...workers,
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    rounds: { type: 'string', default: '9' },
    generated: { type: 'boolean', default: false },
  },
});
const only = values.only?.split(',') ?? SUITES.map(({ id }) => id);

const choices = { rounds: Number(values.rounds), paths: positionals, generated: values.generated };
const results: Result[] = [];
for (const suite of SUITES.filter(({ id }) => only.includes(id))) results.push(await runSuite(suite, choices));
const machine = { cpu: cpus()[0].model, cores: cpus().length, node: process.version };
console.log(`\nWrote ${workFile('results.json', JSON.stringify({ machine, results }, undefined, 2))}`);
