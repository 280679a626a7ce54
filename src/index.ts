/** The package as browsers and bundlers see it. Node gets `node/index.ts`, which exports the same. */
import type { Spawn } from '../workers/lane.js';
import { Pool } from '../workers/pool.js';
import { functionsOn } from './api/functions.js';
import { webHost } from './engine/web-host.js';

const spawn: Spawn = (onDeath) => {
  // Bundlers find the worker by exactly this form.
  const worker = new Worker(new URL('./worker-web.js', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => onDeath(event.message ?? 'its script did not load'));
  return { endpoint: worker, hold: () => undefined, terminate: () => worker.terminate() };
};

const pool = new Pool({
  cores: globalThis.navigator?.hardwareConcurrency ?? 2,
  spawn: typeof Worker === 'function' ? spawn : undefined,
  async createEngine() {
    const { Engine } = await import('./engine/engine.js');
    return new Engine(webHost);
  },
});

export const { render, stream, open, preview } = functionsOn(pool, webHost.readFile);
export * from './api/exports.js';
