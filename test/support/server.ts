import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { type Answer, answerOf, type Running, startServer } from '../../bench/server/start.js';

export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 25_000, interval: 20 });
export const json = ({ body }: Answer) => JSON.parse(body.toString());
export const verdict = (answer: Answer) => [answer.status, json(answer).code];

/** Ends with the test. */
export async function serverWith(...args: Parameters<typeof startServer>) {
  const server = await startServer(...args);
  onTestFinished(() => void server.child.kill('SIGKILL'));
  return server;
}

/** A POST whose body the test sends, and whose answer it reads, when it likes. */
export function begin({ port }: Running, path: string, headers = {}) {
  const sending = request({ host: '127.0.0.1', port, path, method: 'POST', headers, agent: false });
  sending.on('error', () => undefined).flushHeaders();
  onTestFinished(() => void sending.destroy());
  const response = once(sending, 'response').then(([head]) => head);
  response.catch(() => undefined);
  return { sending, response, answer: () => response.then(answerOf) };
}

/** All that comes back for these bytes until the connection closes, and whether it was reset. */
export async function raw({ port }: Running, ...parts: (string | Uint8Array)[]) {
  const socket = connect(port, '127.0.0.1');
  let text = '';
  socket.on('data', (piece) => (text += piece.toString('latin1', 0, 1000))).on('error', () => undefined);
  for (const part of parts) socket.write(part);
  const reset = await new Promise((resolve) => socket.on('close', resolve));
  return { text, reset };
}
