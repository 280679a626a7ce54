/** The life of a worker that is a process. `worker-process.ts` starts it. */
import { serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { endpointOf, OUT_OF_MEMORY, type Parcel, type Terms } from '../../workers/channel.js';
import { serve } from '../../workers/shell.js';
import { WhiteprintError } from '../base/errors.js';
import { memoryError } from '../options/worker-options.js';
import { NodeEngine } from './engine.js';
import { nodeHost } from './host.js';

/** Milliseconds. Memory cannot be filled by much more than a few tens of megabytes in this time. */
const WATCH_PERIOD = 20;
/** Past this share of its limit it asks to be replaced, so that one job's garbage does not count against the next. */
const BLOATED = 0.6;
/** The share for one result, such as a list of texts. As objects, and then as a file, it takes many times that. */
const RESULT = 1 / 32;

/** A thread of its own, as the engine's may be busy for good. It also ends a worker whose parent has been killed. */
const WATCHDOG = `
  const { maxMemory, parent } = require('node:worker_threads').workerData;
  setInterval(() => {
    const full = process.memoryUsage.rss() > maxMemory;
    try {
      if (full) require('node:fs').writeSync(2, '${OUT_OF_MEMORY}');
    } finally {
      if (full || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
    }
  }, ${WATCH_PERIOD});`;

function refusePath(): never {
  throw new WhiteprintError('file-access', 'no path may be named here');
}

/** Anew for each message, since another folder may have taken its name. */
function enter(folder: string): void {
  try {
    process.chdir(folder);
  } catch {
    // It is gone. Only a relative path needs it, and reading that says so.
  }
}

export function serveParent({ maxMemory, confined }: Terms): void {
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { maxMemory, parent: process.ppid } }).unref();
  // Terminals and service managers signal the whole group. The parent decides, and may want its jobs finished.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
  const endpoint = endpointOf(
    (message) => process.send?.(message),
    (receive) =>
      process.on('message', ({ message, folder }: Parcel) => {
        enter(folder);
        receive(message);
      }),
  );
  const host = confined ? { ...nodeHost, readFile: refusePath } : nodeHost;
  serve(new NodeEngine(host), endpoint, {
    isBloated: () => process.memoryUsage.rss() > BLOATED * maxMemory,
    checkResult(value) {
      if (serialize(value).length > RESULT * maxMemory) throw memoryError(maxMemory);
    },
  });
}
