/** A lane is a place where an Engine runs: a worker, or the calling thread. */
import { type Endpoint, wrap } from 'comlink';
import type { Engine } from '../src/engine/engine.js';
import { asWhiteprintError, WhiteprintError } from '../src/errors.js';
import type { Shell } from './shell.js';

type Result<Method extends keyof Engine> = Promise<Awaited<ReturnType<Engine[Method]>>>;

export interface Lane {
  /** The documents that are open in it. */
  readonly documents: Set<number>;
  /** Calls that have not returned. */
  readonly pending: number;
  /** Once set, it has lost its documents and takes no more calls. */
  readonly dead: boolean;
  call<Method extends keyof Engine>(method: Method, ...args: Parameters<Engine[Method]>): Result<Method>;
  /** Stops its work at once, if it can. */
  kill(): void;
}

/** A running worker, as its platform presents it. */
export interface Thread {
  readonly endpoint: Endpoint;
  /** Whether it keeps the process alive. */
  hold(busy: boolean): void;
  terminate(): void;
}

/** `onDeath` is called with the cause if the worker fails or exits. */
export type Spawn = (onDeath: (cause: string) => void) => Thread;

export class WorkerLane implements Lane {
  readonly documents = new Set<number>();
  private readonly thread: Thread;
  private readonly shell: Shell;
  private readonly rejecters = new Set<(error: Error) => void>();
  private death: WhiteprintError | undefined;

  constructor(spawn: Spawn) {
    this.thread = spawn((cause) => this.die(cause));
    this.shell = wrap<Shell>(this.thread.endpoint);
    this.thread.hold(false);
  }

  get pending(): number {
    return this.rejecters.size;
  }

  get dead(): boolean {
    return this.death !== undefined;
  }

  call<Method extends keyof Engine>(method: Method, ...args: Parameters<Engine[Method]>): Result<Method> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      this.rejecters.add(reject);
      this.thread.hold(true);
      const settle = (): void => {
        this.rejecters.delete(reject);
        if (this.pending === 0) this.thread.hold(false);
      };
      this.shell(method, args)
        .finally(settle)
        .then((reply) => {
          if ('code' in reply) reject(new WhiteprintError(reply.code, reply.message));
          else resolve(reply.value as Awaited<Result<Method>>);
        })
        .catch((error) => reject(asWhiteprintError(error)));
    });
  }

  kill(): void {
    this.die('it was stopped');
  }

  private die(cause: string): void {
    if (this.death) return;
    this.death = new WhiteprintError('worker-failed', `a worker failed: ${cause}`);
    this.thread.terminate();
    for (const reject of this.rejecters) reject(this.death);
    this.rejecters.clear();
  }
}

/** Milliseconds of inline work after which timers and signals get a turn. */
const TURN = 50;

export class InlineLane implements Lane {
  readonly documents = new Set<number>();
  readonly dead = false;
  pending = 0;
  private turnStart = 0;

  constructor(private readonly engine: Promise<Engine>) {}

  async call<Method extends keyof Engine>(method: Method, ...args: Parameters<Engine[Method]>): Result<Method> {
    this.pending++;
    try {
      const engine = await this.engine;
      if (method !== 'bands') {
        this.turnStart = Date.now();
      } else if (Date.now() - this.turnStart > TURN) {
        await new Promise((resolve) => setTimeout(resolve));
        this.turnStart = Date.now();
      }
      return await Reflect.apply(engine[method], engine, args);
    } catch (error) {
      throw asWhiteprintError(error);
    } finally {
      this.pending--;
    }
  }

  kill(): void {}
}
