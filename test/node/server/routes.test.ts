import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { type Running, startServer } from '../../../bench/server/start.js';
import { dxf } from '../../support/dxf.js';
import { SAMPLE } from '../../support/files.js';
import { begin, json, raw, until, verdict } from '../../support/server.js';

const sample = readFileSync(SAMPLE);
const LINE = ['LINE', 10, [0, 0], 11, [4, 3]] as const;
let server: Running;

beforeAll(async () => {
  server = await startServer(['--workers', '1', '--size', '100', '--max-input-bytes', '1M']);
}, 30_000);
afterAll(() => void server.child.kill('SIGKILL'));

describe('POST /render', () => {
  it.each([
    ['', { size: 100 }, 'image/png'],
    ['?format=tif&paper=A4&dpi=100', { format: 'tiff', paper: 'A4', dpi: 100 }, 'image/tiff'],
    [
      '?format=svg&no-text&noFills=1&trim=false',
      { format: 'svg', size: 100, noText: true, noFills: true },
      'image/svg+xml',
    ],
    [
      '?format=raw&width=40&window=-5,0,90,50',
      { format: 'raw', width: 40, window: '-5,0,90,50' },
      'application/octet-stream',
    ],
    ['?rules=Line:+color=red&rules=Arc:+hide', { size: 100, rules: ['Line: color=red', 'Arc: hide'] }, 'image/png'],
  ])('lays the query %s over the flags', async (query, options, type) => {
    const { status, headers, body } = await server.ask(`/render${query}`, sample);
    const { data, width, height, transform } = await render(sample, { ...options, workers: 0 });
    expect([status, body.equals(data)]).toEqual([200, true]);
    expect(headers).toMatchObject({
      'content-type': type,
      'content-length': `${data.length}`,
      'whiteprint-width': `${width}`,
      'whiteprint-height': `${height}`,
      'whiteprint-layout': 'model',
      'whiteprint-transform': JSON.stringify(transform),
    });
  });

  it('knows a symbol by the name that the query gives', async () => {
    const script = 'RECT2 0, 0, A, 1';
    const { body } = await server.ask('/render?name=../a.gdl&param=A=3&stamp={file}', script);
    const options = { size: 100, param: 'A=3', stamp: '{file}', workers: 0 };
    expect(body.equals((await render(new File([script], 'a.gdl'), options)).data)).toBe(true);
  });

  it('streams a large picture', async () => {
    const { headers, body } = await server.ask('/render?format=ppm&size=1500', sample);
    expect(headers['transfer-encoding']).toBe('chunked');
    expect(body.equals((await render(sample, { format: 'ppm', size: 1500, workers: 0 })).data)).toBe(true);
  });

  it('puts as many warnings as fit in a header, in ASCII', async () => {
    const entities = [LINE, ...Array.from({ length: 200 }, (_, i) => ['INSERT', 2, `図面${i}`])];
    const { headers } = await server.ask('/render', dxf({ entities }));
    expect(headers['whiteprint-warning-count']).toBe('200');
    expect(headers['whiteprint-warnings']).toMatch(/^[ -~]{2000,2600}$/);
    expect(JSON.parse(headers['whiteprint-warnings'])[0]).toMatchObject({ code: 'missing-block', subject: '図面0' });
  });

  it.each([
    ['?size=-1', sample, 400, 'invalid-option'],
    ['?size=1&size=2', sample, 400, 'invalid-option'],
    ['?__proto__=1', sample, 400, 'invalid-option'],
    ['?strict=maybe', sample, 400, 'invalid-option'],
    ['?byLayer=pages', sample, 400, 'invalid-option'],
    ['?timeout=61', sample, 400, 'invalid-option'],
    ['?timeout=0', sample, 400, 'invalid-option'],
    ['?maxInputBytes=2M', sample, 400, 'invalid-option'],
    ['?maxNesting=101', sample, 400, 'invalid-option'],
    ['?maxInputBytes=100', sample, 413, 'limit'],
    ['?maxPagePixels=100', sample, 422, 'limit'],
    ['?size=200000', sample, 422, 'limit'],
    ['?size=90000&format=tiff&color=gray&timeout=0.1', sample, 422, 'limit'],
    ['?layout=Nine', sample, 422, 'unknown-layout'],
    ['?strict', dxf({ entities: [LINE, ['NOSUCHTYPE']] }), 422, 'strict'],
    ['', dxf({}), 422, 'nothing-to-draw'],
    ['', '', 400, 'empty-file'],
    ['', 'Dear reader', 415, 'unknown-format'],
  ])('refuses case %#: %s', async (query, body, status, code) => {
    const answer = await server.ask(`/render${query}`, body);
    expect([answer.status, answer.headers['content-type']]).toEqual([status, 'application/json']);
    expect(json(answer)).toEqual({ code, message: expect.any(String) });
  });
});

