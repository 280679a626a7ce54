import type { Lane } from '../../workers/lane.js';
import type { Pool } from '../../workers/pool.js';
import type { EngineInput } from '../engine/engine.js';
import { WhiteprintError } from '../errors.js';
import type { OpenSettings } from '../options/settings.js';

let lastId = 0;

/** A number that no lane knows yet. */
export function nextDocumentId(): number {
  return ++lastId;
}

export function closeIn(lane: Lane, id: number): void {
  lane.documents.delete(id);
  // A dead lane has nothing left to close.
  lane.call('close', id).catch(() => undefined);
}

/** An input that is open in one lane, its home. If that dies, the input is read again in another. */
export class Document {
  readonly id = nextDocumentId();
  readonly workers: number;
  private lane: Lane | undefined;
  private opening: Promise<void> | undefined;
  private closed = false;

  constructor(
    readonly pool: Pool,
    private readonly input: EngineInput,
    private readonly settings: OpenSettings,
  ) {
    this.workers = pool.limitFor(settings.workers);
  }

  async home(): Promise<Lane> {
    if (this.closed) throw new WhiteprintError('closed', 'the drawing has been closed');
    if (!this.lane || this.lane.dead) {
      this.lane = this.pool.pick(this.workers);
      this.lane.documents.add(this.id);
      this.opening = this.lane.call('open', this.id, this.input, this.settings);
    }
    const { lane } = this;
    await this.opening;
    return lane;
  }

  /** Work that is under way for it is cut short, unless its worker serves other documents too. */
  close(): void {
    const { lane } = this;
    if (this.closed) return;
    this.closed = true;
    if (!lane) return;
    if (lane.pending > 0 && lane.documents.size === 1) lane.kill();
    closeIn(lane, this.id);
  }
}
