import { setTimeout as sleep } from 'node:timers/promises';
import { printable } from '../../../base/wording.js';
import { SWITCH } from '../../../options/readers.js';
import { fraction, type Progress, statusLine } from '../batch/progress.js';
import { type Arguments, defineCommand, type Flags } from '../command.js';
import { say } from '../report.js';
import { type Connection, QUEUE_FLAGS, takesNoFiles, withQueue } from './connection.js';

const LOOK_MS = 250;
/** Between plain lines, where there is no terminal for a bar. */
const LINE_MS = 10_000;

const FLAGS = {
  ...QUEUE_FLAGS,
  wait: { ...SWITCH, flag: ['', 'show progress until no job is left; exit with 1 if any has failed'] },
  json: { ...SWITCH, flag: ['', 'print JSON'] },
} satisfies Flags;

export default defineCommand({
  usage: `whiteprint queue status [flags]

Counts the jobs in each state, and lists those that workers have taken.`,
  flags: FLAGS,
  run: status,
});

type Counts = Record<'waiting' | 'active' | 'delayed' | 'completed' | 'failed', number>;

async function status({ files, flags }: Arguments<typeof FLAGS>): Promise<boolean> {
  takesNoFiles('status', files);
  return withQueue(flags, async ({ queue }) => {
    if (flags.wait) await follow(queue, flags.quiet);
    const counts = await countsOf(queue);
    // One may have ended since it was listed.
    const jobs = (await queue.getActive()).filter((job) => job?.data);
    const running = jobs.map(({ id, data, progress }) => ({ id, input: data.input, progress }));
    const lines = [
      ...Object.entries(counts).map(([state, count]) => `${state.padEnd(12)}${count}`),
      ...running.map(({ input, progress }) => printable(`${`${progress}%`.padEnd(12)}${input}`)),
    ];
    console.log(flags.json ? JSON.stringify({ ...counts, running }) : lines.join('\n'));
    return !flags.wait || counts.failed === 0;
  });
}

async function countsOf(queue: Connection['queue']): Promise<Counts> {
  const now = await queue.getJobCounts('waiting', 'prioritized', 'active', 'delayed', 'failed');
  const { waiting, prioritized, active, delayed, failed } = now;
  const completed = (await queue.getMetrics('completed')).meta.count;
  return { waiting: waiting + prioritized, active, delayed, completed, failed };
}

async function follow(queue: Connection['queue'], quiet = false): Promise<void> {
  const bar = !quiet && statusLine.available();
  const start = performance.now();
  let first: number | undefined;
  for (let lineDue = start; ; await sleep(LOOK_MS)) {
    const { waiting, active, delayed, completed, failed } = await countsOf(queue);
    if (waiting + active + delayed === 0) break;
    const done = completed + failed;
    const rate = (1000 * (done - (first ??= done))) / (performance.now() - start);
    const progress: Progress = { done, failed, total: done + waiting + active + delayed, counting: false, rate };
    if (bar) statusLine.show(progress);
    else if (!quiet && performance.now() >= lineDue) {
      say(`[${fraction(progress)}] ${failed} failed`);
      lineDue += LINE_MS;
    }
  }
  if (bar) statusLine.erase();
}
