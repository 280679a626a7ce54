/** Prometheus's text format, version 0.0.4. Label values come from our own lists, so they are few and need no escapes. */
import type { Warning } from '../../base/warnings.js';

export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

/** Seconds. */
const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, Infinity];

/** How a request has ended. */
export interface Outcome {
  /** A known path, or `other`. */
  readonly route: string;
  readonly status: number;
  /** `ok`, or that of the failure. */
  readonly code: string;
  readonly seconds: number;
  readonly received: number;
  readonly sent: number;
  readonly warnings: readonly Warning[];
}

type Kind = 'counter' | 'gauge' | 'histogram';

class Family {
  /** By what follows the family's name: a suffix and labels. */
  private readonly samples = new Map<string, number>();

  constructor(
    private readonly name: string,
    private readonly kind: Kind,
    private readonly help: string,
  ) {}

  add(amount: number, labels = ''): this {
    this.samples.set(labels, (this.samples.get(labels) ?? 0) + amount);
    return this;
  }

  toString(): string {
    const { name } = this;
    const samples = Array.from(this.samples, ([labels, value]) => `${name}${labels} ${value}\n`);
    return `# HELP ${name} ${this.help}\n# TYPE ${name} ${this.kind}\n${samples.join('')}`;
  }
}

/** The server's state when it is asked. */
export interface Levels {
  readonly jobs: number;
  readonly running: number;
  readonly bodyBytes: number;
  readonly workersStarted: number;
  readonly draining: boolean;
}

export class Metrics {
  private readonly requests = new Family('whiteprint_requests_total', 'counter', 'Requests that have ended.');
  private readonly durations = new Family('whiteprint_request_duration_seconds', 'histogram', 'From head to end.');
  private readonly received = new Family('whiteprint_received_bytes_total', 'counter', 'Bodies read.').add(0);
  private readonly sent = new Family('whiteprint_sent_bytes_total', 'counter', 'Bodies sent.').add(0);
  private readonly warnings = new Family('whiteprint_warnings_total', 'counter', 'Warnings of jobs that succeeded.');

  record({ route, status, code, seconds, received, sent, warnings }: Outcome): void {
    this.requests.add(1, `{route="${route}",status="${status}",code="${code}"}`);
    for (const most of BUCKETS) {
      this.durations.add(Number(seconds <= most), `_bucket{route="${route}",le="${most < Infinity ? most : '+Inf'}"}`);
    }
    this.durations.add(seconds, `_sum{route="${route}"}`).add(1, `_count{route="${route}"}`);
    this.received.add(received);
    this.sent.add(sent);
    for (const warning of warnings) this.warnings.add(1, `{code="${warning.code}"}`);
  }

  text({ jobs, running, bodyBytes, workersStarted, draining }: Levels): string {
    const gauge = (name: string, value: number, help: string): Family => new Family(name, 'gauge', help).add(value);
    return [
      ...[this.requests, this.durations, this.received, this.sent, this.warnings],
      gauge('whiteprint_jobs_running', running, 'Jobs that have their turn.'),
      gauge('whiteprint_jobs_waiting', Math.max(0, jobs - running), 'Jobs that wait for a turn or for their reader.'),
      gauge('whiteprint_body_bytes', bodyBytes, 'Bodies in memory.'),
      new Family('whiteprint_workers_started_total', 'counter', 'Workers, replacements too.').add(workersStarted),
      gauge('whiteprint_draining', Number(draining), '1 once the server has been told to stop.'),
      gauge('process_resident_memory_bytes', process.memoryUsage.rss(), 'Of the server, without its workers.'),
    ].join('');
  }
}