it('POST /info gives what the library does', async () => {
  const drawing = await open(sample, { workers: 0 });
  expect(json(await server.ask('/info', sample))).toEqual(drawing.info);
  expect(verdict(await server.ask('/info?size=9', sample))).toEqual([400, 'invalid-option']);
  await drawing.close();
});

it('POST /text gives what the library does, and takes no default that is for pictures', async () => {
  const drawing = await open(sample, { workers: 0 });
  const { data, texts } = await drawing.extractText({ format: 'csv', scale: 2, includeHidden: true });
  const { headers, body } = await server.ask('/text?format=csv&scale=2&include-hidden', sample);
  expect(texts.length).toBeGreaterThan(5);
  expect([headers['content-type'], body.equals(data)]).toEqual(['text/csv; charset=utf-8', true]);
  expect(verdict(await server.ask('/text?format=png', sample))).toEqual([400, 'invalid-option']);
  await drawing.close();
});

describe('a body', () => {
  it('is asked for only if the request is in order', async () => {
    const expecting = (path, length) => begin(server, path, { Expect: '100-continue', 'Content-Length': length });
    const good = expecting('/render', sample.length);
    good.sending.on('continue', () => good.sending.end(sample));
    expect((await good.answer()).status).toBe(200);
    const bad = [expecting('/render', 2e6), expecting('/render?size=0', 10)];
    const asked = [];
    for (const { sending } of bad) sending.on('continue', () => asked.push(sending.path));
    expect([(await bad[0].answer()).status, (await bad[1].answer()).status, asked]).toEqual([413, 400, []]);
  });

  it('in chunks is refused as soon as it is too large', async () => {
    const { sending, answer } = begin(server, '/render');
    sending.write(new Uint8Array(1_100_000));
    expect(json(await answer())).toEqual({ code: 'limit', message: expect.stringContaining('--max-input-bytes') });
  });

  it('that is refused is still taken, so that its sender gets the answer', async () => {
    const head = 'POST /render HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: 20000000\r\n\r\n';
    const expected = { text: expect.stringMatching(/^HTTP\/1.1 413/), reset: false };
    expect(await raw(server, head, new Uint8Array(2e7))).toEqual(expected);
  });

  it('that is no whole form is refused', async () => {
    const answer = await server.ask('/render', sample, { headers: { 'Content-Type': 'multipart/form-data' } });
    expect([answer.status, json(answer).code]).toEqual([400, 'bad-request']);
  });
});

it('answers other routes, methods and protocols in JSON too', async () => {
  expect(json(await server.ask('/health'))).toEqual({ status: 'ok' });
  expect((await server.ask('/health', undefined, { method: 'HEAD' })).status).toBe(200);
  expect(verdict(await server.ask('/%zz/../x'))).toEqual([404, 'not-found']);
  const get = await server.ask('/render');
  expect([...verdict(get), get.headers.allow]).toEqual([405, 'method-not-allowed', 'POST']);
  expect((await raw(server, 'hello\r\n\r\n')).text).toMatch(/^HTTP\/1.1 400 [^]*"code":"bad-request"/);
});

it("GET /metrics counts requests in Prometheus's format, with no label from a request", async () => {
  const sample404 = 'whiteprint_requests_total{route="other",status="404",code="not-found"}';
  const before = await server.metric(sample404);
  await server.ask('/secret');
  await until(async () => (await server.metric(sample404)) === before + 1);
  const { headers, body } = await server.ask('/metrics');
  const lines = body.toString().trimEnd().split('\n');
  const form = /^(# HELP \w+ .+|# TYPE \w+ (counter|gauge|histogram)|\w+(\{(\w+="[^"]*",?)+\})? [\d.e-]+)$/;
  expect(headers['content-type']).toContain('version=0.0.4');
  expect(lines.filter((line) => !form.test(line) || line.includes('secret'))).toEqual([]);
  expect(lines).toContain(`whiteprint_request_duration_seconds_bucket{route="other",le="+Inf"} ${before + 1}`);
});
