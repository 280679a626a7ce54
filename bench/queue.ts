/** npm run bench -- queue [JOBS]: what a job costs in the queue, beside the same job in a batch. Needs redis-server. */
import { rmSync } from 'node:fs';
import { Redis } from 'ioredis';
import { archiveOf, costOf, TINY } from './many-files.js';
import { startRedis } from './support/redis-server.js';

const count = Number(process.argv[2] ?? 10_000);
const server = await startRedis();
const redis = new Redis(server.url);

async function usage(): Promise<{ bytes: number; cpuMilliseconds: number }> {
  const info = await redis.info();
  const field = (name: string): number => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)![1]);
  return { bytes: field('used_memory'), cpuMilliseconds: 1000 * (field('used_cpu_sys') + field('used_cpu_user')) };
}

const each = (milliseconds: number): string => `${(milliseconds / count).toFixed(3)} ms`;

async function step(title: string, args: readonly string[]): Promise<void> {
  const before = await usage();
  const cost = await costOf(['queue', ...args, '--redis', server.url]);
  const after = await usage();
  console.log(
    `${title}: ${each(cost.milliseconds)}; CPU ${each(cost.cpuMilliseconds)} in the main process and ` +
      `${each(after.cpuMilliseconds - before.cpuMilliseconds)} in Redis, which then holds ${(await held()).toFixed(0)} bytes`,
  );
}

/** For each job. The stream of events is left out, as its length is capped. */
async function held(): Promise<number> {
  await redis.del('bull:whiteprint:events');
  return ((await usage()).bytes - empty.bytes) / count;
}

let empty = await usage();
try {
  // So that BullMQ's scripts are loaded before anything is measured.
  await costOf(['queue', 'add', ...archiveOf(TINY.files, 1), '--redis', server.url]);
  await costOf(['queue', 'work', '--until-empty', '--redis', server.url]);
  empty = await usage();
  const archive = archiveOf(TINY.files, count);
  const add = ['add', ...archive, ...TINY.flags];
  console.log(`For each of ${count} tiny drawings`);
  await step('queue add', add);
  await step('queue work', ['work', '--until-empty']);
  rmSync(archive[2], { recursive: true });
  const batch = await costOf([...archive, ...TINY.flags]);
  console.log(`a batch: ${each(batch.milliseconds)}; CPU ${each(batch.cpuMilliseconds)} in the main process`);
  await costOf(['queue', ...add, '--layout', 'missing', '--redis', server.url]);
  await step('queue work, all failing', ['work', '--until-empty']);
} finally {
  redis.disconnect();
  await server.stop();
}
