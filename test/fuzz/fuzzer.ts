/** The fuzzer. Each file in `targets/` is one format. A case follows from its target, its seeds and its number. */
import { readdirSync, readFileSync } from 'node:fs';
import type { RenderOptions } from 'whiteprint';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { type Random, seeded } from '../support/random.js';
import type { Job } from '../support/sandbox.js';

export interface Target {
  /** Good files. Each must give a picture as it is. */
  seeds(): Uint8Array[];
  /** The extensions of the corpus files that are seeds too, in a long run, and a test that they must pass. */
  corpus?: string[];
  accepts?(file: Uint8Array): boolean;
  /** A damaged copy. */
  mutate(seed: Uint8Array, random: Random): Uint8Array;
  /** How the file reaches the product. Default: as the input of `render`. */
  job?(file: Uint8Array, random: Random): Job;
  /** Its share of a run. Default: 1. */
  weight?: number;
}

/** Larger files would take the time of many cases. */
const LARGEST_SEED = 600_000;
/** With less allowed, a slow job is a fault and not just a large one. */
const LIMITS = { maxExpansion: 1e6, maxPagePixels: 1e7, maxImagePixels: 1e7, maxFaces: 1e5 };
const PAGES: RenderOptions[] = [
  { preset: 'thumbnail' },
  { size: 200, layout: 'model' },
  { size: 120, layout: 'all', color: 'gray', stamp: '{scale}' },
  { size: 900, format: 'tiff', layout: 'model' },
  { size: 600, format: 'svg', layout: 'model' },
  // Whatever has grown huge is seen from close by.
  { size: 300, layout: 'model', window: [0, 0, 90, 60] },
  { size: 900, layout: 'model', window: [4, 4, 6, 6], format: 'pdf', color: 'mono' },
  { dpi: 40, format: 'pdf', layout: 'all' },
];

export const TARGET_NAMES = readdirSync(new URL('targets', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));

export async function loadTarget(name: string, withCorpus = false) {
  const target: Target = (await import(`./targets/${name}.ts`)).default;
  const own = target.seeds();
  const real = (withCorpus && target.corpus ? corpusFiles(...target.corpus) : [])
    .map((file) => readFileSync(sharedPath('corpus', file)))
    .filter((file) => file.length <= LARGEST_SEED && (target.accepts?.(file) ?? true));

  const jobOf = (input: Uint8Array, random: Random): Job => {
    const job = target.job?.(input, random) ?? { input };
    // Settings files say what the page is themselves.
    return { ...job, options: { ...LIMITS, ...(!job.options?.config && random.pick(PAGES)), ...job.options } };
  };
  return {
    name,
    weight: target.weight ?? 1,
    seedCount: own.length + real.length,
    cleanJobs: () => own.map((seed, i) => jobOf(seed, seeded(i))),
    caseAt(number: number) {
      const random = seeded(number);
      const seed = random.pick(real.length > 0 && random.next() < 0.5 ? real : own);
      return jobOf(target.mutate(seed, random), random);
    },
  };
}
