/** Runs suites, and prints their rows and ratios. */
import { chooseDrawings } from './drawings.js';
import { geometricMean, type Timing } from './measure.js';
import type { Row, Suite } from './suite.js';

export interface Result extends Omit<Suite, 'run'> {
  /** How many times as fast as the peer we are: the geometric mean over the rows. */
  readonly ratio: number;
  readonly rows: readonly Row[];
}

export interface Choices {
  readonly rounds: number;
  /** Files and folders to take in place of the usual drawings. */
  readonly paths?: readonly string[];
  readonly generated?: boolean;
}

const ratioOf = ({ ours, peer }: Row): number => peer.median / ours.median;
const showTime = ({ median, spread }: Timing): string =>
  `${median.toFixed(median < 100 ? 2 : 0)} ms ±${(50 * spread).toFixed(0)}%`.padStart(16);

function showRow(row: Row): string {
  const extras = [
    row.sizes && `${row.sizes.map((size) => (size / 1000).toFixed(0)).join(' / ')} kB`,
    row.agreement !== undefined && `agreement ${row.agreement.toFixed(3)}`,
    ...Object.entries(row.notes ?? {}).map(([label, value]) => `${label}: ${value}`),
  ];
  const times = `${showTime(row.ours)}${showTime(row.peer)}${ratioOf(row).toFixed(2).padStart(8)}x`;
  return `  ${row.drawing.slice(0, 30).padEnd(30)}${times}  ${extras.filter(Boolean).join(', ')}`;
}

export async function runSuite(
  { run, ...suite }: Suite,
  { rounds, paths = [], generated = false }: Choices,
): Promise<Result> {
  console.log(`\n${suite.job}: whiteprint, then ${suite.peer}`);
  const rows: Row[] = [];
  const effort = { rounds, warmUp: suite.warmUp ?? 400 };
  for (const drawing of chooseDrawings(suite.input, paths, generated)) {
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
  if (rows.length > 0) console.log(`  Geometric mean: ${ratio.toFixed(2)}x (goal ${suite.goal}x)`);
  return { ...suite, ratio, rows };
}
