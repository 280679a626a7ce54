import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { PixelBudget } from './images/budget.js';
import type { Resolver } from './resolver.js';

type Outcome = { readonly value: unknown } | { readonly error: unknown };

interface Closable {
  close(): void;
}

/**
 * What one open drawing has loaded. Composing is synchronous and loading is not, so a pass asks for what it needs
 * and goes on without it; the caller then waits for `settle` and composes again.
 */
export class Resources {
  /** Of the image files. */
  readonly pixels: PixelBudget;
  /** How many loads have ended. What was lacking need not be looked for again until this has changed. */
  arrivals = 0;
  /** Undefined while loading. */
  private readonly outcomes = new Map<string, Outcome | undefined>();
  private readonly loading = new Set<Promise<unknown>>();
  /** They are held weakly, as a set of drawings lets go of each sheet long before it is closed. */
  private readonly closables: WeakRef<Closable>[] = [];

  /** What belongs to a drawing within another one, such as a sheet in an archive, is closed with the `outer` one at the latest. */
  constructor(
    readonly resolver: Resolver,
    readonly limits: Limits = DEFAULT_LIMITS,
    private readonly outer?: Resources,
  ) {
    this.pixels = new PixelBudget(limits);
  }

  /** The value if it has arrived. Otherwise starts `loader`, once. If that failed, throws its error. */
  load<Value>(key: string, loader: () => Promise<Value>): Value | undefined {
    const outcome = this.outcomes.get(key);
    if (outcome && 'error' in outcome) throw outcome.error;
    if (outcome) return outcome.value as Value;
    if (!this.outcomes.has(key)) {
      this.outcomes.set(key, undefined);
      this.loading.add(
        loader().then(
          (value) => this.arrive(key, { value }),
          (error: unknown) => this.arrive(key, { error }),
        ),
      );
    }
    return undefined;
  }

  closeLater(closable: Closable | undefined): void {
    if (closable) this.closables.push(new WeakRef(closable));
    this.outer?.closeLater(closable);
  }

  close(): void {
    for (const closable of this.closables.splice(0)) closable.deref()?.close();
  }

  /** Waits for all that is loading. True if there was anything, so that the last pass is out of date. */
  async settle(): Promise<boolean> {
    const loading = [...this.loading];
    if (loading.length === 0) return false;
    await Promise.all(loading);
    // Another job on the same drawing may be waiting for these too, so they stay listed until they are done.
    for (const done of loading) this.loading.delete(done);
    return true;
  }

  private arrive(key: string, outcome: Outcome): void {
    this.outcomes.set(key, outcome);
    this.arrivals++;
  }
}
