/** What a worker runs: an Engine behind Comlink. */
import { type Endpoint, expose, transfer } from 'comlink';
import { Engine, type Host } from '../src/engine/engine.js';
import { asWhiteprintError, type ErrorCode } from '../src/errors.js';
import type { Band } from '../src/page/plot.js';

/** Comlink would pass on an error without its code. */
export type Reply = { value: unknown } | { code: ErrorCode; message: string };

export type Shell = (method: keyof Engine, args: unknown[]) => Promise<Reply>;

export function serve(host: Host, endpoint: Endpoint): void {
  const engine = new Engine(host);
  const shell: Shell = async (method, args) => {
    try {
      const value: unknown = await Reflect.apply(engine[method], engine, args);
      const buffers = method === 'bands' ? (value as Band[]).map((band) => band.bytes.buffer) : [];
      return transfer({ value }, buffers);
    } catch (error) {
      const { code, message } = asWhiteprintError(error);
      return { code, message };
    }
  };
  expose(shell, endpoint);
}
