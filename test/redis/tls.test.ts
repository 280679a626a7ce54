import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/files.js';

it('names the server when it starts TLS', async () => {
  const server = createServer().listen(0, 'localhost');
  await once(server, 'listening');
  const url = `rediss://localhost:${(server.address() as AddressInfo).port}`;
  const child = spawn(process.execPath, [join(ROOT, 'dist/cli.cjs'), 'queue', 'status', '--redis', url]);
  onTestFinished(() => void (child.kill('SIGKILL'), server.close()));
  const [socket] = await once(server, 'connection');
  const [hello] = await once(socket, 'data');
  socket.destroy();
  expect(hello.includes('localhost')).toBe(true);
});
