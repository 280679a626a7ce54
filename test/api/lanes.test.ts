/** The pool with real engines on this thread, behind channels whose calls a test can hold up. */
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { openWith, renderWith, streamWith } from '../../src/api/api.js';
import { Engine } from '../../src/engine/engine.js';
import { instancesOf, kernelHealth } from '../../src/kernel/module.js';
import { nodeHost } from '../../src/node/host.js';
import { Clock } from '../../workers/clock.js';
import { Pool } from '../../workers/pool.js';
import { serve } from '../../workers/shell.js';
import { workerFailed, WorkerLane } from '../../workers/worker-lane.js';
import { dxf } from '../support/dxf.js';
import { SAMPLE } from '../support/files.js';

const sample = readFileSync(SAMPLE);
const line = dxf({ entities: [['LINE', 10, [0, 0], 11, [4, 3]]] });
const { readFile } = nodeHost;
/** (module (memory (export "memory") 1) (func (export "trap") unreachable)) */
const TRAP = '0061736d01000000010401600000030201000503010001071102066d656d6f72790200047472617000000a05010300000b';

/** The input `hang` is never read to its end, and `trap` traps. */
function rig() {
  const workers = [];
  const host = {
    ...nodeHost,
    readFile: () => instancesOf<{ trap(): never }>(TRAP)().trap(),
  };
  const spawn = (onDeath) => {
    const { port1, port2 } = new MessageChannel();
    const worker = { hanging: false, ended: false, crash: () => onDeath(workerFailed('it crashed')) };
    workers.push(worker);
    serve(new Engine(host), port2);
    const postMessage = (message) => {
      worker.hanging ||= message.argumentList?.[1].value[1] === 'hang';
      if (!worker.hanging) port1.postMessage(message);
    };
    return {
      endpoint: { postMessage, addEventListener: port1.addEventListener.bind(port1), removeEventListener() {} },
      hold() {},
      terminate() {
        worker.ended = true;
        port1.close();
      },
    };
  };
  const pool = new Pool({ cores: 1, spawn, createEngine: async () => new Engine(host) });
  return {
    workers,
    pool,
    render: (input, options = {}) => renderWith(pool, readFile, input, options),
    stream: (input, options = {}) => streamWith(pool, readFile, input, options),
    open: (input, options = {}) => openWith(pool, readFile, input, options),
  };
}

const useFakeClock = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'hrtime'] });

afterEach(() => {
  vi.useRealTimers();
  Object.assign(kernelHealth, { traps: 0, peakBytes: 0 });
});

describe('the time limit', () => {
  it('is 300 s of work, and costs neither the jobs that wait nor those that share the worker', async () => {
    useFakeClock();
    const { render, stream, open, workers } = rig();
    const drawing = await open(line, { timeout: 1 });
    const stuck = render('hang').catch((error) => error);
    await vi.advanceTimersByTimeAsync(0);
    const queued = render(line, { size: 9, timeout: 1 });
    const beside = stream(line, { size: 10, timeout: 1 });
    const later = drawing.render({ size: 11 });
    await vi.advanceTimersByTimeAsync(299_000);
    expect(workers).toMatchObject([{ hanging: true, ended: false }]);
    await vi.advanceTimersByTimeAsync(1000);
    expect(await stuck).toMatchObject({
      code: 'limit',
      message: expect.stringContaining('300 s (timeout, --timeout)'),
    });
    expect([(await queued).width, (await beside.page).width, (await later).width]).toEqual([9, 10, 11]);
    expect(workers.map(({ ended }) => ended)).toEqual([true, false]);
  });

  it('does not count a slow reader', async () => {
    useFakeClock();
    const { stream, render } = rig();
    const options = { size: 3000, timeout: 1 };
    const pieces = stream(sample, options);
    await pieces.page;
    // The calls of a later job return after those that the stream has made ahead.
    await render(line, { size: 9 });
    await vi.advanceTimersByTimeAsync(1e6);
    expect((await buffer(pieces)).equals((await render(sample, options)).data)).toBe(true);
  });

  it('is off with 0', async () => {
    useFakeClock();
    const { render, workers } = rig();
    void render('hang', { timeout: 0 });
    await vi.advanceTimersByTimeAsync(1e10);
    expect(workers).toMatchObject([{ hanging: true, ended: false }]);
  });
});

