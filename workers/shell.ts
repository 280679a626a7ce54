/** What a worker runs: an Engine behind Comlink. */
import { type Endpoint, expose, transfer } from 'comlink';
import { asWhiteprintError, type ErrorCode } from '../src/base/errors.js';
import type { Engine } from '../src/engine/engine.js';
import { kernelHealth } from '../src/kernel/module.js';
import type { Band } from '../src/kernel/plot.js';

/** Comlink would pass on an error without its code. A `broken` worker is replaced at once, a `retiring` one when free. */
export type Reply = ({ value: unknown } | { code: ErrorCode; message: string }) & { health?: 'retiring' | 'broken' };

/** `fileName` is that of the input of `open`. In Node, a File arrives without it. */
export type Shell = (method: keyof Engine, args: unknown[], fileName?: string) => Promise<Reply>;

/** Only a garbage collection frees a kernel's memory, and an idle worker may never have one. */
const RETIRE_BYTES = 256 << 20;

/** For a worker with a limit on its memory. */
export interface Budget {
  isBloated(): boolean;
  /** Throws if the caller's heap, which has no such limit, should be spared this result. */
  checkResult(value: unknown): void;
}

export function serve(engine: Engine, endpoint: Endpoint, budget?: Budget): void {
  const health = (): Reply['health'] =>
    kernelHealth.traps > 0 || kernelHealth.peakBytes >= RETIRE_BYTES || budget?.isBloated() ? 'retiring' : undefined;
  const shell: Shell = async (method, args, fileName) => {
    // The name of an input does not always survive the way to a worker.
    if (fileName && !(args[1] as File).name) Object.defineProperty(args[1], 'name', { value: fileName });
    const { traps } = kernelHealth;
    try {
      const value: unknown = await Reflect.apply(engine[method], engine, args);
      if (method !== 'bands' && method !== 'scene') budget?.checkResult(value);
      const buffers = method === 'bands' ? (value as Band[]).map((band) => band.bytes.buffer) : [];
      return transfer({ value, health: health() }, buffers);
    } catch (error) {
      const { code, message, cause } = asWhiteprintError(error);
      const outOfMemory = code === 'limit' && cause instanceof RangeError;
      return { code, message, health: kernelHealth.traps > traps || outOfMemory ? 'broken' : health() };
    }
  };
  expose(shell, endpoint);
}
