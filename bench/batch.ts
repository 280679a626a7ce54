/** npm run bench -- batch [DRAWINGS]: whether a batch keeps the cores busy, and whether its memory grows with the archive. */
import { availableParallelism } from 'node:os';
import { archiveOf, costOf, TINY } from './many-files.js';
import { chooseDrawings, workFile } from './drawings.js';

/** Enough for the seconds in which a worker warms up to count for little. */
const REAL_COUNT = 1200;
const SIZES = [5000, 50_000];

const cores = availableParallelism();
const drawings = chooseDrawings('dxf', process.argv.slice(2), false);
const real = archiveOf(
  drawings.map(({ name, bytes }) => workFile(`copy-${name}`, bytes)),
  REAL_COUNT,
);
for (const flags of ['--size 256', '--format tiff --paper A1 --dpi 400']) {
  const run = (workers: number): ReturnType<typeof costOf> =>
    costOf([...real, ...flags.split(' '), '--force', '--workers', String(workers)]);
  const [one, all] = [await run(1), await run(cores)];
  console.log(
    `${flags}: ${((cores * all.milliseconds) / REAL_COUNT).toFixed(0)} ms of a core for a drawing, ` +
      `${(all.cpuMilliseconds / REAL_COUNT).toFixed(1)} ms of it in the main process; ${cores} cores ` +
      `${(100 * all.busy).toFixed(0)}% busy, ${(one.milliseconds / all.milliseconds).toFixed(1)} times as fast as one worker`,
  );
}

for (const count of SIZES) {
  const args = [...archiveOf(TINY.files, count), ...TINY.flags];
  const [first, again] = [await costOf(args), await costOf(args)];
  console.log(
    `${count} tiny drawings: the main process takes ${(first.cpuMilliseconds / count).toFixed(2)} ms for each ` +
      `and ${first.peakMegabytes.toFixed(0)} MB at the peak; ${(again.milliseconds / count).toFixed(3)} ms to pass one over`,
  );
}
