import { type Endpoint, releaseProxy, type Remote, wrap } from 'comlink';
import { asWhiteprintError, closedError, WhiteprintError } from '../src/base/errors.js';
import type { Engine } from '../src/engine/engine.js';
import { NamedBytes } from '../src/input/named-bytes.js';
import type { Clock } from './clock.js';
import { type Lane, LaneLost, type Method, type Result } from './lane.js';
import type { Reply, Shell } from './shell.js';

/** A running worker, as its platform presents it. */
export interface Thread {
  readonly endpoint: Endpoint;
  /** Whether it keeps the process alive. */
  hold(busy: boolean): void;
  /** Tells it of an input that it is about to open, so that it can fetch the code for that. */
  expect?(input: unknown): void;
  terminate(): void;
}

/** `onDeath` is called if the worker fails or exits. */
export type Spawn = (onDeath: (error: WhiteprintError) => void, maxMemory?: number) => Thread;

export function workerFailed(cause: string): WhiteprintError {
  return new WhiteprintError('worker-failed', `a worker failed: ${cause}`);
}

interface Call {
  readonly clock: Clock;
  readonly method: Method;
  readonly args: [id: number, ...rest: unknown[]];
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Milliseconds that work for a closed document may go on. Most ends sooner than a new worker would warm up. */
const GRACE = 200;

/**
 * A worker. It works for one job at a time while the calls of others wait here, so it is always known whose time is
 * running and who is to blame for its death. That job fails, and the others get `LaneLost`.
 */
export class WorkerLane implements Lane {
  readonly documents = new Set<number>();
  dead = false;
  private readonly thread: Thread;
  private readonly shell: Shell & Pick<Remote<Shell>, typeof releaseProxy>;
  private readonly running = new Set<Call>();
  private readonly waiting = new Set<Call>();
  /** It is replaced as soon as it holds no document. */
  private retiring = false;
  private grace: ReturnType<typeof setTimeout> | undefined;

  constructor(
    spawn: Spawn,
    readonly maxMemory: number | undefined,
  ) {
    this.thread = spawn((error) => this.stop(error), maxMemory);
    this.shell = wrap<Shell>(this.thread.endpoint);
    this.thread.hold(false);
  }

  get pending(): number {
    return this.running.size + this.waiting.size;
  }

  call<Name extends Method>(clock: Clock, method: Name, ...args: Parameters<Engine[Name]>): Result<Name> {
    return new Promise<unknown>((resolve, reject) => {
      if (this.dead) return reject(clock.overrun ?? new LaneLost());
      this.waiting.add({ clock, method, args, resolve, reject });
      this.advance();
    }) as Result<Name>;
  }

  close(id: number): void {
    if (!this.documents.delete(id) || this.dead) return;
    for (const call of this.waiting) if (call.args[0] === id && this.waiting.delete(call)) call.reject(closedError());
    // A worker that is still starting has only been offered a Scene, and is worth keeping.
    if ([...this.running].some(({ method, args }) => args[0] === id && method !== 'adopt'))
      this.grace ??= setTimeout(() => this.stop(closedError()), GRACE);
    void this.shell('close', [id]);
    this.advance();
  }

  /** Ends the worker. The job that it works for fails with `error`. */
  stop(error: WhiteprintError): void {
    if (this.dead) return;
    this.dead = true;
    clearTimeout(this.grace);
    // Comlink would otherwise keep the unanswered calls, and with them their jobs, for good.
    this.shell[releaseProxy]();
    this.thread.terminate();
    for (const call of this.running) {
      call.clock.pause(this);
      call.reject(error);
    }
    for (const call of this.waiting) call.reject(call.clock.overrun ?? new LaneLost());
    this.running.clear();
    this.waiting.clear();
  }

  retireIfIdle(): void {
    if (this.pending === 0 && this.documents.size === 0) this.stop(closedError());
  }

  /** Sends what may go now, in the order of arrival. */
  private advance(): void {
    for (const call of this.waiting) {
      const [current] = this.running;
      if (current && current.clock !== call.clock) break;
      this.waiting.delete(call);
      const { overrun } = call.clock;
      if (overrun) call.reject(overrun);
      else this.send(call);
    }
    this.thread.hold(this.pending > 0);
    if (this.retiring) this.retireIfIdle();
  }

  private send(call: Call): void {
    this.running.add(call);
    call.clock.run(this);
    const [, input] = call.args;
    if (call.method === 'open') this.thread.expect?.(input);
    const hasName = input instanceof Blob || input instanceof NamedBytes;
    this.shell(call.method, call.args, hasName ? (input as File).name : undefined).then(
      (reply) => this.receive(call, reply),
      (error) => this.receive(call, asWhiteprintError(error)),
    );
  }

  private receive(call: Call, reply: Reply): void {
    if (this.dead) return;
    if ('value' in reply) call.resolve(reply.value);
    else if (reply.health === 'broken') return this.stop(new WhiteprintError(reply.code, reply.message));
    else call.reject(new WhiteprintError(reply.code, reply.message));
    this.retiring ||= reply.health !== undefined;
    this.running.delete(call);
    if (this.running.size === 0) {
      call.clock.pause(this);
      clearTimeout(this.grace);
      this.grace = undefined;
    }
    this.advance();
  }
}
