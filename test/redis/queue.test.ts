import { cpSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { startRedis } from '../../bench/support/redis-server.js';
import {
  draftsIn,
  drawing,
  heightOf,
  HUGE,
  jsonLines,
  outputsIn,
  SMALL,
  stall,
  start,
  until,
} from '../node/cli/support.js';
import { zip } from '../support/dwf.js';
import { folderWith, ROOT, run, whiteprint } from '../support/files.js';

const server = await startRedis();
afterAll(() => server.stop());
let queues = 0;

/** A folder and a queue of their own. Workers run elsewhere, as on another machine. */
function setUp(files: Record<string, string | Uint8Array>, url = server.url) {
  const folder = folderWith(files);
  const name = `test-${++queues}`;
  const place = ['--redis', url, '--queue', name];
  const connection = new Redis(url).on('error', () => undefined);
  const queue = new Queue(name, { connection }).on('error', () => undefined);
  onTestFinished(() => connection.disconnect());
  const cli = (...args: string[]) => whiteprint(folder, ['queue', ...args, ...place]);
  // The lists of flags end in --workers 1, which is for a worker.
  const adding = (flags: string[]) => ['add', 'in', '-o', 'out', ...flags.slice(0, -2)];
  const workWith = (nodeFlags: string[], ...flags: string[]) =>
    start(ROOT, ['queue', 'work', '--workers', '1', '--report', '-', ...place, ...flags], nodeFlags);
  const work = (...flags: string[]) => workWith([], ...flags);
  return { folder, place, queue, cli, adding, work, workWith };
}

it('makes what a batch makes, and adds nothing twice', async () => {
  const { folder, queue, cli, adding, work } = setUp({
    'in/a.dxf': drawing(10),
    'in/a.dwg': drawing(12),
    'in/x/bad.dxf': '',
    'in/photos.zip': zip({ 'a.jpg': 'x' }),
    'red.json': '{ "version": 1, "rules": [{ "select": "Circle", "color": "red" }] }',
  });
  const flags = ['--config', 'red.json', ...SMALL];
  expect(cli(...adding(flags))).toMatchObject({ status: 0, stderr: expect.stringMatching(/^3 queued in/) });
  cli(...adding(flags));
  expect(await queue.getWaitingCount()).toBe(3);
  expect(await work('--until-empty').ended).toBe(0);

  whiteprint(folder, ['in', '-o', 'batch', ...flags]);
  const contents = (out: string) => outputsIn(folder, out).map((name) => [name, readFileSync(join(folder, out, name))]);
  expect(contents('out')).toEqual(contents('batch'));
  expect([heightOf(folder, 'out/a.png'), heightOf(folder, 'out/a.dxf.png')]).toEqual([12, 10]);

  const { status, stdout } = cli('status', '--wait', '--json');
  expect([status, ...jsonLines(stdout)]).toEqual([
    1,
    { waiting: 0, active: 0, delayed: 0, completed: 2, failed: 1, running: [] },
  ]);
  expect(jsonLines(cli('failed', '--json').stdout)).toMatchObject([
    { input: join(folder, 'in/x/bad.dxf'), error: { code: 'empty-file' }, attempts: 1 },
  ]);
  expect(cli(...adding(flags)).stderr).toMatch(/^1 queued, 2 up to date/);
  expect(await queue.getJobCounts('waiting', 'failed')).toMatchObject({ waiting: 1, failed: 0 });
});

it('loses no job and leaves no draft when one of two workers is killed in mid-job', async () => {
  const { folder, queue, cli, adding, work, workWith } = setUp({
    'in/a.dxf': drawing(10),
    'in/b.dxf': drawing(12),
    'in/c.dxf': drawing(14),
  });
  cli(...adding(SMALL));
  const doomed = workWith(stall().nodeFlags, '--lease', '1');
  await until(() => draftsIn(folder, 'out').some((name) => name.startsWith('.b.')));
  const survivor = work('--lease', '1', '--until-empty');
  await until(() => survivor.stderr.includes('working'));
  await doomed.signal('SIGKILL');
  expect(await survivor.ended).toBe(0);
  expect(survivor.stdout).toContain('b.png');
  expect(outputsIn(folder, 'out').map((name) => [name, heightOf(folder, 'out', name)])).toEqual([
    ['a.png', 10],
    ['b.png', 12],
    ['c.png', 14],
  ]);
  expect(await queue.getFailedCount()).toBe(0);
});

it('runs a job of version 1, tries again what may pass, and refuses the rest at once', async () => {
  const { folder, queue, cli, work } = setUp({ 'in/b.dxf': drawing(10) });
  const frozen = readFileSync(join(ROOT, 'test/redis/job-v1.json'), 'utf8');
  const job = JSON.parse(frozen.replaceAll('/FOLDER', folder));
  const input = join(folder, 'in/b.dxf');
  const refused = [
    [{ ...job, version: 2 }, /^unsupported-version: the job has version 2, and this worker reads up to 1/],
    [null, /^invalid-option: a job needs a version/],
    [{ ...job, input: 'in/b.dxf' }, /^invalid-option: .* absolute/],
    [{ ...job, input, output: input, options: { format: 'png' } }, /^invalid-option: .* overwrite/],
    [{ ...job, input, options: { sise: 1 } }, /^invalid-option: there is no option "sise"/],
    [{ ...job, input, options: { size: 2000, maxPagePixels: '1T' } }, /^limit: .* --max-page-pixels/],
  ] as const;
  const opts = { attempts: 1000, backoff: 50 };
  const [good, ...bad] = await queue.addBulk(
    [job, ...refused.map(([data]) => data)].map((data) => ({ name: 'convert', data, opts })),
  );
  const worker = work('--until-empty', '--max-page-pixels', '10000');
  await until(() => worker.stderr.includes('no such file'));
  writeFileSync(join(folder, 'a.tmp'), drawing(14));
  renameSync(join(folder, 'a.tmp'), job.input);
  await worker.ended;

  expect(heightOf(job.output)).toBe(14);
  expect((await queue.getJob(good.id!))?.returnvalue).toMatchObject({ status: 'converted', width: 40, height: 14 });
  for (const [i, [, reason]] of refused.entries()) {
    expect(await queue.getJob(bad[i].id!)).toMatchObject({
      attemptsMade: 1,
      failedReason: expect.stringMatching(reason),
    });
  }
  expect(cli('retry').stderr).toBe('6 queued again\n');
  expect(await queue.getWaitingCount()).toBe(6);
});

it('shows the progress of a long job, and finishes it when it is stopped', async () => {
  const { folder, queue, cli, adding, workWith } = setUp({ 'in/b.dxf': drawing(10) });
  cli(...adding(HUGE));
  const [{ id }] = await queue.getWaiting();
  const { nodeFlags, release } = stall();
  const worker = workWith(nodeFlags);
  await until(() => draftsIn(folder, 'out').length > 0);
  // Only a job that takes a second reports its progress.
  const second = new Promise((resolve) => setTimeout(resolve, 1000));
  expect(String(cli('status').stdout)).toMatch(/^active +1$[^]*^\d+% +.*b\.dxf$/m);
  await second;
  const ended = worker.signal('SIGTERM');
  release();
  expect([await ended, outputsIn(folder, 'out')]).toEqual([0, ['b.pbm']]);
  const events = await (queue.opts.connection as Redis).xrange(queue.toKey('events'), '-', '+');
  expect(events.map(([, fields]) => fields.slice(1, 4).join(' ')).slice(-3)).toEqual(
    expect.arrayContaining([`progress jobId ${id}`, `completed jobId ${id}`]),
  );
});

it('holds the queue to a length, and outlives a restart of Redis', async () => {
  const own = await startRedis();
  onTestFinished(() => own.stop());
  const { folder, place, queue, adding, work } = setUp(
    Object.fromEntries([...'abcde'].map((name) => [`in/${name}.dxf`, drawing(10)])),
    own.url,
  );
  const [worker, idle] = [work(), work()];
  await until(() => [worker, idle].every(({ stderr }) => stderr.includes('working')));
  await own.stop();
  await until(() => [worker, idle].every(({ stderr }) => stderr.includes('lost Redis')));
  expect(await idle.signal('SIGTERM')).toBe(0);

  void worker.signal('SIGSTOP');
  const again = await startRedis(own.port);
  onTestFinished(() => again.stop());
  const adder = start(folder, ['queue', ...adding(SMALL), '--max-waiting', '2', '--report', '-', ...place]);
  await until(() => adder.stdout.split('\n').length > 2);
  expect(await queue.getWaitingCount()).toBe(2);
  void worker.signal('SIGCONT');
  await until(() => worker.stdout.split('\n').length > 5);
  expect(await adder.ended).toBe(0);
  expect(outputsIn(folder, 'out')).toHaveLength(5);
});

it('says what is missing: the packages, the password or the server', async () => {
  const folder = folderWith();
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true, filter: (path) => !path.endsWith('types') });
  expect(run(folder, process.execPath, ['dist/cli.cjs', 'queue', 'status', '--redis', server.url])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm install bullmq ioredis'),
  });
  const locked = await startRedis(undefined, ['--requirepass', 'right']);
  onTestFinished(() => locked.stop());
  const work = () => whiteprint(folder, ['queue', 'work', '--redis', locked.url.replace('//', '//:guess@')]);
  const start = `whiteprint: cannot use Redis at 127.0.0.1:${locked.port}: `;
  expect(work()).toMatchObject({ status: 1, stderr: expect.stringContaining(`${start}WRONGPASS`) });
  await locked.stop();
  expect(work()).toMatchObject({ status: 1, stderr: `${start}nothing listens there\n` });
});
