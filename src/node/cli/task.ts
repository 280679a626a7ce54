/** One input to its output, as a conversion, a batch, a hot folder and a queue worker all do it. */
import { withJob } from '../../api/api.js';
import type { PageInfo } from '../../api/job.js';
import { asWhiteprintError, type ErrorCode } from '../../base/errors.js';
import type { Warning } from '../../base/warnings.js';
import { FORMATS } from '../../output/formats.js';
import { pool } from '../pool.js';
import type { Pieces } from './drafts.js';
import { readInput, writeFiles, type Written } from './files.js';
import type { Options } from './job-options.js';

export interface Task {
  readonly input: string;
  readonly output: string;
  /** All the inputs, if they become the pages of one file. */
  readonly bound?: readonly string[];
}

/** What became of a task: a line of the report, which docs/batch.md describes. */
export interface Outcome {
  readonly status: 'converted' | 'up-to-date' | 'planned' | 'failed';
  readonly input: string;
  /** A folder that could not be read has none. */
  readonly output?: string;
  readonly files?: readonly Written[];
  readonly width?: number;
  readonly height?: number;
  readonly warnings?: readonly Warning[];
  /** With `textBoxes`. If there are `pages`, each has its own. */
  readonly texts?: PageInfo['texts'];
  readonly pages?: readonly Pick<PageInfo, 'layout' | 'layer' | 'width' | 'height' | 'texts'>[];
  readonly error?: { readonly code: ErrorCode; readonly message: string };
}

/** An output up to this size is written after its job has ended, while the worker draws the next. */
const HELD_BYTES = 4 << 20;

export function failure({ input, output }: { input: string; output?: string }, cause: unknown): Outcome {
  const { code, message } = asWhiteprintError(cause);
  return { status: 'failed', input, output, error: { code, message } };
}

/** Never rejects. `beforeWriting` can fail the task by throwing. */
export async function runTask(
  task: Task,
  options: Options,
  beforeWriting?: (page: PageInfo) => Promise<void>,
): Promise<Outcome> {
  const { input, output, bound } = task;
  const write = async (page: PageInfo, pieces: readonly Pieces[]): Promise<Outcome> => {
    await beforeWriting?.(page);
    const { format, pages, width, height, warnings, texts } = page;
    const files = await writeFiles(output, pieces, FORMATS[format].manyPages ? undefined : pages);
    const boxes = pages
      ? { pages: pages.map(({ layout, layer, width, height, texts }) => ({ layout, layer, width, height, texts })) }
      : { texts };
    return { status: 'converted', input, output, files, width, height, warnings, ...boxes };
  };
  try {
    const read = (path: string): ReturnType<typeof readInput> => readInput(path, options);
    const content = await (bound ? Promise.all(bound.map(read)) : read(input));
    const finish = await withJob(pool, content, options, async ({ page, files }) => {
      const { held, whole } = await holdStart(files);
      if (whole) return () => write(page, held);
      const outcome = await write(
        page,
        files.map((rest, i) => joined(held[i] ?? [], rest)),
      );
      return () => outcome;
    });
    return await finish();
  } catch (error) {
    return failure(task, error);
  }
}

async function holdStart(
  files: readonly AsyncGenerator<Uint8Array>[],
): Promise<{ held: Uint8Array[][]; whole: boolean }> {
  const held: Uint8Array[][] = [];
  let bytes = 0;
  for (const [i, file] of files.entries()) {
    held.push([]);
    for (let piece = await file.next(); !piece.done; piece = await file.next()) {
      held[i].push(piece.value);
      if ((bytes += piece.value.length) > HELD_BYTES) return { held, whole: false };
    }
  }
  return { held, whole: true };
}

async function* joined(start: Uint8Array[], rest: Pieces): AsyncGenerator<Uint8Array> {
  yield* start.splice(0);
  yield* rest;
}
