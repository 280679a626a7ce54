import { readFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { MIX_FLAGS, mixedCases, sendMix } from '../../../bench/server/mix.js';
import { Pace } from '../../../src/node/server/pace.js';
import { ROOT, SAMPLE, whiteprint } from '../../support/files.js';
import { begin, raw, serverWith, until, verdict } from '../../support/server.js';

vi.setConfig({ testTimeout: 90_000 });

const sample = readFileSync(SAMPLE);
/** A minute of work with nothing to send, and 40 MB that come at once. */
const ENDLESS = '/render?format=tiff&color=color&size=110000';
const BULKY = '/render?format=ppm&size=4500';
const started = (server, path) => {
  const exchange = begin(server, path);
  exchange.sending.end(sample);
  return exchange;
};
const reaches = (server, sample, value) => until(async () => (await server.metric(`whiteprint_${sample}`)) === value);
const ended = (status, code) => `requests_total{route="/render",status="${status}",code="${code}"}`;

afterEach(() => void vi.useRealTimers());

it('gives mixed requests from 32 clients the right answer or a 503, and holds nothing afterwards', async () => {
  const [server, cases] = await Promise.all([
    serverWith([...MIX_FLAGS, '--workers', '2', '--queue', '26']),
    mixedCases(true),
  ]);
  const { wrong, right } = await sendMix(server, cases, { count: 100, clients: 32, seed: 1 });
  expect(wrong).toEqual([]);
  expect(right).toBeGreaterThanOrEqual(cases.length - 1);
  for (const gauge of ['jobs_running', 'jobs_waiting', 'body_bytes']) await reaches(server, gauge, 0);
});

it('answers 503 when the queue is full, and cancels the job of a client that leaves', async () => {
  const server = await serverWith(['--workers', '1', '--queue', '1']);
  const running = started(server, ENDLESS);
  await reaches(server, 'jobs_running', 1);
  const waiting = started(server, ENDLESS);
  await reaches(server, 'jobs_waiting', 1);
  const refused = await server.ask('/render', sample);
  expect([...verdict(refused), refused.headers['retry-after']]).toEqual([503, 'busy', '1']);
  waiting.sending.destroy();
  await reaches(server, 'jobs_waiting', 0);
  const next = server.ask('/render?size=9', sample);
  running.sending.destroy();
  expect((await next).status).toBe(200);
  await reaches(server, ended(499, 'aborted'), 2);
});

it('cuts off clients that stall in the head, the body or the answer', async () => {
  const server = await serverWith(['--client-timeout', '1']);
  const [head, silence] = [raw(server, 'POST /render HTTP/1.1\r\n'), raw(server)];
  const upload = begin(server, '/render', { 'Content-Length': 1000 });
  const download = started(server, BULKY);
  expect(verdict(await upload.answer())).toEqual([408, 'slow-client']);
  for (const { text } of [await head, await silence]) expect(text).toMatch(/^HTTP\/1.1 408 [^]*slow-client/);
  await download.response;
  upload.sending.destroy();
  await reaches(server, ended(408, 'slow-client'), 2);
  await expect(download.answer()).rejects.toThrow();
});

it('lets a client go on that keeps up 32 kB a second, and no slower one', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  const lasts = (rate) => {
    const pace = new Pace(30_000);
    let seconds = 0;
    let cut = false;
    pace.start(() => (cut = true));
    for (; seconds < 1000 && !cut; seconds++) {
      pace.moved(rate);
      vi.advanceTimersByTime(1000);
    }
    return seconds;
  };
  expect(lasts(0)).toBe(30);
  expect(lasts(16_000)).toBeLessThan(62);
  expect(lasts(32_000)).toBe(1000);
});

it('serves others beside a slow reader, and on SIGTERM finishes what it has taken on', async () => {
  const server = await serverWith(['--workers', '1'], { detached: true });
  const slow = started(server, BULKY);
  const { headers } = await slow.response;
  const upload = begin(server, '/render?size=9');
  upload.sending.write(sample.subarray(0, 100));
  expect((await server.ask('/render?size=9', sample)).status).toBe(200);
  await reaches(server, 'body_bytes', sample.length + 100);
  // To its workers too, as a service manager does.
  process.kill(process.platform === 'win32' ? server.child.pid : -server.child.pid, 'SIGTERM');
  await reaches(server, 'draining', 1);
  expect(verdict(await server.ask('/health'))).toEqual([503, 'draining']);
  expect(verdict(await server.ask('/render', sample))).toEqual([503, 'draining']);
  upload.sending.end(sample.subarray(100));
  expect((await upload.answer()).status).toBe(200);
  expect(await server.metric('whiteprint_workers_started_total')).toBe(1);
  const height = Number(headers['whiteprint-height']);
  expect((await slow.answer()).body.length).toBe(`P6\n4500 ${height}\n255\n`.length + 3 * 4500 * height);
  expect(await server.exited).toBe(0);
});

it('says that its port is taken, and what it cut off at the end of --drain-timeout', async () => {
  const server = await serverWith(['--drain-timeout', '0.1']);
  const second = whiteprint(ROOT, ['serve', '--port', `${server.port}`]);
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot listen') });
  const { answer } = started(server, ENDLESS);
  await reaches(server, 'jobs_running', 1);
  server.child.kill();
  await expect(answer()).rejects.toThrow();
  expect([await server.exited, server.log()]).toEqual([1, expect.stringContaining('cut off 1 unfinished request')]);
});
