import { printable } from '../../../base/wording.js';
import { SWITCH } from '../../../options/readers.js';
import { type Arguments, defineCommand, type Flags } from '../command.js';
import { QUEUE_FLAGS, takesNoFiles, withQueue } from './connection.js';
import { parseReason } from './job.js';

const PAGE = 500;

const FLAGS = { ...QUEUE_FLAGS, json: { ...SWITCH, flag: ['', 'print a line of JSON for each'] } } satisfies Flags;

export default defineCommand({
  usage: `whiteprint queue failed [flags]

Lists the jobs that have failed for good, oldest first, each with its cause.`,
  flags: FLAGS,
  run: list,
});

async function list({ files, flags }: Arguments<typeof FLAGS>): Promise<boolean> {
  takesNoFiles('failed', files);
  await withQueue(flags, async ({ queue }) => {
    for (let start = 0, count = await queue.getFailedCount(); start < count; start += PAGE) {
      const jobs = await queue.getJobs('failed', start, start + PAGE - 1, true);
      for (const { id, data, attemptsMade: attempts, failedReason } of jobs.filter(Boolean)) {
        const { input, output } = data ?? {};
        const line = { status: 'failed', input, output, error: parseReason(failedReason), id, attempts };
        console.log(flags.json ? JSON.stringify(line) : printable(`${input ?? `job ${id}`}: ${failedReason}`));
      }
    }
  });
  return true;
}
