/**
 * A worker as a child process, which `worker-child.ts` holds to a limit on its memory. A thread cannot be: its heap
 * limit leaves out kernels and buffers, and V8 aborts the whole process when one large allocation runs into it.
 */
import { fork } from 'node:child_process';
import { parse } from 'node:path';
import { endpointOf, OUT_OF_MEMORY, type Parcel, type Terms, withoutBlobs } from '../../workers/channel.js';
import { type Thread, workerFailed } from '../../workers/worker-lane.js';
import { messageOf, type WhiteprintError } from '../base/errors.js';
import { memoryError } from '../options/worker-options.js';
import { V8_FLAGS } from './v8-flags.js';

/** Of its standard error, for the cause of its death. */
const KEPT_CHARACTERS = 8192;

export function spawnProcess(script: string, terms: Terms, onDeath: (error: WhiteprintError) => void): Thread {
  const child = fork(script, [JSON.stringify(terms)], {
    // Node cannot start in a folder that a deployment has removed. Each message says where to go.
    cwd: parse(script).root,
    execArgv: [...V8_FLAGS, `--max-old-space-size=${Math.ceil(terms.maxMemory / 2 ** 20)}`],
    env: { ...process.env, WHITEPRINT_TOKEN: undefined },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  const fail = (error: unknown): void => onDeath(workerFailed(messageOf(error)));
  let said = '';
  child.stderr?.on('data', (text) => (said = (said + text).slice(-KEPT_CHARACTERS)));
  child.on('error', fail);
  child.on('close', (status, signal) => {
    if (said.includes(OUT_OF_MEMORY)) onDeath(memoryError(terms.maxMemory));
    else fail(signal ? `it got ${signal}` : `it exited with status ${status}`);
  });

  let sending = Promise.resolve();
  const send = async (message: unknown): Promise<void> => {
    const parcel: Parcel = { message: await withoutBlobs(message), folder: workingFolder() };
    // If the channel is broken, `close` will tell why.
    child.send(parcel, () => undefined);
  };
  const handles = [child, child.channel, child.stderr as unknown as { ref(): void; unref(): void } | null];
  return {
    endpoint: endpointOf(
      (message) => (sending = sending.then(() => send(message)).catch(fail)),
      (receive) => child.on('message', receive),
    ),
    hold: (busy) => handles.forEach((handle) => (busy ? handle?.ref?.() : handle?.unref?.())),
    terminate: () => void child.kill('SIGKILL'),
  };
}

function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    return '';
  }
}
