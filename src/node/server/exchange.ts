/** One request and its response, with a client that may be slow, or leave, at any time. */
import { setMaxListeners } from 'node:events';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { abortable } from '../../api/abort.js';
import { Pace } from './pace.js';
import { Refusal } from './refusal.js';

/** The most bytes in one write, so that a reader's progress shows. */
export const SLICE = 1 << 16;
/** Milliseconds for which the body of a refused request is still taken and thrown away. */
const LINGER = 5000;

/** Milliseconds of work on one body, after which other connections get their turn. */
const TURN = 5;
/** The most bytes of a body between two looks at the clock. */
const PIECE = 1 << 13;

const departures = new WeakMap<Socket, AbortSignal>();

/** The connection's, because a response that is pipelined behind another hears nothing when that closes. */
function departureOf(socket: Socket): AbortSignal {
  let signal = departures.get(socket);
  if (!signal) {
    const controller = new AbortController();
    socket.once('close', () => controller.abort());
    setMaxListeners(0, (signal = controller.signal));
    departures.set(socket, signal);
  }
  return signal;
}

export class Exchange {
  /** Fires when the client has gone. */
  readonly signal: AbortSignal;
  received = 0;
  sent = 0;
  private readonly pace: Pace;

  /** `patience` is in milliseconds. A client that `waitsForLeave` has said `Expect: 100-continue`. */
  constructor(
    readonly request: IncomingMessage,
    readonly response: ServerResponse,
    patience: number,
    private waitsForLeave: boolean,
  ) {
    this.signal = departureOf(request.socket);
    this.pace = new Pace(patience);
  }

  /** `take` gets each piece once `received` includes it, and throws to refuse the body. */
  async readBody(take: (piece: Buffer) => void): Promise<void> {
    const { request } = this;
    if (this.waitsForLeave) this.response.writeContinue();
    this.waitsForLeave = false;
    let busy = 0;
    try {
      await this.waitFor((resolve, reject) => {
        request.once('end', resolve).on('data', (arrived: Buffer) => {
          try {
            for (let at = 0; at < arrived.length; at += PIECE) {
              if (busy > TURN) {
                // Node would read up to 2 MB from this connection before it looks at another.
                busy = 0;
                request.pause().unshift(arrived.subarray(at));
                setImmediate(() => request.resume());
                return;
              }
              const piece = arrived.subarray(at, at + PIECE);
              const start = performance.now();
              this.received += piece.length;
              this.pace.moved(piece.length);
              take(piece);
              busy += performance.now() - start;
            }
          } catch (error) {
            // More can arrive before the rejection is seen.
            request.removeAllListeners('data');
            reject(error);
          }
        });
      });
    } finally {
      request.removeAllListeners('data');
    }
  }

  /** Returns when the system has taken the bytes. */
  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += SLICE) {
      const slice = bytes.subarray(at, at + SLICE);
      // A write fails only if the connection has, and the signal tells of that.
      await this.waitFor((resolve) => this.response.write(slice, (error) => error || resolve()), slice.length);
      this.sent += slice.length;
    }
  }

  end(): Promise<void> {
    return this.waitFor((resolve) => this.response.end(resolve));
  }

  /** A whole response. */
  async send(status: number, headers: OutgoingHttpHeaders, body: Uint8Array | string): Promise<void> {
    const bytes = typeof body === 'string' ? Buffer.from(body) : body;
    this.response.writeHead(status, { ...headers, 'Content-Length': bytes.length });
    if (this.request.method !== 'HEAD') await this.write(bytes);
    await this.linger();
    await this.end();
  }

  /** Never rejects. */
  async refuse(refusal: Refusal): Promise<void> {
    const { request, response, signal } = this;
    try {
      if (!response.headersSent && !signal.aborted) {
        const closing = refusal.code === 'slow-client' && { Connection: 'close' };
        this.pace.reset();
        const headers = { ...refusal.headers, ...closing, 'Content-Type': 'application/json' };
        await this.send(refusal.status, headers, refusal.body);
        if (!request.complete) request.socket.destroySoon();
        return;
      }
    } catch {
      // The client does not even take this.
    }
    this.cut();
  }

  /** Resets the connection. Without chunks, as in HTTP/1.0, an orderly close would pass for the end of the picture. */
  cut(): void {
    const { socket } = this.request;
    // One that is already shutting down cannot be reset.
    if (socket.writable) socket.resetAndDestroy();
    else socket.destroy();
  }

  /** Closing on unread bytes resets the connection, and a client that is still sending would lose the answer. */
  private async linger(): Promise<void> {
    const { request } = this;
    if (request.complete || this.waitsForLeave) return;
    let timer: NodeJS.Timeout | undefined;
    const ended = new Promise((resolve) => {
      timer = setTimeout(resolve, LINGER);
      request.once('end', resolve).resume();
    });
    await abortable(ended, this.signal).finally(() => clearTimeout(timer));
  }

  /** Waits for the client, who earns time for `bytes` by it. */
  private async waitFor(
    begin: (resolve: () => void, reject: (error: unknown) => void) => void,
    bytes = 0,
  ): Promise<void> {
    const waiting = new Promise<void>((resolve, reject) => {
      this.pace.start(() => reject(new Refusal('slow-client', 'the client is too slow (--client-timeout)')));
      begin(resolve, reject);
    });
    await abortable(waiting, this.signal).finally(() => this.pace.stop(bytes));
  }
}
