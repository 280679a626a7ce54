import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool } from '../../workers/pool.js';
import { type Spawn, workerFailed } from '../../workers/worker-lane.js';
import { WhiteprintError } from '../base/errors.js';
import { usableCores } from './capacity.js';
import { launcher } from './launch/launcher.js';
import { spawnProcess } from './worker-process.js';

const script = (): string => join(launcher.folder, 'worker-node.cjs');

/** This thread has nothing to do while its first worker starts. */
let compiling: Promise<void> | undefined;

const spawnThread: Spawn = (onDeath) => {
  // The caller's own flags, such as --input-type, could keep a worker from starting.
  // It prints nothing, and joining its output to ours would delay its start.
  const worker = new Worker(script(), { execArgv: [], stdout: true, stderr: true, workerData: launcher.program });
  compiling ??= import('../kernel/compile-ahead.js').then(
    ({ compileAhead }) => compileAhead(),
    () => undefined,
  );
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
      hasScript ??= existsSync(script());
      return hasScript ? spawn : undefined;
    },
    createEngine: async () => new (await import('./engine.js')).NodeEngine(),
    // The CLI's main thread has the engine loaded, and would keep it uncompiled when workers have done the job.
    afterJob: launcher.program === 'library' ? launcher.keepCompiled : undefined,
  });
}

export const pool = poolOf((onDeath, maxMemory) =>
  maxMemory ? spawnProcess(script(), { maxMemory, confined: false }, onDeath) : spawnThread(onDeath),
);

/** For the work of strangers: its workers open no path that an input or an option names. */
export function confinedPool(maxMemory: number): Pool {
  return poolOf((onDeath) => spawnProcess(script(), { maxMemory, confined: true }, onDeath));
}
