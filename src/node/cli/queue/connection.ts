/** BullMQ and Redis. Both packages are optional, so they are looked for only now. */
import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { messageOf, WhiteprintError } from '../../../base/errors.js';
import { launcher } from '../../launch/launcher.js';
import { invalid } from '../../../base/invalid.js';
import { fromText, type Values } from '../../../options/readers.js';
import type { Flags } from '../command.js';
import type { JobData } from './job.js';

const DEFAULT_URL = 'redis://127.0.0.1:6379';
const CONNECT_MS = 5000;
const LONGEST_RECONNECT_MS = 2000;

export const QUEUE_FLAGS = {
  // It is checked later, in words that do not repeat a password.
  redis: { ...fromText('a URL', String), flag: ['URL', `the server (default: $WHITEPRINT_REDIS, or ${DEFAULT_URL})`] },
  queue: {
    ...fromText('a name without a colon', (text) => (text.includes(':') ? undefined : text)),
    flag: ['NAME', 'the queue on it (default whiteprint)'],
  },
} satisfies Flags;

export interface Connection {
  readonly bullMq: typeof BullMq;
  readonly redis: Redis;
  readonly queue: BullMq.Queue<JobData>;
  /** The server's address, without a password. */
  readonly address: string;
}

/** The server must be there at the start. If it goes, a `patient` caller waits for it, and another soon fails. */
export async function withQueue<T>(
  { redis: url = process.env.WHITEPRINT_REDIS || DEFAULT_URL, queue: name = 'whiteprint' }: Values<typeof QUEUE_FLAGS>,
  use: (connection: Connection) => Promise<T>,
  patient = false,
): Promise<T> {
  if (!/^rediss?:\/\/[^/]/.test(url) || !URL.canParse(url)) {
    throw invalid('the address of Redis must be a URL such as redis://:password@host:6379/0, or rediss:// for TLS');
  }
  const { host: address, hostname, protocol } = new URL(url);
  const bullMq = load<typeof BullMq>('bullmq');
  const Client = load<typeof Redis>('ioredis');
  const redis = new Client(url, {
    lazyConnect: true,
    // Hosted servers choose their certificate by this name. An address may not be one.
    ...(protocol === 'rediss:' && !/^[\d.]+$|:/.test(hostname) && { tls: { servername: hostname } }),
    retryStrategy: (times) => Math.min(100 * times, LONGEST_RECONNECT_MS),
    ...(patient && { maxRetriesPerRequest: null }),
  });
  try {
    await connect(redis, address);
    const queue = new bullMq.Queue<JobData>(name, { connection: redis });
    // The command that it hits reports it.
    queue.on('error', () => undefined);
    return await use({ bullMq, redis, queue, address });
  } catch (error) {
    if (error instanceof WhiteprintError) throw error;
    throw unreachable(address, redis.status === 'ready' ? messageOf(error) : 'the connection was lost');
  } finally {
    redis.disconnect();
  }
}

/** Those that wait, run, or will be tried again. */
export function openJobs(queue: Connection['queue']): Promise<number> {
  return queue.getJobCountByTypes('waiting', 'prioritized', 'active', 'delayed');
}

export function takesNoFiles(command: string, files: readonly string[]): void {
  if (files.length > 0) throw invalid(`queue ${command} takes only flags, not ${files[0]}`);
}

function connect(redis: Redis, address: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (error: NodeJS.ErrnoException): void =>
      reject(unreachable(address, error.code === 'ECONNREFUSED' ? 'nothing listens there' : error.message));
    setTimeout(() => fail(new Error('it does not answer')), CONNECT_MS).unref();
    redis.on('error', fail).connect().then(resolve, fail);
  });
}

function unreachable(address: string, reason: string): WhiteprintError {
  return new WhiteprintError('file-access', `cannot use Redis at ${address}: ${reason}`);
}

function load<T>(name: string): T {
  const { require } = launcher;
  try {
    require.resolve(name);
  } catch {
    throw new WhiteprintError(
      'file-access',
      `the queue needs the package ${name}; install it beside whiteprint with: npm install bullmq ioredis`,
    );
  }
  return require(name);
}
