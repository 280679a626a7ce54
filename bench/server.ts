/**
 * Sends mixed good and bad requests from 32 clients to `whiteprint serve`. Fails unless each gets the library's answer
 * or a 503, and the memory of the server and its workers is flat after the first fifth. It needs `ps`.
 *
 *     npm run bench -- server [REQUESTS]
 */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MIX_FLAGS, mixedCases, sendMix } from './server/mix.js';
import { startServer } from './server/start.js';

const REQUESTS = Number(process.argv[2] ?? 5000);
const CLIENTS = 32;
const ROUNDS = 10;
const WARM_UP = 2;
/** With two workers, a little less than the clients, so that some are turned away. */
const QUEUE = 28;
/** From the first half of the rounds after warm-up to the second. */
const MOST_GROWTH = 0.1;

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Resident megabytes of a process, and of its children. */
async function memoryOf(pid: number | undefined): Promise<[own: number, children: number]> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const rows = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const sum = (column: number): number =>
    rows.reduce((total, row) => total + (row[column] === pid ? (row[2] * 1024) / 1e6 : 0), 0);
  return [sum(0), sum(1)];
}

const cases = await mixedCases(false);
const server = await startServer([...MIX_FLAGS, '--workers', '2', '--queue', `${QUEUE}`]);
const rounds = [];
const faults: string[] = [];
try {
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const samples: Promise<number[]>[] = [];
    const sampler = setInterval(() => samples.push(memoryOf(server.child.pid)), 250);
    // A timeout replaces a worker, which would hide a leak in it.
    const mix = cases.filter(({ name }) => seed === 1 || name !== 'too long');
    const { wrong, ...tally } = await sendMix(server, mix, { count: REQUESTS / ROUNDS, clients: CLIENTS, seed });
    clearInterval(sampler);
    const taken = await Promise.all(samples);
    const [serverMB, workersMB] = [0, 1].map((i) => Math.round(mean(taken.map((sample) => sample[i]))));
    const started = await server.metric('whiteprint_workers_started_total');
    rounds.push({ ...tally, wrong: wrong.length, started, serverMB, workersMB });
    faults.push(...wrong);
    console.error(`round ${seed} of ${ROUNDS}`);
  }
} finally {
  server.child.kill();
}
console.log(`${REQUESTS} requests of ${cases.length} kinds from ${CLIENTS} clients`);
console.table(rounds);
for (const part of ['serverMB', 'workersMB'] as const) {
  const warm = rounds.slice(WARM_UP).map((round) => round[part]);
  const [early, late] = [mean(warm.slice(0, warm.length / 2)), mean(warm.slice(warm.length / 2))];
  console.log(`${part}: ${early.toFixed(0)} after warm-up, ${late.toFixed(0)} at the end`);
  if (!(late <= (1 + MOST_GROWTH) * early)) faults.push(`${part} has grown`);
}
if ((await server.exited) !== 0) faults.push(`the server did not stop cleanly: ${server.log()}`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
