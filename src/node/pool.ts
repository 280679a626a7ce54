import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { Spawn } from '../../workers/lane.js';
import { Pool } from '../../workers/pool.js';

const spawn: Spawn = (onDeath) => {
  // The caller's own flags, such as --input-type, could keep a worker from starting.
  const worker = new Worker(new URL('./worker-node.js', import.meta.url), { execArgv: [] });
  worker.on('error', (error) => onDeath(error.message));
  worker.on('exit', (status) => onDeath(`it exited with status ${status}`));
  return {
    endpoint: nodeEndpoint(worker),
    hold: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};

export const pool = new Pool({
  cores: availableParallelism(),
  spawn,
  async createEngine() {
    const [{ Engine }, { nodeHost }] = await Promise.all([import('../engine/engine.js'), import('./host.js')]);
    return new Engine(nodeHost);
  },
});
