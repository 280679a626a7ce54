import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { Refusal } from './refusal.js';

const lastResponses = new WeakMap<Socket, ServerResponse>();

export function noteResponse(response: ServerResponse): void {
  lastResponses.set(response.req.socket, response);
}

/** Answers what Node could not read as a request. */
export function refuseUnread({ code }: NodeJS.ErrnoException, connection: Duplex): void {
  const socket = connection as Socket;
  const { status, body } =
    code === 'ERR_HTTP_REQUEST_TIMEOUT'
      ? new Refusal('slow-client', 'the head of the request is too slow (--client-timeout)')
      : code === 'HPE_HEADER_OVERFLOW'
        ? new Refusal('bad-request', 'the query and the headers are too long', {}, 431)
        : new Refusal('bad-request', 'this is not a whole HTTP request');
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Content-Type: application/json',
    `Content-Length: ${body.length}`,
    'Connection: close',
  ];
  // It must not land in the middle of another answer, or pass for one that is still due.
  if (socket.writable && (socket.bytesWritten === 0 || lastResponses.get(socket)?.writableEnded))
    socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}
