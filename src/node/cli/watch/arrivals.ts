/** Decides when a file in a hot folder is whole, and converts it. */
import type { PageInfo } from '../../../api/job.js';
import { type ErrorCode, WhiteprintError } from '../../../base/errors.js';
import { type Batch, isCurable } from '../batch/batch.js';
import { claim } from '../batch/ledger.js';
import type { Planned } from '../batch/plan.js';
import type { Reporter } from '../batch/reporter.js';
import { stampOf } from '../batch/stamps.js';
import type { Level } from '../batch/walk.js';
import type { Visitor } from './tree.js';

/** A file that ends early may be a copy that has stalled. It is given this many times the usual wait. */
const PATIENCE = 15;
const ENDS_EARLY: readonly ErrorCode[] = ['empty-file', 'truncated-file'];
const FIRST_RETRY_MS = 2000;
const LAST_RETRY_MS = 600_000;

/** One state of one file. */
interface PlacedText {
  readonly stamp: string | undefined;
  readonly since: number;
  /** When to convert it. Infinity while that is under way, and after it. */
  due: number;
  retries: number;
}

interface Folder {
  files: Map<string, PlacedText>;
  /** Why parts of it could not be read the last time. */
  problems: Set<string | undefined>;
  tidied: boolean;
}

export class Arrivals implements Visitor {
  recall: Visitor['recall'] = () => undefined;
  private readonly folders = new Map<string, Folder>();
  private readonly waiting = new Set<() => Promise<void>>();
  private readonly running = new Set<Promise<void>>();
  /** Inputs that are waiting or running. A newer state of one waits its turn, so that it is written last. */
  private readonly busy = new Set<string>();

  constructor(
    private readonly batch: Batch,
    private readonly reporter: Reporter,
    private readonly settleMs: number,
    private readonly stop: AbortSignal,
  ) {}

  async visit(key: string, level: Level): Promise<number> {
    const folder = this.folders.get(key) ?? { files: new Map(), problems: new Set(), tidied: false };
    this.folders.set(key, folder);
    for (const outcome of level.failures) if (!folder.problems.has(outcome.error?.message)) this.reporter.add(outcome);
    folder.problems = new Set(level.failures.map(({ error }) => error?.message));

    const files = new Map<string, PlacedText>();
    const ready = new Set<string>();
    let next = Infinity;
    for (const { path } of level.inputs) {
      // A share's clock may be wrong, so a file's age is counted from when it was first seen as it is.
      const now = performance.now();
      const stamp = await stampOf(path);
      const last = folder.files.get(path);
      const placedText =
        last && last.stamp === stamp ? last : { stamp, since: now, due: now + this.settleMs, retries: 0 };
      files.set(path, placedText);
      if (this.busy.has(path)) continue;
      if (placedText.due <= now) ready.add(path);
      else next = Math.min(next, placedText.due);
    }
    folder.files = files;

    if (ready.size > 0) {
      const tasks = (await this.batch.planner.plan(level, !folder.tidied)).filter(({ input }) => ready.has(input));
      folder.tidied = true;
      // So that a file that comes while these wait does not get one of their names. If this fails, so will they.
      await claim(tasks.filter(({ known }) => !known)).catch(() => undefined);
      for (const task of tasks) this.enqueue(key, task, files.get(task.input)!);
    }
    return next - performance.now();
  }

  forget(key: string): void {
    this.folders.delete(key);
  }

  /** For after the stop. What was still waiting is found again at the next start. */
  async drained(): Promise<void> {
    await Promise.all(this.running);
  }

  private enqueue(key: string, task: Planned, placedText: PlacedText): void {
    placedText.due = Infinity;
    this.busy.add(task.input);
    this.waiting.add(async () => {
      await this.convert(task, placedText);
      this.busy.delete(task.input);
      if (this.folders.get(key)?.files.get(task.input)?.due !== Infinity) this.recall(key);
    });
    this.dispatch();
  }

  private dispatch(): void {
    for (const job of this.waiting) {
      if (this.stop.aborted || this.running.size >= this.batch.width) return;
      this.waiting.delete(job);
      const done = job().then(() => {
        this.running.delete(done);
        this.dispatch();
      });
      this.running.add(done);
    }
  }

  private async convert(task: Planned, placedText: PlacedText): Promise<void> {
    const lastHope = placedText.since + PATIENCE * this.settleMs;
    const mayGrow = performance.now() < lastHope;
    const changed = async (): Promise<boolean> => (await stampOf(task.input)) !== placedText.stamp;
    const outcome = await this.batch.run(task, async ({ warnings }: PageInfo) => {
      if ((mayGrow && warnings.some(({ code }) => code === 'truncated-file')) || (await changed())) {
        throw new WhiteprintError('truncated-file', 'it is still being written');
      }
    });
    const { error } = outcome;
    if (error && (await changed())) {
      // Its next state, if it has one, is a new placedText.
      placedText.due = 0;
    } else if (error && mayGrow && ENDS_EARLY.includes(error.code)) {
      placedText.due = lastHope;
    } else {
      if (!error || placedText.retries === 0) this.reporter.add(outcome);
      if (error && isCurable(error.code)) {
        placedText.due = performance.now() + Math.min(FIRST_RETRY_MS * 2 ** placedText.retries++, LAST_RETRY_MS);
      }
    }
  }
}
