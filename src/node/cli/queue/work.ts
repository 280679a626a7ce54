import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from 'bullmq';
import { invalid } from '../../../base/invalid.js';
import { OPEN_OPTIONS } from '../../../options/definitions.js';
import { LIMIT_OPTIONS } from '../../../options/limit-options.js';
import { numberFrom, SWITCH } from '../../../options/readers.js';
import { isCurable, runRecorded, unattended, widthFor } from '../batch/batch.js';
import { Reporter } from '../batch/reporter.js';
import { type Arguments, defineCommand, type Flags } from '../command.js';
import { REPORT } from '../flags.js';
import { checkOptions, configured, type Options } from '../job-options.js';
import { say } from '../report.js';
import { stopSignal } from '../signals.js';
import { targetOf } from '../target.js';
import { failure, type Outcome, runTask } from '../task.js';
import { type Connection, openJobs, QUEUE_FLAGS, takesNoFiles, withQueue } from './connection.js';
import { readJob, reasonOf } from './job.js';

/** How often a job may lose its worker before it counts as the cause. */
const MAX_STALLS = 10;
/** A shorter job reports no progress, which would only cost round trips. */
const PROGRESS_MS = 1000;
const EMPTY_CHECK_MS = 200;
/** For telling Redis of the last jobs. If it is gone, they are run again when their leases end. */
const FAREWELL_MS = 5000;
const LINGER_MS = 2000;

const FLAGS = {
  ...QUEUE_FLAGS,
  untilEmpty: { ...SWITCH, flag: ['', 'end when no job is left'] },
  lease: {
    ...numberFrom(0.5, 3600),
    flag: ['SECONDS', 'the jobs of a worker that is silent this long go to others (default 30)'],
  },
  report: REPORT,
} satisfies Flags;

export default defineCommand({
  usage: `whiteprint queue work [flags]

Takes jobs from the queue and converts them, on all cores. SIGINT or SIGTERM lets the running jobs finish.
Folders given here are searched after the job's own; any other option wins over the job's.`,
  flags: FLAGS,
  options: { ...OPEN_OPTIONS, ...LIMIT_OPTIONS },
  run: work,
});

/** A job that fails is the queue's business, and does not count against the exit status. */
async function work({ files, flags, options }: Arguments<typeof FLAGS>): Promise<boolean> {
  takesNoFiles('work', files);
  await checkOptions(options);
  const own = unattended(options);
  const reporter = new Reporter(flags, [], { appends: true });
  const lease = Math.round(1000 * (flags.lease ?? 30));
  const running = new Set<Promise<Outcome>>();

  const serve = async ({ bullMq, redis, queue, address }: Connection): Promise<void> => {
    const take = async (job: Job): Promise<Outcome> => {
      const converting = convert(job, own);
      running.add(converting);
      const outcome = await converting;
      running.delete(converting);
      reporter.add(outcome);
      const { error } = outcome;
      if (error) throw new (isCurable(error.code) ? Error : bullMq.UnrecoverableError)(reasonOf(error));
      return outcome;
    };
    const stop = stopSignal();
    const stopped = once(stop, 'abort');
    const worker = new bullMq.Worker(queue.name, take, {
      connection: redis,
      concurrency: widthFor(own.workers),
      lockDuration: lease,
      stalledInterval: Math.round(lease / 2),
      maxStalledCount: MAX_STALLS,
      runRetryDelay: 1000,
      // For the count of completed jobs, which are not kept.
      metrics: { maxDataPoints: 1 },
    });
    let lost = false;
    redis.on('reconnecting', () => {
      if (!lost) say(`whiteprint: lost Redis at ${address}; waiting for it`);
      lost = true;
    });
    redis.on('ready', () => (lost = false));
    worker.on('error', (error) => lost || stop.aborted || say(`whiteprint: ${error.message}`));

    try {
      // A worker whose first connection fails never recovers, so that ends the command.
      await Promise.race([worker.waitUntilReady(), stopped]);
      if (!flags.quiet) say(`working on the queue ${queue.name} at ${address}`);
      await Promise.race([stopped, ...(flags.untilEmpty ? [emptied(queue, stop)] : [])]);
    } finally {
      const closed = worker.close();
      while (running.size > 0) await Promise.all(running);
      const late = new AbortController();
      await Promise.race([closed, sleep(FAREWELL_MS, undefined, { signal: late.signal })]);
      late.abort();
      // If Redis is gone, BullMQ may keep a connection trying, and the process alive.
      setTimeout(() => process.exit(), LINGER_MS).unref();
    }
  };
  await withQueue(flags, serve, true);
  reporter.finish();
  return true;
}

async function emptied(queue: Connection['queue'], stop: AbortSignal): Promise<void> {
  while (!stop.aborted && (await openJobs(queue)) > 0) await sleep(EMPTY_CHECK_MS);
}

/** Never rejects. */
async function convert(job: Job, own: Options): Promise<Outcome> {
  let task: { input: string; output?: string } = { input: `job ${job.id}` };
  try {
    const { input, output, options: given = {}, stamp } = readJob(job.data);
    task = { input, output };
    const wished = await configured(given, output);
    const { kind, format } = targetOf([input], output, wished.format);
    if (kind !== 'file') throw invalid('a job turns one drawing into one file, and takes no folder or glob');
    const folders = (name: string): unknown[] => [wished[name] ?? [], own[name] ?? []].flat();
    const options = {
      ...wished,
      ...own,
      fontDir: folders('fontDir'),
      refDir: folders('refDir'),
      format,
      onProgress: progressOf(job),
    };
    return await (stamp ? runRecorded({ input, output }, options, stamp) : runTask({ input, output }, options));
  } catch (error) {
    return failure(task, error);
  }
}

function progressOf(job: Job): (done: number) => void {
  let last = performance.now();
  return (done) => {
    if (performance.now() - last < PROGRESS_MS) return;
    last = performance.now();
    job.updateProgress(Math.floor(100 * done)).catch(() => undefined);
  };
}
