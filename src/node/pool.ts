import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool } from '../../workers/pool.js';
import { type Spawn, workerFailed } from '../../workers/worker-lane.js';
import { WhiteprintError } from '../base/errors.js';
import { spawnProcess } from './worker-process.js';

const script = (): URL => new URL('./worker-node.js', import.meta.url);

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
  return new Pool({
    cores: availableParallelism(),
    spawn,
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
