/** What keeps the server's memory bounded: so many jobs, and so many bytes of their bodies. */
import type { Pool } from '../../../workers/pool.js';
import { baseName } from '../../assets/resolver.js';
import { messageOf } from '../../base/errors.js';
import { checkInputSize, type Limits, limitsOf } from '../../base/limits.js';
import type { Warning } from '../../base/warnings.js';
import { NamedBytes } from '../../input/named-bytes.js';
import { OPEN_OPTIONS } from '../../options/definitions.js';
import { readOpenOptions } from '../../options/settings.js';
import { bodyReaderFor, type Upload } from './body.js';
import type { Options } from './defaults.js';
import type { Exchange } from './exchange.js';
import { optionsOf } from './query.js';
import { Refusal } from './refusal.js';
import type { Route } from './routes.js';

/** All bodies together may be as large as this many of the largest, or as `LEAST_ROOM`. */
const BODIES = 4;
const LEAST_ROOM = 256e6;

export const RETRY = { 'Retry-After': '1' };

export class Intake {
  /** Those whose bodies have arrived. One that is still arriving takes no place, so slow senders keep nobody out. */
  jobs = 0;
  bodyBytes = 0;
  private readonly places: number;
  private readonly room: number;

  constructor(
    private readonly pool: Pool,
    private readonly defaults: Options,
    queue: number,
  ) {
    const { settings } = readOpenOptions(defaults, true);
    this.places = pool.limitFor(settings.workers) + queue;
    this.room = Math.max(LEAST_ROOM, BODIES * limitsOf(settings).maxInputBytes);
  }

  /** All that can be refused without the body is refused before it is read. */
  async run(route: Route, exchange: Exchange, query: URLSearchParams): Promise<readonly Warning[]> {
    const { headers } = exchange.request;
    // Only a label: it tells a symbol's language, and fills in a stamp. Nothing is opened by it.
    const name = baseName(query.get('name') ?? '');
    query.delete('name');
    const options = optionsOf(query, route.table, only(route.inherits, this.defaults));
    route.check(options);
    const { settings } = readOpenOptions(only(OPEN_OPTIONS, options), false);
    const limits = limitsOf(settings);
    const announced = Number(headers['content-length'] ?? 0);
    checkSize(limits, announced);
    this.checkPlace();
    this.checkRoom(announced);
    try {
      const { bytes, fileName = '', files } = await this.receive(exchange, limits, settings.encoding);
      this.checkPlace();
      this.jobs++;
      try {
        return await route.run(exchange, this.pool, NamedBytes.over(bytes, name || fileName), {
          ...options,
          ...(files && { files }),
          signal: exchange.signal,
        });
      } finally {
        this.jobs--;
      }
    } finally {
      this.bodyBytes -= exchange.received;
    }
  }

  private async receive(exchange: Exchange, limits: Limits, encoding: string | undefined): Promise<Upload> {
    const body = await bodyReaderFor(exchange.request.headers['content-type'], encoding);
    await exchange.readBody((piece) => {
      this.bodyBytes += piece.length;
      checkSize(limits, exchange.received);
      this.checkRoom(0);
      body.write(piece);
    });
    return body.end();
  }

  private checkPlace(): void {
    if (this.jobs >= this.places) throw new Refusal('busy', 'the queue is full; try again', RETRY);
  }

  private checkRoom(more: number): void {
    if (this.bodyBytes + more > this.room) throw new Refusal('busy', 'too many bytes are waiting; try again', RETRY);
  }
}

function only(table: object, options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(table, name)));
}

function checkSize(limits: Limits, bytes: number): void {
  try {
    checkInputSize(limits, bytes, 'the body');
  } catch (error) {
    throw new Refusal('limit', messageOf(error), {}, 413);
  }
}
