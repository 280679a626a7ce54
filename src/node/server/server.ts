/** The HTTP server: who may ask, which route answers, and how it stops. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Pool } from '../../../workers/pool.js';
import type { Warning } from '../../base/warnings.js';
import { answerCors } from './cors.js';
import type { Options } from './defaults.js';
import { Exchange } from './exchange.js';
import { Health } from './health.js';
import { Intake, RETRY } from './intake.js';
import { Metrics, METRICS_TYPE, type Outcome } from './metrics.js';
import { openApi } from './openapi.js';
import { asRefusal, Refusal } from './refusal.js';
import { ROUTES } from './routes.js';
import { noteResponse, refuseUnread } from './unread.js';

export interface ServerSettings {
  /** For every job. */
  readonly defaults: Options;
  readonly token: string | undefined;
  /** Those whose pages may call it, or `*`. */
  readonly origins: readonly string[];
  /** Jobs that may wait. */
  readonly queue: number;
  /** Seconds. */
  readonly clientTimeout: number;
  /** `cause` is the message of a failure. */
  readonly log: (outcome: Outcome, cause?: string) => void;
}

/** Milliseconds. Longer than the minute for which load balancers keep an idle connection. */
const KEEP_ALIVE = 65_000;
/** What a request to a proxy has before its path. A server must take it too (RFC 9112, 3.2.2). */
const ABSOLUTE_FORM = /^https?:\/\/[^/?]*/i;
const PROBES = ['/health', '/metrics', '/openapi.json'];
/** An SVG or an HTML file holds a stranger's text and links. */
const GUARDS = new Map([
  ['Cache-Control', 'no-store'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Content-Security-Policy', 'sandbox'],
]);

export class DrawingServer {
  private readonly http: Server;
  private readonly intake: Intake;
  private readonly health: Health;
  private readonly metrics = new Metrics();
  /** Requests with a drawing that were taken on and have not ended. */
  private readonly underWay = new Set<Exchange>();
  private onIdle: (() => void) | undefined;
  private draining = false;

  constructor(
    private readonly pool: Pool,
    private readonly settings: ServerSettings,
  ) {
    this.intake = new Intake(pool, settings.defaults, settings.queue);
    this.health = new Health(pool, { workers: settings.defaults.workers, maxMemory: settings.defaults.maxMemory });
    const patience = Math.ceil(1000 * settings.clientTimeout);
    const take = (waitsForLeave: boolean) => (request: IncomingMessage, response: ServerResponse) =>
      void this.handle(new Exchange(request, response, patience, waitsForLeave));
    // Bodies have no fixed time, as `Pace` judges them by their rate.
    const timeouts = { headersTimeout: patience, requestTimeout: 0, connectionsCheckingInterval: 1000 };
    this.http = createServer({ ...timeouts, keepAliveTimeout: KEEP_ALIVE }, take(false))
      .on('checkContinue', take(true))
      .on('clientError', refuseUnread);
  }

  async listen(port: number, host: string): Promise<AddressInfo> {
    await once(this.http.listen(port, host), 'listening');
    return this.http.address() as AddressInfo;
  }

  /** Takes on no more, waits for what it has for up to `seconds`, and closes. Returns how many it had to cut off. */
  async drain(seconds: number): Promise<number> {
    this.draining = true;
    await new Promise<void>((resolve) => {
      this.onIdle = resolve;
      setTimeout(resolve, this.underWay.size > 0 ? 1000 * seconds : 0).unref();
    });
    const left = this.underWay.size;
    for (const exchange of this.underWay) exchange.cut();
    this.http.close().closeAllConnections();
    return left;
  }

  private async handle(exchange: Exchange): Promise<void> {
    const start = performance.now();
    noteResponse(exchange.response);
    const [path, query = ''] = (exchange.request.url ?? '').replace(ABSOLUTE_FORM, '').split(/\?(.*)/s);
    const known = ROUTES.has(path) || PROBES.includes(path);
    if (ROUTES.has(path) && !this.draining) this.underWay.add(exchange);
    let warnings: readonly Warning[] = [];
    let refusal: Refusal | undefined;
    try {
      for (const [name, value] of GUARDS) exchange.response.setHeader(name, value);
      warnings = await this.answer(exchange, path, new URLSearchParams(query));
    } catch (error) {
      refusal = asRefusal(error);
      await exchange.refuse(refusal);
    }
    const { received, sent } = exchange;
    const { status = 200, code = 'ok' } = refusal ?? {};
    const seconds = (performance.now() - start) / 1000;
    const outcome = { route: known ? path : 'other', status, code, seconds, received, sent, warnings };
    this.metrics.record(outcome);
    if (!PROBES.includes(path)) this.settings.log(outcome, refusal?.message);
    if (this.underWay.delete(exchange) && this.underWay.size === 0) this.onIdle?.();
  }

  private async answer(exchange: Exchange, path: string, query: URLSearchParams): Promise<readonly Warning[]> {
    const { request } = exchange;
    if (await answerCors(exchange, this.settings.origins)) return [];
    if (path !== '/health') this.authorize(request);
    const route = ROUTES.get(path);
    if (!route && !PROBES.includes(path))
      throw new Refusal('not-found', `the routes are ${[...ROUTES.keys(), ...PROBES].join(', ')}`);
    const methods = route ? ['POST'] : ['GET', 'HEAD'];
    if (!methods.includes(request.method ?? ''))
      throw new Refusal('method-not-allowed', `${path} takes ${methods.join(' or ')}`, { Allow: methods.join(', ') });
    if (this.draining && path !== '/metrics')
      throw new Refusal('draining', 'the server is stopping', { ...RETRY, Connection: 'close' });
    if (route) return this.intake.run(route, exchange, query);
    if (path === '/health' && !(await this.health.isWell())) throw new Refusal('unhealthy', 'no worker can draw');
    if (path === '/openapi.json')
      await exchange.send(
        200,
        { 'Content-Type': 'application/json' },
        JSON.stringify(openApi(this.settings.token !== undefined)),
      );
    else if (path === '/health') await exchange.send(200, { 'Content-Type': 'application/json' }, '{"status":"ok"}\n');
    else await exchange.send(200, { 'Content-Type': METRICS_TYPE }, this.metricsText());
    return [];
  }

  private authorize({ headers }: IncomingMessage): void {
    const { token } = this.settings;
    if (token === undefined) return;
    const given = /^bearer +(.*)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
    // Digests have one length, so the time taken tells nothing of the token.
    const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
    if (!timingSafeEqual(digest(given), digest(token)))
      throw new Refusal('unauthorized', 'the bearer token is missing or wrong', { 'WWW-Authenticate': 'Bearer' });
  }

  private metricsText(): string {
    const { pool, intake, draining } = this;
    const { jobs, bodyBytes } = intake;
    return this.metrics.text({ jobs, bodyBytes, running: pool.load.running, workersStarted: pool.started, draining });
  }
}
