import type { Engine } from '../src/engine/engine.js';
import { InlineLane, type Lane, type Spawn, WorkerLane } from './lane.js';

export interface Platform {
  readonly cores: number;
  /** Undefined where there are no workers. */
  readonly spawn: Spawn | undefined;
  /** Loads an Engine for the calling thread. */
  createEngine(): Promise<Engine>;
}

/** More would cost more in memory and start-up than most callers gain. */
const MAX_DEFAULT_WORKERS = 8;

/** Starts workers as they are needed, and replaces those that die. A call with a `limit` uses the first so many. */
export class Pool {
  private workers: Lane[] = [];
  private inline: Lane | undefined;
  private running = 0;
  private readonly waiting = new Set<{ limit: number; start: () => void }>();

  constructor(private readonly platform: Platform) {}

  limitFor(workers: number | undefined): number {
    return this.platform.spawn ? (workers ?? Math.min(this.platform.cores, MAX_DEFAULT_WORKERS)) : 0;
  }

  /** The lane with the least to do. */
  pick(limit: number): Lane {
    if (limit === 0) return (this.inline ??= new InlineLane(this.platform.createEngine()));
    const load = (lane: Lane): number => lane.pending + lane.documents.size;
    const lanes = this.living(limit).sort((a, b) => load(a) - load(b));
    return lanes.length < limit && lanes.every((lane) => load(lane) > 0) ? this.spawn() : lanes[0];
  }

  /** Lanes other than `home` that could take up work now. */
  spare(limit: number, home: Lane): Lane[] {
    if (this.waiting.size > 0) return [];
    while (this.living(limit).length < limit) this.spawn();
    return this.living(limit)
      .filter((lane) => lane !== home && lane.pending === 0)
      .slice(0, limit - 1);
  }

  /** Runs `job` once fewer than `limit` others run, so that a long queue of jobs holds no memory. */
  async admit<T>(limit: number, job: () => Promise<T>): Promise<T> {
    if (this.running < Math.max(limit, 1)) this.running++;
    else await new Promise<void>((start) => this.waiting.add({ limit, start }));
    try {
      return await job();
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

  private living(limit: number): Lane[] {
    this.workers = this.workers.filter((lane) => !lane.dead);
    return this.workers.slice(0, limit);
  }

  private spawn(): Lane {
    const lane = new WorkerLane(this.platform.spawn as Spawn);
    this.workers.push(lane);
    return lane;
  }
}
