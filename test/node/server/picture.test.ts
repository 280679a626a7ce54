/** Jobs that fail after so many bytes, which no real one does on cue. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { OutputFile, piecesOf } from '../../../src/api/pieces.js';
import { WhiteprintError } from '../../../src/base/errors.js';
import { pool } from '../../../src/node/pool.js';
import { Exchange } from '../../../src/node/server/exchange.js';
import { sendPicture } from '../../../src/node/server/picture.js';
import { asRefusal } from '../../../src/node/server/refusal.js';
import { raw } from '../../support/server.js';

async function failingAfter(bytes: number) {
  let heard;
  const hearing = new Promise((resolve) => (heard = resolve));
  async function* file() {
    yield new Uint8Array(bytes);
    if (bytes > 1000) await hearing;
    throw new WhiteprintError('limit', 'too long');
  }
  const page = { format: 'png', width: 1, height: 1, dpi: 96, layout: '図 1', transform: [], warnings: [] };
  const prepared = { workers: 1, start: async () => ({ page, files: [file()] }), close() {} };
  const server = createServer((request, response) => {
    const exchange = new Exchange(request, response, 30_000, false);
    sendPicture(exchange, pool, prepared).catch((error) => exchange.refuse(asRefusal(error)));
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port, heard };
}

it('gives the true status if little has been drawn', async () => {
  const { port } = await failingAfter(1000);
  expect((await raw({ port }, 'POST / HTTP/1.0\r\n\r\n')).text).toMatch(/^HTTP\/1.1 422 [^]*"code":"limit"/);
});

it.each(['1.0', '1.1'])('resets the connection if the picture has begun, in HTTP/%s', async (version) => {
  const { port, heard } = await failingAfter(70_000);
  const socket = connect(port, '127.0.0.1');
  socket.write(`POST / HTTP/${version}\r\nHost: a\r\n\r\n`);
  let text = '';
  // Once all is read: Node takes a reset that arrives together with data for an orderly end.
  socket.on('data', (piece) => (text += piece).length > 70_000 && setImmediate(heard));
  expect((await once(socket, 'error'))[0].code).toBe('ECONNRESET');
  expect(text).toMatch(/^HTTP\/1.1 200 [^]*Whiteprint-Layout: %E5%9B%B3%201\r\n/);
});

it('holds a page that a writer keeps to maxMemory, but not one that streams', async () => {
  const sizeOf = async (add) => {
    const volume = Object.assign(new OutputFile(1), { writers: () => ({ start: () => [], add, finish: () => [] }) });
    async function* bandsOf() {
      for (;;) yield [{ rows: 1, bytes: new Uint8Array(100) }];
    }
    const press = { bandsOf, onRows() {}, maxMemory: 500, backlog: 0 };
    return (await buffer(piecesOf(press, [{ plot: { page: { height: 10 } } }], volume))).length;
  };
  expect(await sizeOf(({ bytes }) => [bytes])).toBe(1000);
  await expect(sizeOf(() => [])).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining('maxMemory'),
  });
});
