/** What browsers, proxies and deployments ask of the server. */
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { render } from 'whiteprint';
import { zip } from '../../support/dwf.js';
import { dxf } from '../../support/dxf.js';
import { json, raw, serverWith, until, verdict } from '../../support/server.js';

const part = dxf({ entities: [['CIRCLE', 40, 5]] });
const host = dxf({ blocks: [{ name: 'X', groups: [70, 4, 1, 'part.dxf'] }], entities: [['INSERT', 2, 'X']] });

it('takes references in a form or a ZIP', async () => {
  const server = await serverWith([]);
  const { data } = await render(host, { files: { 'part.dxf': part }, size: 99 });
  const body = new FormData();
  body.append('reference', new File([part], 'part.dxf'));
  body.append('drawing', new File([host], 'host.dxf'));
  const answer = await fetch(`http://127.0.0.1:${server.port}/render?size=99`, { method: 'POST', body });
  expect(new Uint8Array(await answer.arrayBuffer())).toEqual(data);
  expect((await server.ask('/render?size=99', zip({ 'host.dxf': host, 'part.dxf': part }))).body.equals(data)).toBe(
    true,
  );
});

it('answers the preflight of an allowed origin only, without a token', async () => {
  const server = await serverWith(['--cors', 'https://a.example', '--token', 'x']);
  const from = (origin: string) => server.ask('/render', undefined, { method: 'OPTIONS', headers: { origin } });
  expect(await from('https://a.example')).toMatchObject({
    status: 200,
    headers: { 'access-control-allow-origin': 'https://a.example' },
  });
  const other = await from('https://b.example');
  expect([other.status, other.headers['access-control-allow-origin']]).toEqual([401, undefined]);
});

it('describes the options that a request may set, and takes an absolute target', async () => {
  const server = await serverWith([]);
  const names = json(await server.ask('/openapi.json')).paths['/render'].post.parameters.map(({ name }) => name);
  expect([names.includes('paper'), names.includes('fontDir')]).toEqual([true, false]);
  const target = `http://127.0.0.1:${server.port}/health`;
  expect((await raw(server, `GET ${target} HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n`)).text).toMatch(
    /^HTTP\/1.1 200/,
  );
});

it('says 431 on a connection that has had an answer', async () => {
  const socket = connect((await serverWith([])).port, '127.0.0.1');
  let text = '';
  socket.on('data', (piece) => (text += piece)).on('error', () => undefined);
  socket.write('GET /health HTTP/1.1\r\nHost: a\r\n\r\n');
  await until(() => text.includes('"ok"'));
  socket.write(`GET /${'a'.repeat(17000)} HTTP/1.1\r\n\r\n`);
  await until(() => socket.destroyed);
  expect(text).toContain('HTTP/1.1 431');
});

it.each([true, false])('draws after its folder is gone, with another in its place: %s', async (isReplaced) => {
  const cwd = mkdtempSync(join(tmpdir(), 'whiteprint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const server = await serverWith([], { cwd });
  rmSync(cwd, { recursive: true });
  if (isReplaced) mkdirSync(cwd);
  expect((await server.ask('/render?size=9', part)).status).toBe(200);
});

it('is unhealthy if no worker can start', async () => {
  const failsInWorkers = `--import=data:text/javascript,${encodeURIComponent('if(process.send)process.exit(1)')}`;
  const server = await serverWith([], { env: { ...process.env, NODE_OPTIONS: failsInWorkers } });
  expect(verdict(await server.ask('/health'))).toEqual([503, 'unhealthy']);
});
