import type { Engine } from '../src/engine/engine.js';
import { InlineLane } from './inline-lane.js';
import type { Lane } from './lane.js';
import { type Spawn, WorkerLane } from './worker-lane.js';

export interface Platform {
  readonly cores: number;
  /** Undefined where there are no workers. */
  readonly spawn: Spawn | undefined;
  /** Only where the engine is fetched. */
  useAssets?(url: string): void;
  /** Loads an Engine for the calling thread. */
  createEngine(): Promise<Engine>;
  /** Called when a job that waited its turn has succeeded. */
  afterJob?(): void;
}

/** More would cost more in memory and start-up than most callers gain. */
const MAX_DEFAULT_WORKERS = 8;

/**
 * Starts workers as they are needed, and replaces those that die. A call with a `limit` uses the first so many of
 * those that have its `maxMemory`.
 */
export class Pool {
  private workers: WorkerLane[] = [];
  private inline: Lane | undefined;
  private assets: string | undefined;
  private running = 0;
  private readonly waiting = new Set<{ limit: number; start: () => void }>();
  /** How many workers it has started. */
  started = 0;

  constructor(private readonly platform: Platform) {}

  /** Jobs that have been admitted, and jobs that wait for that. */
  get load(): { running: number; waiting: number } {
    return { running: this.running, waiting: this.waiting.size };
  }

  /** It holds for the workers that start from now on. */
  useAssets(url: string): void {
    if (url !== this.assets && !this.inline?.documents.size) this.inline = undefined;
    this.platform.useAssets?.((this.assets = url));
  }

  limitFor(workers: number | undefined): number {
    return workers !== 0 && this.platform.spawn ? (workers ?? Math.min(this.platform.cores, MAX_DEFAULT_WORKERS)) : 0;
  }

  /** The lane with the least to do. */
  pick(limit: number, maxMemory?: number): Lane {
    if (limit === 0) return (this.inline ??= new InlineLane(this.platform.createEngine()));
    const load = (lane: Lane): number => lane.pending + lane.documents.size;
    const lanes = this.living(limit, maxMemory).sort((a, b) => load(a) - load(b));
    return lanes.length < limit && lanes.every((lane) => load(lane) > 0) ? this.spawn(maxMemory) : lanes[0];
  }

  /** Lanes other than `home` that could take up work now. */
  spare(limit: number, home: Lane, maxMemory?: number): Lane[] {
    if (this.waiting.size > 0) return [];
    while (this.living(limit, maxMemory).length < limit) this.spawn(maxMemory);
    return this.living(limit, maxMemory)
      .filter((lane) => lane !== home && lane.pending === 0)
      .slice(0, limit - 1);
  }

  /**
   * Runs `job` once fewer than `limit` others run, so that a long queue of jobs holds no memory. It leaves the queue,
   * and rejects with the signal's reason, if `signal` fires first.
   */
  async admit<T>(limit: number, job: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (this.running < Math.max(limit, 1)) this.running++;
    else await this.turn(limit, signal);
    try {
      const result = await job();
      this.platform.afterJob?.();
      return result;
    } finally {
      this.running--;
      for (const next of this.waiting) {
        if (this.running >= Math.max(next.limit, 1)) break;
        this.running++;
        this.waiting.delete(next);
        next.start();
      }
    }
  }

  private turn(limit: number, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(place);
        reject(signal?.reason);
      };
      const start = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const place = { limit, start };
      if (signal?.aborted) return leave();
      signal?.addEventListener('abort', leave, { once: true });
      this.waiting.add(place);
    });
  }

  private living(limit: number, maxMemory: number | undefined): Lane[] {
    this.workers = this.workers.filter((lane) => !lane.dead);
    return this.workers.filter((lane) => lane.maxMemory === maxMemory).slice(0, limit);
  }

  private spawn(maxMemory: number | undefined): Lane {
    // Otherwise a caller who sets the limit anew for each job would pile up workers.
    for (const other of this.workers) if (other.maxMemory !== maxMemory) other.retireIfIdle();
    const lane = new WorkerLane(this.platform.spawn as Spawn, maxMemory);
    this.workers.push(lane);
    this.started++;
    return lane;
  }
}
