/** A Redis server of one's own on a free loopback port, for tests and benchmarks. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

export interface RedisServer {
  readonly port: number;
  readonly url: string;
  stop(): Promise<void>;
}

/** Fails if redis-server is not installed. It keeps nothing on disk unless `settings` say so. */
export async function startRedis(port?: number, settings: readonly string[] = []): Promise<RedisServer> {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...settings];
  const child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = new Promise((resolve) => child.on('close', resolve));
  await new Promise<void>((resolve, reject) => {
    let log = '';
    child.on('error', reject).on('close', () => reject(new Error(`redis-server ended:\n${log}`)));
    child.stdout.on('data', (text) => /Ready to accept/i.test((log += text)) && resolve());
  });
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    async stop() {
      child.kill();
      await ended;
    },
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
