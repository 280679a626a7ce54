/** From the bands of some pages to the pieces of their file. */
import type { Plan } from '../engine/plan.js';
import type { Band } from '../kernel/plot.js';
import type { Settings } from '../options/settings.js';
import { memoryError } from '../options/worker-options.js';
import { loadWriters, type Writers } from '../output/writer.js';
import { abortable, checkSignal } from './abort.js';
import { sizeOf } from './bands.js';
import type { BandsOf } from './resume.js';

/** A file that is being written, page by page. */
export class OutputFile {
  index = 0;
  offset = 0;
  writers: Writers | undefined;

  constructor(public count = 0) {}
}

/** What the files of one job share. */
export interface JobOutput {
  readonly bandsOf: BandsOf;
  readonly settings: Settings;
  readonly signal: AbortSignal | undefined;
  readonly onRows: (rows: number) => void;
  /** Some writers keep a whole page, and that is on this thread, where no worker's limit would see it. */
  readonly maxMemory: number | undefined;
  /** Bytes of the present page that have been drawn and not yet taken. */
  backlog: number;
}

export async function* piecesOf(
  output: JobOutput,
  plans: readonly Plan[],
  file: OutputFile,
): AsyncGenerator<Uint8Array> {
  const { signal, maxMemory = Infinity } = output;
  const writerFor = (file.writers ??= await loadWriters(output.settings));
  function* counted(pieces: Uint8Array[]): Generator<Uint8Array> {
    for (const piece of pieces) {
      file.offset += piece.length;
      yield piece;
      output.backlog -= piece.length;
    }
  }
  for (const plan of plans) {
    const writer = writerFor(plan.plot, {
      index: file.index++,
      count: file.count,
      offset: file.offset,
      name: plan.layer ?? plan.view,
    });
    const batches = output.bandsOf(plan);
    try {
      yield* counted(writer.start());
      output.backlog = 0;
      for (let left = plan.plot.page.height; left > 0;) {
        checkSignal(signal);
        const bands: Band[] = (await abortable(batches.next(), signal)).value;
        const rows = bands.reduce((sum, band) => sum + band.rows, 0);
        left -= rows;
        output.backlog += sizeOf(bands);
        if (output.backlog > maxMemory) throw memoryError(maxMemory);
        yield* counted(bands.flatMap((band) => writer.add(band)));
        output.onRows(rows);
      }
      yield* counted(writer.finish());
    } finally {
      // After an abort this waits for a batch that is under way, so it is not awaited.
      batches.return(undefined).catch(() => undefined);
    }
  }
}
