/** A conversion of several inputs. */
import { WhiteprintError } from '../../../base/errors.js';
import { invalid } from '../../../base/invalid.js';
import type { Options } from '../job-options.js';
import { isSameFile, STANDARD_STREAM } from '../paths.js';
import type { Target } from '../target.js';
import { runTask, type Task } from '../task.js';
import { Batch, forEach } from './batch.js';
import { Reporter, type ReportFlags } from './reporter.js';
import { Walk } from './walk.js';

interface BatchFlags extends ReportFlags {
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

/** Returns whether no input failed. */
export async function runBatch(
  inputs: readonly string[],
  { kind, path }: Target,
  options: Options,
  flags: BatchFlags,
): Promise<boolean> {
  if (kind === 'volume') return runAlone(await volumeOf(inputs, path), options, flags);
  const batch = new Batch(path, options, flags.force);
  const counted = sizesOf(batch.planner.walk(inputs));
  const reporter = new Reporter(flags, inputs);
  await Promise.all([
    flags.dryRun || reporter.count(counted),
    forEach(batch.planner.all(inputs, !flags.dryRun), batch.width, async (item) => {
      reporter.add('status' in item ? item : await (flags.dryRun ? batch.assess(item) : batch.run(item)));
    }),
  ]);
  reporter.finish();
  return !reporter.failed;
}

/** A task whose output was named, with the report and the dry run of a batch. */
export async function runAlone(task: Task, options: Options, flags: BatchFlags): Promise<boolean> {
  const { input, output, bound = [input] } = task;
  const reporter = new Reporter(flags, [...bound.filter((path) => path !== STANDARD_STREAM), output]);
  reporter.add(flags.dryRun ? { status: 'planned', input, output } : await runTask(task, options));
  return !reporter.failed;
}

/** The pages come in the order of the inputs, and from a folder in the order of their paths. */
async function volumeOf(inputs: readonly string[], output: string): Promise<Task> {
  const lists: string[][] = [];
  for (const input of inputs) {
    const paths: string[] = [];
    for await (const level of new Walk([input]).levels()) {
      const error = level.failures[0]?.error;
      if (error) throw new WhiteprintError(error.code, error.message);
      for (const { path } of level.inputs) paths.push(path);
    }
    lists.push(paths.sort());
  }
  const bound = lists.flat();
  if (output !== STANDARD_STREAM && bound.some((input) => isSameFile(input, output))) {
    throw invalid('the output would overwrite an input');
  }
  return { input: output, output, bound };
}

async function* sizesOf(walk: Walk): AsyncGenerator<number> {
  for await (const { inputs, failures } of walk.levels()) yield inputs.length + failures.length;
}