describe('a worker', () => {
  it('that crashes costs one job, and a stream that it was drawing goes on from where it was', async () => {
    const { render, stream, workers } = rig();
    const options = { size: 30_000, format: 'mmr' };
    const shares = [];
    const pieces = stream(sample, { ...options, onProgress: (share) => shares.push(share) });
    const reader = pieces.getReader();
    const start = [];
    while (shares.length === 0) start.push((await reader.read()).value);
    reader.releaseLock();
    const stuck = render('hang').catch((error) => error);
    await vi.waitUntil(() => workers[0].hanging, 20_000);
    workers[0].crash();
    expect((await stuck).code).toBe('worker-failed');
    const whole = Buffer.concat([...start, await buffer(pieces)]);
    expect([workers.length, shares.at(-1)]).toEqual([2, 1]);
    expect(whole.equals((await render(sample, options)).data)).toBe(true);
  });

  it('is replaced after a trap, and its open drawings live on', async () => {
    const { render, open, workers } = rig();
    const drawing = await open(line);
    await expect(render('trap')).rejects.toMatchObject({ code: 'internal', message: 'unreachable' });
    expect(workers[0].ended).toBe(true);
    expect((await drawing.render({ size: 9 })).width).toBe(9);
  });

  it('is kept after an ordinary failure', async () => {
    const { render, workers } = rig();
    await expect(render(new Uint8Array(0))).rejects.toMatchObject({ code: 'empty-file' });
    await render(line);
    expect(workers).toMatchObject([{ ended: false }]);
  });

  it('whose kernel has grown large is retired once it holds no drawing', async () => {
    const { render, open, workers } = rig();
    const drawing = await open(line);
    kernelHealth.peakBytes = 300 << 20;
    await render(line);
    expect(workers[0].ended).toBe(false);
    await drawing.close();
    expect(workers[0].ended).toBe(true);
  });

  it('is stopped for a cancelled job, even if another drawing is open there', async () => {
    const { render, open, workers } = rig();
    const drawing = await open(line);
    const controller = new AbortController();
    const stuck = render('hang', { signal: controller.signal });
    await vi.waitUntil(() => workers[0].hanging, 20_000);
    controller.abort();
    await expect(stuck).rejects.toMatchObject({ code: 'aborted' });
    expect((await drawing.render({ size: 9 })).width).toBe(9);
    expect(workers[0].ended).toBe(true);
  });
});

it('keeps nothing of a job whose worker has died', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const endpoint = () => ({
    postMessage() {},
    addEventListener(_type, listener) {
      this.listener = listener;
    },
  });
  const input = await (async () => {
    const bytes = new Uint8Array(1);
    const lane = new WorkerLane(() => ({ endpoint: endpoint(), hold() {}, terminate() {} }), undefined);
    const opening = lane.call(new Clock(), 'open', 1, bytes, {});
    lane.stop(workerFailed('it crashed'));
    await expect(opening).rejects.toMatchObject({ code: 'worker-failed' });
    return new WeakRef(bytes);
  })();
  await new Promise(setImmediate);
  collect();
  expect(input.deref()).toBeUndefined();
});

it('takes a cancelled job out of the queue at once', async () => {
  const { render, pool } = rig();
  void render('hang', { timeout: 0 });
  const controller = new AbortController();
  const waiting = render(line, { signal: controller.signal });
  expect(pool.load).toEqual({ running: 1, waiting: 1 });
  controller.abort();
  await expect(waiting).rejects.toMatchObject({ code: 'aborted' });
  expect(pool.load).toEqual({ running: 1, waiting: 0 });
});

it('tells the owner of a kernel about a trap, and records its memory', () => {
  const onTrap = vi.fn();
  expect(() => instancesOf<{ trap(): void }>(TRAP, onTrap)().trap()).toThrow(WebAssembly.RuntimeError);
  expect([onTrap.mock.calls.length, kernelHealth]).toEqual([1, { traps: 1, peakBytes: 65536 }]);
});
