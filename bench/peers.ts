/** npm run bench -- [--only ID,ID] [--rounds N] [--generated] [FILE or FOLDER ...] */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chooseDrawings, workFile } from './drawings.js';
import { geometricMean, type Timing } from './measure.js';
import type { Row, Suite } from './suite.js';
import { archive, sheet } from './suites/archive.js';
import { dwg } from './suites/dwg.js';
import { g4 } from './suites/g4.js';
import { hpgl } from './suites/hpgl.js';
import { png } from './suites/png.js';
import { raster } from './suites/raster.js';
import { wholeJobs } from './suites/whole-jobs.js';
import { workers } from './suites/workers.js';

const SUITES: Suite[] = [...archive, sheet, ...wholeJobs, ...raster, g4, png, dwg, ...hpgl, ...workers];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    rounds: { type: 'string', default: '9' },
    generated: { type: 'boolean', default: false },
  },
});
const only = values.only?.split(',') ?? SUITES.map(({ id }) => id);

const ratioOf = ({ ours, peer }: Row): number => peer.median / ours.median;
const showTime = ({ median, spread }: Timing): string =>
  `${median.toFixed(median < 100 ? 2 : 0)} ms ±${(50 * spread).toFixed(0)}%`.padStart(16);

function showRow(row: Row): string {
  const extras = [
    row.sizes && `${row.sizes.map((size) => (size / 1000).toFixed(0)).join(' / ')} kB`,
    row.agreement !== undefined && `agreement ${row.agreement.toFixed(3)}`,
    ...Object.entries(row.notes ?? {}).map(([label, value]) => `${label}: ${value}`),
  ];
  const times = `${showTime(row.ours)}${showTime(row.peer)}${ratioOf(row).toFixed(1).padStart(8)}x`;
  return `  ${row.drawing.slice(0, 30).padEnd(30)}${times}  ${extras.filter(Boolean).join(', ')}`;
}

const results = [];
for (const { run, ...suite } of SUITES.filter(({ id }) => only.includes(id))) {
  console.log(`\n${suite.job}: whiteprint, then ${suite.peer}`);
  const rows: Row[] = [];
  const effort = { rounds: Number(values.rounds), warmUp: suite.warmUp ?? 400 };
  for (const drawing of chooseDrawings(suite.input, positionals, values.generated)) {
    const row = await run(drawing, effort).catch((error: Error) => console.log(`  ${drawing.name}: ${error.message}`));
    if (!row) continue;
    console.log(showRow(row));
    if ((row.agreement ?? 1) < (suite.minAgreement ?? 0)) {
      console.log('  The pictures differ, so this row does not count.');
      process.exitCode = 1;
    } else {
      rows.push(row);
    }
  }
  const ratio = geometricMean(rows.map(ratioOf));
  if (rows.length > 0) console.log(`  Geometric mean: ${ratio.toFixed(1)}x (goal ${suite.goal}x)`);
  results.push({ ...suite, ratio, rows });
}
const machine = { cpu: cpus()[0].model, cores: cpus().length, node: process.version };
console.log(`\nWrote ${workFile('results.json', JSON.stringify({ machine, results }, undefined, 2))}`);
