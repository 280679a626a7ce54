/** Tells what became of each input as soon as it is known: on standard error, and in the report. */
import { mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { invalid } from '../../../base/invalid.js';
import { printable } from '../../../base/wording.js';
import { isInputName } from '../../../input/kinds.js';
import { fileError } from '../../file-error.js';
import { isSameFile, STANDARD_STREAM } from '../paths.js';
import { say, sayProblems } from '../report.js';
import type { Outcome } from '../task.js';
import { duration, fraction, type Progress, statusLine } from './progress.js';

export interface ReportFlags {
  readonly quiet?: boolean;
  readonly report?: string;
}

interface Manner {
  /** A service adds to the report of its last run. */
  readonly appends?: boolean;
  /** What is planned goes to a queue, and is not listed as in a dry run. */
  readonly queues?: boolean;
}

const REDRAW_MS = 200;

export class Reporter {
  private readonly counts = { converted: 0, planned: 0, 'up-to-date': 0, failed: 0 };
  /** How many inputs had each kind of warning. */
  private readonly warned = new Map<string, number>();
  private readonly file: number | undefined;
  private readonly start = performance.now();
  /** When the last input that needed no work went by, and how many were done by then. */
  private idle = { time: this.start, done: 0 };
  private total: number | undefined;
  private counting = false;
  /** The report lacks a line. */
  private incomplete = false;
  private bar: NodeJS.Timeout | undefined;

  /** The report must be none of the `others`. */
  constructor(
    private readonly flags: ReportFlags,
    others: readonly string[],
    private readonly manner: Manner = {},
  ) {
    const { report } = flags;
    if (report === undefined) return;
    if (isInputName(report) || others.some((other) => isSameFile(other, report))) {
      throw invalid(`the report needs a place of its own, not ${report}`);
    }
    if (report === STANDARD_STREAM) return;
    try {
      mkdirSync(dirname(report), { recursive: true });
      this.file = openSync(report, manner.appends ? 'a' : 'w');
    } catch (error) {
      throw fileError('write', report, error);
    }
  }

  get failed(): boolean {
    return this.counts.failed > 0 || this.incomplete;
  }

  /** Adds up `found` while the work goes on, and shows a bar if there is a terminal. */
  async count(found: AsyncIterable<number>): Promise<void> {
    if (this.flags.quiet) return;
    [this.total, this.counting] = [0, true];
    if (statusLine.available()) this.bar = setInterval(() => statusLine.show(this.progress()), REDRAW_MS).unref();
    for await (const more of found) this.total += more;
    this.counting = false;
  }

  add(outcome: Outcome): void {
    const { status, input, output, files = [], error, warnings = [] } = outcome;
    const { quiet, report } = this.flags;
    this.counts[status]++;
    if (status === 'up-to-date') this.idle = { time: performance.now(), done: this.progress().done };
    if (this.bar && (error || warnings.length > 0 || status === 'planned' || report === STANDARD_STREAM)) {
      statusLine.erase();
    }
    if (report !== undefined) this.write(report, JSON.stringify(outcome));
    for (const code of new Set(warnings.map((warning) => warning.code)))
      this.warned.set(code, (this.warned.get(code) ?? 0) + 1);
    sayProblems(outcome, quiet);
    if (quiet) return;
    if (status === 'planned' && !this.manner.queues && report !== STANDARD_STREAM)
      console.log(printable(`${input} -> ${output}`));
    if (status === 'converted' && !this.bar) {
      const place = this.total === undefined ? `${input} ->` : `[${fraction(this.progress())}]`;
      say(`${place} ${files[0].path}${files.length > 1 ? ` and ${files.length - 1} more` : ''}`);
    }
  }

  /** Sums up. */
  finish(): void {
    const planned = this.manner.queues ? 'queued' : 'to convert';
    clearInterval(this.bar);
    if (this.bar) statusLine.erase();
    const words = { converted: 'converted', planned, 'up-to-date': 'up to date', failed: 'failed' };
    const parts = Object.entries(this.counts)
      .filter(([, count]) => count > 0)
      .map(([status, count]) => `${count} ${words[status as Outcome['status']]}`);
    const time = duration((performance.now() - this.start) / 1000);
    const kinds = [...this.warned].sort((a, b) => b[1] - a[1]).map(([code, inputs]) => `${code} in ${inputs}`);
    if (!this.flags.quiet && kinds.length > 0) say(`warnings: ${kinds.join(', ')}`);
    if (!this.flags.quiet) say(`${parts.join(', ') || 'nothing converted'} in ${time}`);
  }

  private write(report: string, line: string): void {
    try {
      if (this.file === undefined) console.log(line);
      else writeFileSync(this.file, `${line}\n`);
    } catch (error) {
      if (!this.incomplete) say(`whiteprint: ${fileError('write', report, error).message}`);
      this.incomplete = true;
    }
  }

  private progress(): Progress {
    const done = Object.values(this.counts).reduce((sum, count) => sum + count);
    const rate = (1000 * (done - this.idle.done)) / (performance.now() - this.idle.time);
    return { done, failed: this.counts.failed, total: this.total ?? 0, counting: this.counting, rate };
  }
}
