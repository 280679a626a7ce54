/** The text of a progress bar. */

export interface Progress {
  readonly done: number;
  readonly failed: number;
  readonly total: number;
  /** More inputs may yet be found. */
  readonly counting: boolean;
  /** Inputs a second, if known. */
  readonly rate?: number;
}

const BAR = 24;

export function fraction({ done, total, counting }: Progress): string {
  return `${done}/${Math.max(done, total)}${counting ? '+' : ''}`;
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** No wider than `columns`, as a line that wraps cannot be erased. */
export function progressBar(progress: Progress, columns: number): string {
  const { done, failed, total, counting, rate } = progress;
  const filled = Math.floor((BAR * done) / Math.max(done, total, 1));
  const parts = [
    `[${'#'.repeat(filled).padEnd(BAR, '-')}] ${fraction(progress)}`,
    failed > 0 && `${failed} failed`,
    rate && `${rate.toFixed(rate < 10 ? 1 : 0)}/s`,
    rate && !counting && `${duration(Math.max(total - done, 0) / rate)} left`,
  ];
  return parts
    .filter(Boolean)
    .join('  ')
    .slice(0, columns - 1);
}

/** A line at the foot of the terminal that is written over. */
export const statusLine = {
  available: (): boolean => !!process.stderr.isTTY && process.env.TERM !== 'dumb',
  show: (progress: Progress): void =>
    void process.stderr.write(`\r${progressBar(progress, process.stderr.columns || 80)}\x1b[K`),
  erase: (): void => void process.stderr.write('\r\x1b[K'),
};

/** Milliseconds. A job that is done sooner shows no bar. */
const PATIENCE = 500;

/** The bar of a single job, if there is a terminal. `done` runs from 0 to 1. */
export function jobBar(): { show(done: number): void; erase(): void } {
  const start = Date.now();
  let shown: number | undefined;
  return {
    show(done) {
      const percent = Math.floor(100 * done);
      // The terminal is asked for last, as opening standard error loads Node's streams.
      if (percent === shown || Date.now() - start < PATIENCE || !statusLine.available()) return;
      process.stderr.write(`\r[${'#'.repeat(Math.floor(BAR * done)).padEnd(BAR, '-')}] ${(shown = percent)}%\x1b[K`);
    },
    erase: () => void (shown !== undefined && statusLine.erase()),
  };
}
