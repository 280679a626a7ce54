import { Clock } from '../../workers/clock.js';
import { type Lane, LaneLost } from '../../workers/lane.js';
import type { Pool } from '../../workers/pool.js';
import { closedError } from '../base/errors.js';
import { invalid } from '../base/invalid.js';
import type { Warning } from '../base/warnings.js';
import type { EngineInput } from '../input/open.js';
import type { LoadFile } from '../options/options.js';
import type { OpenSettings } from '../options/settings.js';
import type { Supplier } from './on-demand.js';

let lastId = 0;

/** A number that no lane knows yet. */
export function nextDocumentId(): number {
  return ++lastId;
}

interface Home {
  readonly id: number;
  readonly lane: Lane;
  readonly opening: Promise<void>;
  /** Of the job that had the input read. */
  readonly clock: Clock;
}

/** An input that is open in one lane, its home. If that dies, the input is read again in another. */
export class Document {
  private id = nextDocumentId();
  readonly workers: number;
  private home: Home | undefined;
  settings: OpenSettings;
  private closed = false;
  readonly loadFile: LoadFile | undefined;
  private supplier: Promise<Supplier> | undefined;
  /** What it was before more files came. Pages of those may still be under way. */
  private readonly earlier: (() => void)[] = [];

  constructor(
    private readonly pool: Pool,
    private readonly input: EngineInput,
    { loadFile, ...settings }: OpenSettings,
  ) {
    this.settings = settings;
    this.loadFile = loadFile;
    if (settings.assets) pool.useAssets(settings.assets);
    this.workers = pool.limitFor(settings.workers);
    if (settings.workers === 0 && settings.maxMemory) throw invalid('maxMemory needs a worker, so workers cannot be 0');
    if (this.workers === 0 && settings.maxMemory) throw invalid('maxMemory needs a worker, and none can start here');
  }

  /** For a new job. */
  clock(timeout = this.settings.timeout): Clock {
    return new Clock(timeout);
  }

  /** Runs `work` in its home, with the number that it has there, and again in a new one if another job ends that worker. */
  async atHome<T>(clock: Clock, work: (home: Lane, id: number) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        const { lane, id } = await this.open(clock);
        return await work(lane, id);
      } catch (error) {
        // Each such death ends some other job, so this does not go on for ever.
        if (!(error instanceof LaneLost)) throw error;
      }
    }
  }

  /** Asks the caller for what the warnings miss. True if anything came, so that it is worth planning again. */
  async supply(warnings: readonly Warning[]): Promise<boolean> {
    const { loadFile, id } = this;
    if (!loadFile || warnings.length === 0) return false;
    const files = await (
      await (this.supplier ??= import('./on-demand.js').then((module) => new module.Supplier(loadFile)))
    ).filesFor(warnings);
    if (Object.keys(files).every((name) => this.settings.files?.[name] === files[name])) return id !== this.id;
    const { home, id: last } = this;
    this.earlier.push(() => home?.lane.close(last));
    this.settings = { ...this.settings, files: { ...this.settings.files, ...files } };
    [this.id, this.home] = [nextDocumentId(), undefined];
    return true;
  }

  /** Lanes that could help to draw a page. */
  spareLanes(home: Lane): Lane[] {
    return this.workers > 1 ? this.pool.spare(this.workers, home, this.settings.maxMemory) : [];
  }

  /** Work that is under way for it is cut short. */
  close(): void {
    this.closed = true;
    this.home?.lane.close(this.id);
    for (const close of this.earlier.splice(0)) close();
  }

  private async open(clock: Clock): Promise<Home> {
    if (this.closed) throw closedError();
    if (!this.home || this.home.lane.dead) {
      const lane = this.pool.pick(this.workers, this.settings.maxMemory);
      lane.documents.add(this.id);
      this.home = { id: this.id, lane, clock, opening: lane.call(clock, 'open', this.id, this.input, this.settings) };
    }
    const { home } = this;
    try {
      await home.opening;
    } catch (error) {
      throw home.lane.dead && home.clock !== clock ? new LaneLost() : error;
    }
    return home;
  }
}
