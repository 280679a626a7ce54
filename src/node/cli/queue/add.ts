import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { JobsOptions } from 'bullmq';
import { invalid } from '../../../base/invalid.js';
import { wholeNumber } from '../../../options/readers.js';
import { Batch, optionsFor } from '../batch/batch.js';
import { claim } from '../batch/ledger.js';
import type { Planned } from '../batch/plan.js';
import { Reporter } from '../batch/reporter.js';
import { digest, withAbsolutePaths } from '../batch/stamps.js';
import { type Arguments, defineCommand, type Flags } from '../command.js';
import { FOLDER_OUTPUT, FORCE, RENDER_OPTIONS, REPORT } from '../flags.js';
import { checkOptions, configured, type Options } from '../job-options.js';
import { describeWarning, say } from '../report.js';
import { folderTarget } from '../target.js';
import { type Connection, openJobs, QUEUE_FLAGS, withQueue } from './connection.js';
import { JOB_NAME, JOB_VERSION } from './job.js';

/** Jobs that go to Redis in one round trip. */
const BULK = 500;
const FIRST_RETRY_MS = 5000;
const FULL_QUEUE_MS = 250;

const FLAGS = {
  output: FOLDER_OUTPUT,
  ...QUEUE_FLAGS,
  attempts: { ...wholeNumber(1), flag: ['N', 'tries for a job whose failure may pass (default 5)'] },
  maxWaiting: { ...wholeNumber(1), flag: ['N', 'keep no more jobs than this in Redis, and wait for room'] },
  force: FORCE,
  report: REPORT,
} satisfies Flags;

export default defineCommand({
  usage: `whiteprint queue add INPUT... -o FOLDER [flags]

Adds a job for each drawing that a batch would convert. It is safe to run again: a job that is waiting is not doubled,
and one that has failed is replaced.`,
  flags: FLAGS,
  options: RENDER_OPTIONS,
  run: add,
});

async function add({ files, flags, options: given }: Arguments<typeof FLAGS>): Promise<boolean> {
  const { output, attempts = 5, maxWaiting = Infinity, force } = flags;
  if (files.length === 0 || !output) throw invalid('queue add needs drawings, and a folder after -o');
  if (given.workers || given.maxMemory) throw invalid('--workers and --max-memory go with queue work');
  const options = await configured(given);
  options.format = folderTarget(files, output, options.format).format;
  const { configWarnings = [], strict } = await checkOptions(options);
  // The jobs hold what the settings files say, but not these.
  for (const warning of configWarnings) say(`whiteprint: warning: ${describeWarning(warning)}`);
  if (strict && configWarnings.length > 0) return false;

  const batch = new Batch(output, options, force);
  const reporter = new Reporter(flags, files, { queues: true });
  const jobOptions = { attempts, backoff: { type: 'exponential', delay: FIRST_RETRY_MS }, removeOnComplete: true };
  await withQueue(flags, async ({ queue }) => {
    const send = async (tasks: Planned[]): Promise<void> => {
      const outcomes = await Promise.all(tasks.map((task) => batch.assess(task)));
      const wanted = tasks.filter((_, i) => outcomes[i].status === 'planned');
      while (wanted.length > 0 && (await openJobs(queue)) + wanted.length > maxWaiting) await sleep(FULL_QUEUE_MS);
      await claim(wanted.filter(({ known }) => !known));
      await addJobs(queue, wanted, options, batch.stamp, jobOptions);
      for (const outcome of outcomes) reporter.add(outcome);
    };
    const bulk = Math.min(BULK, Math.ceil(maxWaiting / 2));
    const gathered: Planned[] = [];
    for await (const item of batch.planner.all(files)) {
      if ('status' in item) reporter.add(item);
      else if (gathered.push(item) === bulk) await send(gathered.splice(0));
    }
    await send(gathered);
  });
  reporter.finish();
  return !reporter.failed;
}

async function addJobs(
  queue: Connection['queue'],
  tasks: readonly Planned[],
  given: Options,
  stamp: string,
  jobOptions: JobsOptions,
): Promise<void> {
  const jobs = tasks.map((task) => {
    const [input, output] = [resolve(task.input), resolve(task.output)];
    const data = { version: JOB_VERSION, input, output, options: withAbsolutePaths(optionsFor(task, given)), stamp };
    // BullMQ ignores a job whose id it has.
    return { name: JOB_NAME, data, opts: { ...jobOptions, stackTraceLimit: 0, jobId: digest([input, output, stamp]) } };
  });
  if ((await queue.getFailedCount()) > 0) {
    const forget = async (id: string): Promise<unknown> =>
      (await queue.getJobState(id)) === 'failed' && queue.remove(id);
    await Promise.all(jobs.map(({ opts }) => forget(opts.jobId)));
  }
  await queue.addBulk(jobs);
}
