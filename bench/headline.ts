/** npm run bench -- headline [--rounds N]: the main ratios, peak memory and the share of each stage, in one run. */
import { parseArgs } from 'node:util';
import { BASELINE } from './archive/baseline.js';
import { archiveJobs, PASSES } from './archive/measure.js';
import { percent, showStages } from './archive/shares.js';
import { type Result, runSuite } from './report.js';
import { archive, archivePasses, sheet } from './suites/archive.js';
import { warmDxf } from './suites/whole-jobs.js';

const WASM_GOAL = 0.55;

const { values } = parseArgs({ options: { rounds: { type: 'string', default: '5' } } });
const rounds = Number(values.rounds);

const results: Result[] = [];
for (const suite of [...archive, sheet, ...warmDxf]) results.push(await runSuite(suite, { rounds }));
const { wasm } = await showStages(await archiveJobs());
const [ours, baseline] = await archivePasses(rounds);
const peakRatio = ours[PASSES - 1].peakMegabytes / baseline[PASSES - 1].peakMegabytes;

function show(job: string, figure: string, goal: string): void {
  console.log(`  ${job.padEnd(95)}${figure.padStart(8)}${goal.padStart(12)}`);
}

console.log();
show('Job', 'Result', 'Goal');
for (const { job, peer, ratio, goal } of results) show(`${job}, against ${peer}`, ratio.toFixed(2), String(goal));
show("Share of the warm archive's main thread that is in WASM", percent(wasm), percent(WASM_GOAL));
show(`Peak memory for the archive, over that of whiteprint ${BASELINE}`, peakRatio.toFixed(2), 'at most 1');
