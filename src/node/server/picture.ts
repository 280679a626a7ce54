/** Draws a picture as fast as its client reads it. */
import type { Pool } from '../../../workers/pool.js';
import { abortable } from '../../api/abort.js';
import type { Prepared } from '../../api/api.js';
import type { Job } from '../../api/job.js';
import { invalid } from '../../base/invalid.js';
import type { Warning } from '../../base/warnings.js';
import { type Exchange, SLICE } from './exchange.js';
import { pictureHeaders } from './headers.js';

/** Milliseconds that a reader may hold up a job's turn in the pool. After that, the job waits for a new one. */
const IDLE_TURN = 100;
/** A job that holds more bytes than this keeps its turn, so that slow readers cannot pile up pages in memory. */
const SMALL_BACKLOG = 16 << 20;

export async function sendPicture(exchange: Exchange, pool: Pool, prepared: Prepared): Promise<readonly Warning[]> {
  const inTurn = <T>(work: () => Promise<T>): Promise<T> =>
    abortable(pool.admit(prepared.workers, work, exchange.signal), exchange.signal);
  let delivery: Delivery | undefined;
  try {
    for (;;) {
      const { writing, last, warnings } = await inTurn(async () =>
        (delivery ??= new Delivery(exchange, await prepared.start())).goOn(),
      );
      if (last) prepared.close();
      await writing;
      if (last) return warnings;
    }
  } finally {
    delivery?.stop();
    prepared.close();
  }
}

/** How a turn has ended: with the client still `writing`, and perhaps with the `last` of the file. */
interface Turn {
  readonly writing: Promise<void>;
  readonly last: boolean;
  readonly warnings: readonly Warning[];
}

class Delivery {
  constructor(
    private readonly exchange: Exchange,
    private readonly job: Job,
  ) {
    if (job.files.length > 1) throw invalid('only a TIFF or a PDF can hold several pages');
  }

  async goOn(): Promise<Turn> {
    const { page, backlog } = this.job;
    for (let idle = 0; ;) {
      const { pieces, last } = await this.gather();
      const start = performance.now();
      const writing = this.write(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces), last);
      const patience = (backlog?.() ?? 0) > SMALL_BACKLOG ? undefined : IDLE_TURN - idle;
      // The caller waits for it, but only after the turn has been given back.
      writing.catch(() => undefined);
      if (last || !(await endsWithin(writing, patience))) return { writing, last, warnings: page.warnings };
      idle += performance.now() - start;
    }
  }

  /** Frees the workers that were helping with the page. */
  stop(): void {
    this.job.files[0].return(undefined).catch(() => undefined);
  }

  /** Enough for one write. So a small picture comes with its length, or with the true status of a late failure. */
  private async gather(): Promise<{ pieces: Uint8Array[]; last: boolean }> {
    const pieces: Uint8Array[] = [];
    for (let size = 0; size < SLICE;) {
      const { done, value } = await this.job.files[0].next();
      if (done) return { pieces, last: true };
      pieces.push(value);
      size += value.length;
    }
    return { pieces, last: false };
  }

  private async write(bytes: Uint8Array, last: boolean): Promise<void> {
    const { exchange } = this;
    if (!exchange.response.headersSent) {
      const headers = pictureHeaders(this.job.page);
      if (last) return exchange.send(200, headers, bytes);
      exchange.response.writeHead(200, headers);
    }
    await exchange.write(bytes);
    if (last) await exchange.end();
  }
}

function endsWithin(work: Promise<void>, milliseconds: number | undefined): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = milliseconds === undefined ? undefined : setTimeout(resolve, Math.max(milliseconds, 0), false);
    work.then(() => resolve(true), reject).finally(() => clearTimeout(timer));
  });
}
