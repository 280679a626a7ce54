/** The packed package as a service, in a folder outside the checkout. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { decodePng } from '../../bench/accuracy/lib/picture.js';
import { folderWith, ROOT, run, SAMPLE } from '../support/files.js';

const folder = mkdtempSync(join(tmpdir(), 'whiteprint-service-'));
const installed = join(folder, 'node_modules/whiteprint');
const cli = join(installed, 'dist/cli.cjs');
const body = readFileSync(SAMPLE);

beforeAll(() => {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  const [{ filename }] = JSON.parse(String(run(folder, 'npm', ['pack', '--json', '--ignore-scripts', ROOT]).stdout));
  const flags = ['--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts'];
  expect(run(folder, 'npm', ['install', ...flags, filename, 'bullmq', 'ioredis']).status).toBe(0);
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function start(args: string[], cwd = folder) {
  const child = spawn(process.execPath, args, { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

async function serve(flags: string[], cwd = folder, nodeFlags: string[] = []) {
  let said = '';
  start([...nodeFlags, cli, 'serve', '--port', '0', ...flags], cwd).stderr.on('data', (text) => (said += text));
  return vi.waitUntil(() => /http:\/\/127[\d.:]+/.exec(said)?.[0], 30_000) as Promise<string>;
}

it('answers the pages of an origin that it was told of', async () => {
  const url = await serve(['--cors', 'https://a.example']);
  const allowed = async (origin: string) =>
    (await fetch(`${url}/info`, { method: 'POST', body, headers: { origin } })).headers.get(
      'access-control-allow-origin',
    );
  expect([await allowed('https://a.example'), await allowed('https://b.example')]).toEqual(['https://a.example', null]);
});

it('draws after its start folder is gone', async () => {
  const cwd = folderWith();
  const url = await serve(['--workers', '1'], cwd);
  rmSync(cwd, { recursive: true });
  // A job that runs out of time has its worker replaced.
  expect((await fetch(`${url}/render?timeout=0.001&size=9000`, { method: 'POST', body })).status).toBe(422);
  expect((await fetch(`${url}/render?size=64`, { method: 'POST', body })).status).toBe(200);
  expect((await fetch(`${url}/health`)).status).toBe(200);
});

it('is unhealthy when no worker can draw', async () => {
  const broken = `if (process.send) process.exit(1);`;
  vi.stubEnv('NODE_OPTIONS', `--require ${join(folderWith({ 'a.cjs': broken }), 'a.cjs')}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await fetch(`${await serve([])}/health`)).status).toBe(503);
});

it('takes a target in absolute form, and refuses a long head on the same connection', async () => {
  const url = new URL(await serve([]));
  const socket = connect(Number(url.port), url.hostname).on('error', () => undefined);
  onTestFinished(() => void socket.destroy());
  let answers = '';
  socket.on('data', (text) => (answers += text));
  socket.write(`GET ${url.origin}/health HTTP/1.1\r\nHost: a\r\n\r\n`);
  await vi.waitUntil(() => answers.includes('"ok"'), 30_000);
  socket.write(`GET /health HTTP/1.1\r\nHost: a\r\nX: ${'x'.repeat(20_000)}\r\n\r\n`);
  await expect.poll(() => answers.match(/(?<=HTTP\/1.1 )\d+/g)).toEqual(['200', '431']);
});

it.each([
  ['100000 100000', 1],
  ['max 100000', 2],
])('follows a quota of processor time of %s, as a server and in a batch', async (quota, workers) => {
  const container = `const fs = require('fs'), { readFileSync } = fs;
    require('os').availableParallelism = () => 2;
    const children = require('child_process'), { fork } = children;
    children.fork = (...args) => (console.log('fork'), fork(...args));
    fs.readFileSync = (path, ...rest) => (path === '/sys/fs/cgroup/cpu.max' ? '${quota}' : readFileSync(path, ...rest));`;
  const nodeFlags = ['--require', join(folderWith({ 'a.cjs': container }), 'a.cjs')];
  const drawings = folderWith({ 'a.dxf': body, 'b.dxf': body, 'c.dxf': body });
  const { stdout } = run(drawings, process.execPath, [...nodeFlags, cli, '.', '-o', 'out/']);
  expect(String(stdout).match(/fork/g)).toHaveLength(workers);

  const url = await serve([], folder, nodeFlags);
  const draw = async () => (await fetch(`${url}/render?size=3000`, { method: 'POST', body })).arrayBuffer();
  await Promise.all([draw(), draw(), draw()]);
  expect(await (await fetch(`${url}/metrics`)).text()).toContain(`\nwhiteprint_workers_started_total ${workers}\n`);
});

it('names the host when it opens TLS to Redis', async () => {
  const names: string[] = [];
  const server = createServer({ SNICallback: (name, answer) => void (names.push(name), answer(new Error('enough'))) });
  onTestFinished(() => void server.close());
  await once(server.listen(0, 'localhost'), 'listening');
  start([cli, 'queue', 'status', '--redis', `rediss://localhost:${(server.address() as AddressInfo).port}`]);
  await expect.poll(() => names[0], { timeout: 30_000 }).toBe('localhost');
});

it('draws by the command in its thumbnailer file', () => {
  const output = join(folderWith(), 'thumbnail');
  const [, words] = /^Exec=whiteprint (.*)/m.exec(
    readFileSync(join(installed, 'share/whiteprint.thumbnailer'), 'utf8'),
  )!;
  const args = words.split(' ').map((word) => ({ '%i': SAMPLE, '%o': output, '%s': '128' })[word] ?? word);
  expect(run(folder, process.execPath, [cli, ...args])).toMatchObject({ status: 0, stderr: '' });
  expect(decodePng(readFileSync(output)).width).toBe(128);
});
