/**
 * Sends forms that are costly to parse to `whiteprint serve` while it asks for `/health`, and fails if an answer takes
 * over 100 ms. Then it compares the peak memory for a drawing of 100 MB as a raw body and in a form. It needs Linux.
 *
 *     npm run bench -- forms
 */
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { type Answer, type Running, startServer } from './server/start.js';

const MOST_WAIT_MS = 100;
/** The peak of one and the same request differs by about this much from run to run. */
const MEMORY_NOISE = 0.05;
const MEMORY_RUNS = 3;
const MB = 1e6;
const CIRCLE = '0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n5\n0\nENDSEC\n0\nEOF\n';
const END = '--BB--\r\n';

const part = (headers: string, content = ''): string => `--BB\r\n${headers}\r\n\r\n${content}\r\n`;
const file = (name: string, content = ''): string =>
  part(`Content-Disposition: form-data; name="file"; filename="${name}"`, content);

const COSTLY_FORMS: Record<string, () => string> = {
  '400,000 empty files': () => file('a.dxf').repeat(400_000) + END,
  '400,000 text fields': () => part('Content-Disposition: form-data; name="a"').repeat(400_000) + END,
  '400,000 parts without a name': () => part('X: y').repeat(400_000) + END,
  'a preamble of 30 MB': () => '\r\n--B'.repeat(6 * MB) + '\r\n' + file('a.dxf', CIRCLE) + END,
  'an epilogue of 30 MB': () => file('a.dxf', CIRCLE) + END + part('X: y').repeat(2 * MB),
  'a header of 30 MB': () => part(`X: ${'y'.repeat(30 * MB)}`) + END,
  '1,000 files with 5,000 headers each': () =>
    part(`${'X: y\r\n'.repeat(5000)}Content-Disposition: form-data; name=a; filename=a`, CIRCLE).repeat(1000) + END,
};

function sendForm(server: Running, body: Buffer): Promise<Answer> {
  return server.ask('/info', body, { headers: { 'Content-Type': 'multipart/form-data; boundary=BB' }, agent: false });
}

async function withServer<T>(use: (server: Running) => Promise<T>): Promise<T> {
  const server = await startServer(['--workers', '1']);
  try {
    // The first answer waits for a worker to start.
    await server.ask('/health');
    return await use(server);
  } finally {
    server.child.kill();
    await server.exited;
  }
}

/** The milliseconds of processor time that the server's main thread has had. */
function mainThreadTime({ child: { pid } }: Running): number {
  return Number(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;
}

interface Waits {
  readonly status: number;
  readonly longestWaitMs: number;
  /** The most that the server worked during one wait. On a busy machine this says more than the wait does. */
  readonly longestWorkMs: number;
}

async function healthDuring(server: Running, body: Buffer): Promise<Waits> {
  let isAnswered = false;
  const answer = sendForm(server, body).finally(() => (isAnswered = true));
  let longestWait = 0;
  let longestWork = 0;
  while (!isAnswered) {
    const workBefore = mainThreadTime(server);
    const start = performance.now();
    await server.ask('/health');
    longestWait = Math.max(longestWait, performance.now() - start);
    longestWork = Math.max(longestWork, mainThreadTime(server) - workBefore);
    await setTimeout(2);
  }
  const { status } = await answer;
  return { status, longestWaitMs: Math.round(longestWait), longestWorkMs: Math.round(longestWork) };
}

/** The most resident megabytes that a process has had. */
function peakOf(pid: number | string | undefined): number {
  return Math.round((Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / MB);
}

async function medianPeaks(send: (server: Running) => Promise<Answer>): Promise<{ server: number; worker: number }> {
  const serverPeaks: number[] = [];
  const workerPeaks: number[] = [];
  for (let run = 0; run < MEMORY_RUNS; run++) {
    await withServer(async (server) => {
      const { status, body } = await send(server);
      if (status !== 200) throw new Error(`the server answered ${status}: ${body}`);
      const { pid } = server.child;
      serverPeaks.push(peakOf(pid));
      workerPeaks.push(peakOf(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ')[0]));
    });
  }
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  return { server: median(serverPeaks), worker: median(workerPeaks) };
}

const faults: string[] = [];
const waits: Record<string, Waits> = {};
for (const [name, make] of Object.entries(COSTLY_FORMS)) {
  const body = Buffer.from(make(), 'latin1');
  const result = await withServer((server) => healthDuring(server, body));
  waits[name] = result;
  if (result.longestWaitMs > MOST_WAIT_MS) faults.push(`/health waited too long during ${name}`);
}
console.table(waits);

// Comments make the drawing large, and cost its reader little.
const drawing = `999\n${'x'.repeat(995)}\n`.repeat(100_000) + CIRCLE;
const rawBody = Buffer.from(drawing);
const formBody = Buffer.from(file('a.dxf', drawing) + END);
const raw = await medianPeaks((server) => server.ask('/info', rawBody));
const form = await medianPeaks((server) => sendForm(server, formBody));
console.log('Peak resident MB for a drawing of 100 MB');
console.table({ raw, form });
if (form.server + form.worker > (1 + MEMORY_NOISE) * (raw.server + raw.worker))
  faults.push('the form takes more memory than the raw body');

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
