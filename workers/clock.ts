import type { WhiteprintError } from '../src/base/errors.js';
import { DEFAULT_TIMEOUT, timeoutError } from '../src/options/worker-options.js';

/** Milliseconds. In Node, the first use of `performance` loads a dozen modules. */
function now(): number {
  const time = globalThis.process?.hrtime?.();
  return time ? 1000 * time[0] + time[1] / 1e6 : performance.now();
}

/** What works for a job, and can be made to stop. */
export interface Stoppable {
  stop(error: WhiteprintError): void;
}

/** The time limit of one job. It runs only while some lane works for that job. */
export class Clock {
  private readonly lanes = new Set<Stoppable>();
  /** Milliseconds, as of `since`. */
  private left: number;
  private since = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly seconds = DEFAULT_TIMEOUT) {
    this.left = 1000 * seconds;
  }

  /** Why the job may not go on, if its time is up. */
  get overrun(): WhiteprintError | undefined {
    return this.left > 0 ? undefined : timeoutError(this.seconds);
  }

  run(lane: Stoppable): void {
    if (this.lanes.size === 0) {
      this.since = now();
      if (this.left < Infinity) this.timer = setTimeout(() => this.expire(), this.left);
    }
    this.lanes.add(lane);
  }

  pause(lane: Stoppable): void {
    if (!this.lanes.delete(lane) || this.lanes.size > 0) return;
    clearTimeout(this.timer);
    this.left -= now() - this.since;
  }

  private expire(): void {
    this.left = 0;
    for (const lane of [...this.lanes]) lane.stop(timeoutError(this.seconds));
  }
}
