/** What a batch, a hot folder and a queue share: their options, and a task that keeps the ledger. */
import { rm } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { PageInfo } from '../../../api/job.js';
import type { ErrorCode } from '../../../base/errors.js';
import { asksForPages } from '../../../options/layouts.js';
import { readPlotOptions } from '../../../options/settings.js';
import { FORMATS } from '../../../output/formats.js';
import { usableCores } from '../../capacity.js';
import type { Options } from '../job-options.js';
import { fold } from '../names.js';
import { failure, type Outcome, runTask } from '../task.js';
import { claim, record } from './ledger.js';
import { type Planned, Planner } from './plan.js';
import { optionsStamp, stampOf, upToDateFiles, withBuild } from './stamps.js';

/** Tasks under way for each worker: one drawn, one ready to be, and one being written. */
const TASKS_PER_WORKER = 3;

const LEAST_MEMORY = 2e9;

/**
 * With a worker on every core, each held to its share of the memory. That makes them processes, so that a drawing
 * that exhausts it cannot end the run.
 */
export function unattended(options: Options): Options & { workers: number } {
  const workers = Number(options.workers ?? usableCores());
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const share = workers > 0 ? Math.max(LEAST_MEMORY, Math.floor(memory / workers)) : undefined;
  return { ...options, workers, maxMemory: options.maxMemory ?? share };
}

/** How many tasks should be under way at once. */
export function widthFor(workers: number): number {
  return TASKS_PER_WORKER * Math.max(workers, 1);
}

export function optionsFor({ library }: Planned, options: Options): Options {
  return library ? { ...options, refDir: [options.refDir ?? [], library].flat() } : options;
}

export class Batch {
  readonly planner: Planner;
  readonly stamp: string;
  readonly width: number;
  private readonly options: Options & { workers: number };

  constructor(
    output: string,
    options: Options,
    private readonly force = false,
  ) {
    const { format, ...view } = readPlotOptions(options, true).settings;
    const paged = !FORMATS[format].manyPages && asksForPages(view);
    this.planner = new Planner(output, format, paged);
    this.stamp = optionsStamp(options);
    this.options = unattended(options);
    this.width = widthFor(this.options.workers);
  }

  /** Without converting: `up-to-date` or `planned`. */
  async assess(task: Planned): Promise<Outcome> {
    const { input, output, known } = task;
    const files = known && !this.force && (await upToDateFiles(task, await stampOf(input), this.stamp));
    return files ? { status: 'up-to-date', input, output, files } : { status: 'planned', input, output };
  }

  /** Never rejects. `beforeWriting` can fail the task by throwing. */
  async run(task: Planned, beforeWriting?: (page: PageInfo) => Promise<void>): Promise<Outcome> {
    const state = await this.assess(task);
    if (state.status === 'up-to-date') return state;
    return runRecorded(task, optionsFor(task, this.options), this.stamp, beforeWriting);
  }
}

/** Converts, and notes in the ledger that it was done with the options that `stamp` stands for. */
export async function runRecorded(
  task: Planned,
  options: Options,
  stamp: string,
  beforeWriting?: (page: PageInfo) => Promise<void>,
): Promise<Outcome> {
  // Taken first, so that an input that changes meanwhile is converted again.
  const source = await stampOf(task.input);
  const outcome = await runTask(task, options, async (page) => {
    await beforeWriting?.(page);
    await claim([task]);
  });
  if (!outcome.files || !source) return outcome;
  try {
    const files: [string, string][] = [];
    for (const { path } of outcome.files) files.push([basename(path), (await stampOf(path)) ?? '']);
    const madeWith = withBuild(stamp);
    if (task.known?.options === madeWith) await removeLostPages(task, new Set(files.map(([name]) => fold(name))));
    await record(task, { source, options: madeWith, files });
    return outcome;
  } catch (error) {
    return failure(task, error);
  }
}

/** A drawing may have fewer pages than it had. One that somebody has changed since is kept. */
async function removeLostPages({ output, known }: Planned, current: ReadonlySet<string>): Promise<void> {
  for (const [name, stamp] of known?.files ?? []) {
    const path = join(dirname(output), name);
    if (!current.has(fold(name)) && (await stampOf(path)) === stamp) await rm(path).catch(() => undefined);
  }
}

/** Calls `use` for each item, `width` at a time, and takes an item only when there is room for it. */
export async function forEach<T>(
  items: AsyncGenerator<T>,
  width: number,
  use: (item: T) => Promise<void>,
): Promise<void> {
  const loop = async (): Promise<void> => {
    for await (const item of items) await use(item);
  };
  await Promise.all(Array.from({ length: width }, loop));
}

/** A share may come back, a lock be lifted, a disk be cleared. What is wrong with a drawing stays wrong. */
export function isCurable(code: ErrorCode): boolean {
  return code === 'file-access' || code === 'worker-failed';
}
