import { asWhiteprintError } from '../src/base/errors.js';
import type { Engine } from '../src/engine/engine.js';
import type { Clock, Stoppable } from './clock.js';
import type { Lane, Method, Result } from './lane.js';

/** Milliseconds of inline work after which timers and signals get a turn. */
const TURN = 50;

/** The calling thread. Nothing can interrupt a call here, so the time limit is checked between calls. */
export class InlineLane implements Lane {
  readonly documents = new Set<number>();
  readonly dead = false;
  pending = 0;
  private turnStart = 0;
  /** Calls take turns, so that none is charged for the work of another. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly engine: Promise<Engine>) {}

  call<Name extends Method>(clock: Clock, method: Name, ...args: Parameters<Engine[Name]>): Result<Name> {
    this.pending++;
    return this.inTurn(() => this.run(clock, method, args)).finally(() => this.pending--) as Result<Name>;
  }

  close(id: number): void {
    this.documents.delete(id);
    void this.inTurn(async () => (await this.engine).close(id));
  }

  private inTurn(work: () => Promise<unknown>): Promise<unknown> {
    const result = this.last.then(work);
    this.last = result.then(ignore, ignore);
    return result;
  }

  private async run(clock: Clock, method: Method, args: unknown[]): Promise<unknown> {
    const call: Stoppable = { stop: ignore };
    try {
      const engine = await this.engine;
      if (method !== 'bands') {
        this.turnStart = Date.now();
      } else if (Date.now() - this.turnStart > TURN) {
        await new Promise((resolve) => setTimeout(resolve));
        this.turnStart = Date.now();
      }
      if (clock.overrun) throw clock.overrun;
      return await new Promise((resolve, reject) => {
        // This ends a wait for a file. Busy code keeps the timer from firing.
        call.stop = reject;
        clock.run(call);
        Promise.resolve(Reflect.apply(engine[method], engine, args)).then(resolve, reject);
      });
    } catch (error) {
      throw asWhiteprintError(error);
    } finally {
      clock.pause(call);
    }
  }
}

function ignore(): void {}
