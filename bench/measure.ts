/** Times contenders in turns, so that a change in the machine's load falls on all of them alike. */

export interface Timing {
  /** Milliseconds. */
  readonly median: number;
  /** The interquartile range, as a share of the median. */
  readonly spread: number;
}

/** It may return its own time in milliseconds, to leave out a cost that is shown apart. */
export type Contender = () => unknown;

export interface Effort {
  readonly rounds: number;
  /** Milliseconds for each contender before timing starts, in which the compilers warm up. */
  readonly warmUp: number;
}

export class OwnTime {
  constructor(readonly milliseconds: number) {}
}

export async function race(contenders: readonly Contender[], { rounds, warmUp }: Effort): Promise<Timing[]> {
  for (const contender of contenders) {
    const start = performance.now();
    do await contender();
    while (performance.now() - start < warmUp);
  }
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, contender] of contenders.entries()) {
      // Nobody pays for the garbage of the one before.
      globalThis.gc?.({ type: 'minor' });
      const start = performance.now();
      const result = await contender();
      times[i].push(result instanceof OwnTime ? result.milliseconds : performance.now() - start);
    }
  }
  return times.map(summarize);
}

function summarize(times: number[]): Timing {
  const sorted = times.toSorted((a, b) => a - b);
  const quantile = (share: number): number => {
    const position = share * (sorted.length - 1);
    const below = Math.floor(position);
    return sorted[below] + (sorted[Math.ceil(position)] - sorted[below]) * (position - below);
  };
  return { median: quantile(0.5), spread: (quantile(0.75) - quantile(0.25)) / quantile(0.5) };
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
