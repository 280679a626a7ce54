/** Whether a worker can draw. */
import type { Pool } from '../../../workers/pool.js';
import { renderWith } from '../../api/api.js';
import { nodeHost } from '../host.js';

const TRIAL = new TextEncoder().encode('0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n1\n0\nENDSEC\n0\nEOF\n');
/** Milliseconds for which one trial answers for the next probes. */
const FRESH = 1000;
const TRIAL_SECONDS = 10;

export class Health {
  private trial: { readonly at: number; readonly passed: Promise<boolean> } | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly workerOptions: object,
  ) {}

  /** A probe must not wait behind long jobs, so while any run, the last answer stands. */
  isWell(): Promise<boolean> {
    const isBusy = this.pool.load.running > 0;
    if (!isBusy && !(performance.now() - (this.trial?.at ?? NaN) < FRESH)) {
      const options = { size: 16, timeout: TRIAL_SECONDS, ...this.workerOptions };
      this.trial = {
        at: performance.now(),
        passed: renderWith(this.pool, nodeHost.readFile, TRIAL, options).then(
          () => true,
          () => false,
        ),
      };
    }
    return this.trial?.passed ?? Promise.resolve(true);
  }
}
