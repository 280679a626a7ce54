import { Clock } from '../../workers/clock.js';
import { type Lane, LaneLost } from '../../workers/lane.js';
import type { Pool } from '../../workers/pool.js';
import { closedError } from '../base/errors.js';
import { invalid } from '../base/invalid.js';
import type { EngineInput } from '../input/open.js';
import type { OpenSettings } from '../options/settings.js';

let lastId = 0;

/** A number that no lane knows yet. */
export function nextDocumentId(): number {
  return ++lastId;
}

interface Home {
  readonly lane: Lane;
  readonly opening: Promise<void>;
  /** Of the job that had the input read. */
  readonly clock: Clock;
}

/** An input that is open in one lane, its home. If that dies, the input is read again in another. */
export class Document {
  readonly id = nextDocumentId();
  readonly workers: number;
  private home: Home | undefined;
  private closed = false;

  constructor(
    private readonly pool: Pool,
    private readonly input: EngineInput,
    readonly settings: OpenSettings,
  ) {
    this.workers = pool.limitFor(settings.workers);
    if (settings.workers === 0 && settings.maxMemory) throw invalid('maxMemory needs a worker, so workers cannot be 0');
  }

  /** For a new job. */
  clock(timeout = this.settings.timeout): Clock {
    return new Clock(timeout);
  }

  /** Runs `work` in its home, and again in a new one if another job ends that worker. */
  async atHome<T>(clock: Clock, work: (home: Lane) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await work(await this.open(clock));
      } catch (error) {
        // Each such death ends some other job, so this does not go on for ever.
        if (!(error instanceof LaneLost)) throw error;
      }
    }
  }

  /** Lanes that could help to draw a page. */
  spareLanes(home: Lane): Lane[] {
    return this.workers > 1 ? this.pool.spare(this.workers, home, this.settings.maxMemory) : [];
  }

  /** Work that is under way for it is cut short. */
  close(): void {
    this.closed = true;
    this.home?.lane.close(this.id);
  }

  private async open(clock: Clock): Promise<Lane> {
    if (this.closed) throw closedError();
    if (!this.home || this.home.lane.dead) {
      const lane = this.pool.pick(this.workers, this.settings.maxMemory);
      lane.documents.add(this.id);
      this.home = { lane, clock, opening: lane.call(clock, 'open', this.id, this.input, this.settings) };
    }
    const { home } = this;
    try {
      await home.opening;
    } catch (error) {
      throw home.lane.dead && home.clock !== clock ? new LaneLost() : error;
    }
    return home.lane;
  }
}
