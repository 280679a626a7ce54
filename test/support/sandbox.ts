/** Runs jobs in a process of their own, where a hang or a crash can be seen and their memory measured. */
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { RenderOptions } from 'whiteprint';
import '../../bench/support/fail-on-fault.js';

export interface Job {
  /** Default: `render`. */
  call?: 'render' | 'preview';
  input: Uint8Array | string;
  options?: RenderOptions;
}

export interface Outcome {
  /** `done`, the code of a refusal, or `hang` or `crash`. Undefined for an error that has no code. */
  code: string | undefined;
  message?: string;
  stack?: string;
  warnings?: string[];
  trap?: string;
  /** Of processor time, so a loaded machine does not add to it. */
  seconds: number;
  /** The most resident memory that the process has had. */
  megabytes: number;
}

const MOST_SECONDS = 5;
const MOST_MEGABYTES = 1000;

/** What is wrong with an outcome, if anything. A picture and a clear refusal are both right. */
export function faultIn({ code, message, stack, trap, seconds, megabytes }: Outcome) {
  if (code === 'hang' || code === 'crash') return `${code}: ${message}`;
  if (trap) return `trap: ${trap}`;
  if (!code || code === 'internal') return `no code: ${stack ?? message}`;
  if (code === 'limit' && stack?.startsWith('RangeError')) return `out of memory: ${stack}`;
  if (message?.includes('the file is damaged: ')) return `damage to a part cost the whole job: ${stack}`;
  if (message?.match(/[\r\n]/)) return `several lines: ${message}`;
  if (megabytes > MOST_MEGABYTES) return `memory: ${Math.round(megabytes)} MB`;
  return seconds > MOST_SECONDS ? `slow: ${seconds.toFixed(1)} s` : undefined;
}

export class Sandbox {
  private child: ChildProcess | undefined;

  /** `patience` is the seconds after which a job counts as hanging. */
  constructor(
    private readonly patience = 60,
    private readonly library = 'whiteprint',
  ) {}

  /** One at a time. After a fault, the next job gets a new process. */
  async run(job: Job): Promise<Outcome> {
    const child = (this.child ??= await this.start());
    const outcome = await new Promise<Outcome>((resolve) => {
      const end = (result: Partial<Outcome>) => {
        clearTimeout(timer);
        child.off('message', end).off('exit', crash);
        resolve({ code: undefined, seconds: 0, megabytes: 0, ...result });
      };
      const crash = (status: unknown, signal: unknown) => end({ code: 'crash', message: `${signal ?? status}` });
      const timer = setTimeout(end, 1000 * this.patience, { code: 'hang', message: `${this.patience} s` });
      child.on('message', end).on('exit', crash);
      child.send(job, (error) => error && crash(error.message, null));
    });
    if (faultIn(outcome)) this.close();
    return outcome;
  }

  close() {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private async start() {
    const child = fork(new URL('sandbox-child.js', import.meta.url), [this.library], {
      execArgv: [`--max-old-space-size=${MOST_MEGABYTES}`],
      serialization: 'advanced',
    });
    const [first] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
    if (first !== 'ready') throw new Error(`cannot load ${this.library}; is it built?`);
    return child;
  }
}
