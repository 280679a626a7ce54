/** A lane is a place where an Engine runs: a worker, or the calling thread. */
import { WhiteprintError } from '../src/base/errors.js';
import type { Engine } from '../src/engine/engine.js';
import type { Clock } from './clock.js';

/** Each takes the number of a document first. */
export type Method = Exclude<keyof Engine, 'close'>;
export type Result<Name extends Method> = Promise<Awaited<ReturnType<Engine[Name]>>>;

export interface Lane {
  /** The documents that are open in it. */
  readonly documents: Set<number>;
  /** Calls that have not returned. */
  readonly pending: number;
  /** Once set, it has lost its documents and takes no more calls. */
  readonly dead: boolean;
  /** `clock` is that of the job which the call is for. */
  call<Name extends Method>(clock: Clock, method: Name, ...args: Parameters<Engine[Name]>): Result<Name>;
  /** Frees a document, and cuts short the work that is under way for it, if it can. */
  close(id: number): void;
}

/** The lane died through no fault of this job, which can go on in another. */
export class LaneLost extends WhiteprintError {
  constructor() {
    super('worker-failed', 'a worker was stopped for another job');
  }
}
