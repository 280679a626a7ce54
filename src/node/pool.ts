import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool } from '../../workers/pool.js';
import { type Spawn, workerFailed } from '../../workers/worker-lane.js';
import { WhiteprintError } from '../base/errors.js';
import { usableCores } from './capacity.js';
import { spawnProcess } from './worker-process.js';

/** Not by `new URL`, of which bundlers would make an asset without its imports. */
const script = (): string => join(dirname(fileURLToPath(import.meta.url)), 'worker-node.js');

const spawnThread: Spawn = (onDeath) => {
  // The caller's own flags, such as --input-type, could keep a worker from starting.
  const worker = new Worker(script(), { execArgv: [] });
  worker.on('error', ({ code, message }: NodeJS.ErrnoException) =>
    onDeath(
      code === 'ERR_WORKER_OUT_OF_MEMORY'
        ? new WhiteprintError('limit', "the job has filled Node's heap; set another limit (maxMemory, --max-memory)")
        : workerFailed(message),
    ),
  );
  worker.on('exit', (status) => onDeath(workerFailed(`it exited with status ${status}`)));
  return {
    endpoint: nodeEndpoint(worker),
    hold: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};

function poolOf(spawn: Spawn): Pool {
  let cores: number | undefined;
  let hasScript: boolean | undefined;
  return new Pool({
    get cores() {
      return (cores ??= usableCores());
    },
    // A program that is bundled into one file has no worker's script beside it.
    get spawn() {
      hasScript ??= import.meta.url?.startsWith('file:') && existsSync(script());
      return hasScript ? spawn : undefined;
    },
    async createEngine() {
      const [{ Engine }, { nodeHost }] = await Promise.all([import('../engine/engine.js'), import('./host.js')]);
      return new Engine(nodeHost);
    },
  });
}

export const pool = poolOf((onDeath, maxMemory) =>
  maxMemory ? spawnProcess(script(), { maxMemory, confined: false }, onDeath) : spawnThread(onDeath),
);

/** For the work of strangers: its workers open no path that an input or an option names. */
export function confinedPool(maxMemory: number): Pool {
  return poolOf((onDeath) => spawnProcess(script(), { maxMemory, confined: true }, onDeath));
}
