/** One page of an open document, from settings to the pieces of a file. */
import { WhiteprintError } from '../errors.js';
import type { Matrix } from '../geometry/matrix.js';
import type { Controls, Settings } from '../options/settings.js';
import type { Warning } from '../warnings.js';
import { createWriter } from '../write/writer.js';
import { abortable, checkSignal } from './abort.js';
import { drawBands } from './bands.js';
import type { Document } from './document.js';

/** What is known of a picture before its first byte. */
export interface PageInfo {
  format: 'png' | 'tiff' | 'raw';
  /** Pixels. */
  width: number;
  height: number;
  dpi: number;
  /** `model`, or the name of the layout that was drawn. */
  layout: string;
  /** From drawing units to pixels, as a canvas takes it: px = a x + c y + e, py = b x + d y + f. */
  transform: Matrix;
  /** Whatever was left out or substituted. */
  warnings: Warning[];
}

export interface Job {
  readonly page: PageInfo;
  readonly pieces: AsyncGenerator<Uint8Array>;
}

export async function startJob(document: Document, settings: Settings, { signal, onProgress }: Controls): Promise<Job> {
  checkSignal(signal);
  const home = await abortable(document.home(), signal);
  const plan = await abortable(home.call('plan', document.id, settings), signal);
  const { view, plot, warnings } = plan;
  if (settings.strict && warnings.length > 0) {
    throw new WhiteprintError(
      'strict',
      `warnings in strict mode: ${warnings.map(({ message }) => message).join('; ')}`,
    );
  }
  const { width, height, dpi, transform } = plot.page;

  async function* pieces(): AsyncGenerator<Uint8Array> {
    const writer = createWriter(plot);
    const batches = drawBands(document, home, plan);
    try {
      yield* writer.start();
      for (let rows = 0; rows < height;) {
        checkSignal(signal);
        const bands = (await abortable(batches.next(), signal)).value;
        for (const band of bands) {
          rows += band.rows;
          yield* writer.add(band);
        }
        onProgress?.(rows / height);
      }
      yield* writer.finish();
    } finally {
      // After an abort this waits for a batch that is under way, so it is not awaited.
      batches.return(undefined).catch(() => undefined);
    }
  }
  return { page: { format: settings.format, width, height, dpi, layout: view, transform, warnings }, pieces: pieces() };
}
