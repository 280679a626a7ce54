import { invalid } from '../../../base/invalid.js';
import { numberFrom } from '../../../options/readers.js';
import { fileError } from '../../file-error.js';
import { statOf } from '../../stat.js';
import { Batch } from '../batch/batch.js';
import { Reporter } from '../batch/reporter.js';
import { type Arguments, defineCommand, type Flags } from '../command.js';
import { FOLDER_OUTPUT, FORCE, RENDER_OPTIONS, REPORT } from '../flags.js';
import { checkOptions, checkReported, configured } from '../job-options.js';
import { say } from '../report.js';
import { stopSignal } from '../signals.js';
import { folderTarget } from '../target.js';
import { Arrivals } from './arrivals.js';
import { watchTree } from './tree.js';

const DAY = 86400;

const FLAGS = {
  output: FOLDER_OUTPUT,
  settle: { ...numberFrom(0, DAY), flag: ['SECONDS', 'a file is whole once it is unchanged this long (default 2)'] },
  poll: { ...numberFrom(0.1, DAY), flag: ['SECONDS', 'how often to look even if no event comes (default 10)'] },
  force: FORCE,
  report: REPORT,
} satisfies Flags;

export default defineCommand({
  usage: `whiteprint watch FOLDER... -o FOLDER [flags]

Converts the drawings that are in the folders, and then each that arrives or changes, once it is fully written.
A glob narrows the files. SIGINT or SIGTERM lets the running jobs finish.`,
  flags: FLAGS,
  options: RENDER_OPTIONS,
  run: watch,
});

/** A bad drawing is an everyday event in a hot folder, so it does not count against the exit status. */
async function watch({ files, flags, options: given }: Arguments<typeof FLAGS>): Promise<boolean> {
  const { output, settle = 2, poll = 10, force, quiet } = flags;
  if (files.length === 0 || !output) throw invalid('watch needs a folder, and another after -o');
  const options = await configured(given);
  options.format = folderTarget(files, output, options.format).format;
  checkReported(await checkOptions(options), flags.report);
  const batch = new Batch(output, options, force);
  const walk = batch.planner.walk(files);
  for (const { path } of [...walk.named, ...walk.roots]) {
    if (!statOf(path)) throw fileError('read', path, { code: 'ENOENT' });
  }
  if (walk.named.length > 0) throw invalid(`watch needs folders, and ${walk.named[0].path} is a drawing`);

  const reporter = new Reporter(flags, files, { appends: true });
  const stop = stopSignal();
  const arrivals = new Arrivals(batch, reporter, 1000 * settle, stop);
  if (!quiet) say(`watching ${files.join(', ')}`);
  await watchTree(walk, arrivals, 1000 * poll, stop);
  await arrivals.drained();
  reporter.finish();
  return true;
}
