/** Gives each input an output of its own, and the same one in every run. */
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { generationOf } from '../../../input/kinds.js';
import { type Format, FORMATS } from '../../../output/formats.js';
import { statOf } from '../../stat.js';
import { isDraft } from '../drafts.js';
import { fold, stemsFor } from '../names.js';
import { realPathOf } from '../paths.js';
import type { Outcome, Task } from '../task.js';
import { isUnrelatedArchive } from './archives.js';
import { type Entry, inputKey, readLedger } from './ledger.js';
import { Stems } from './stems.js';
import { type Found, type Level, Walk } from './walk.js';

export interface Planned extends Task {
  /** For a symbol, the folder that holds its macros somewhere. */
  readonly library?: string;
  /** What the ledger says of its output. */
  readonly known?: Entry;
}

/** A draft that nobody has written to for this long has no writer. */
const ABANDONED_MS = 3_600_000;

/** A name in a ledger. */
interface Holding {
  readonly folder: string;
  readonly entry: Entry;
}

export class Planner {
  private readonly extension: string;
  /** Inputs that have the outputs' extension: their names, by real folder. */
  private readonly guarded = new Map<string, Set<string>>();

  /** `paged`: each input gives numbered files. */
  constructor(
    private readonly output: string,
    format: Format,
    private readonly paged = false,
  ) {
    this.extension = `.${FORMATS[format].extensions[0]}`;
  }

  walk(inputs: readonly string[]): Walk {
    return new Walk(inputs, { folder: this.output, extension: this.extension });
  }

  /** A task for each input, and a failure for each folder that cannot be read. `tidy` lets it clean up the output. */
  async *all(inputs: readonly string[], tidy = true): AsyncGenerator<Planned | Outcome> {
    for await (const level of this.walk(inputs).levels()) {
      yield* level.failures;
      yield* await this.plan(level, tidy);
    }
  }

  /** One task for each of the level's inputs, in their order. */
  async plan({ inputs, below }: Level, tidy: boolean): Promise<Planned[]> {
    const stems = new Stems(this.paged);
    const tasks = new Map<Found, Planned>();
    const holdings = new Map<string, Holding>();
    const reserve = (name: string): void => void (this.hasExtension(name) && stems.reserve(this.stemOf(name)));
    const give = (found: Found, name: string, known?: Entry): void => {
      const output = join(this.output, found.folder, name);
      tasks.set(found, { input: found.path, output, library: found.library, known });
    };

    this.guard(inputs);
    for (const sources of below) reserve(basename(sources[0].folder));
    // Folders whose names differ only in case share a level.
    for (const subfolder of new Set(inputs.map(({ folder }) => folder))) {
      const folder = join(this.output, subfolder);
      const real = realPathOf(folder);
      const own = inputs.filter((found) => found.folder === subfolder);
      const guarded = this.guarded.get(real);
      guarded?.forEach(reserve);

      const ledger = await readLedger(folder, tidy);
      const owners = new Map(ledger.size > 0 ? own.map((found) => [inputKey(folder, found.path), found]) : []);
      for (const [key, entry] of ledger) {
        if (!entry.output.endsWith(this.extension) || guarded?.has(key)) continue;
        const owner = owners.get(entry.input);
        if (owner && !tasks.has(owner) && stems.take(this.stemOf(entry.output))) give(owner, entry.output, entry);
        else if (!owner && !(await isIdleClaim({ folder, entry }))) holdings.set(key, { folder, entry });
      }

      const present = await readdir(folder).catch(() => []);
      // Beside a drawing, a picture of its name may be a scan that it refers to.
      const homes = new Set(own.map(({ path }) => dirname(path)));
      if ([...homes].some((home) => realPathOf(home) === real)) present.forEach(reserve);
      if (tidy) await removeAbandoned(folder, present);
    }
    for (const { output } of tasks.values()) holdings.delete(fold(basename(output)));
    for (const { entry } of holdings.values()) reserve(entry.output);

    const unnamed = inputs.filter((found) => !tasks.has(found));
    const generations = new Map(unnamed.map((found) => [found, found.isFolder ? 0 : generationOf(found.name)]));
    for (const found of unnamed.sort((a, b) => generations.get(a)! - generations.get(b)!)) {
      for (const stem of stemsFor(found.name, found.isFolder)) {
        const key = fold(stem + this.extension);
        const holding = holdings.get(key);
        if (holding && givesWay(holding, found)) {
          holdings.delete(key);
          stems.release(stem);
        }
        if (!stems.take(stem)) continue;
        give(found, stem + this.extension);
        break;
      }
    }
    return inputs.map((found) => tasks.get(found)!);
  }

  private guard(inputs: readonly Found[]): void {
    for (const { path } of inputs.filter(({ name }) => this.hasExtension(name))) {
      const real = realPathOf(path);
      this.guarded.set(dirname(real), (this.guarded.get(dirname(real)) ?? new Set<string>()).add(fold(basename(real))));
    }
  }

  private hasExtension(name: string): boolean {
    return name.toLowerCase().endsWith(this.extension);
  }

  private stemOf(name: string): string {
    return name.slice(0, -this.extension.length);
  }
}

/** A hot folder or a queue may have claimed a name for an archive that then turned out to hold no drawing. */
async function isIdleClaim({ folder, entry }: Holding): Promise<boolean> {
  return !entry.files && isUnrelatedArchive(resolve(folder, entry.input));
}

/** A name is held until its input is gone, and then until its output is gone too or the input turns up elsewhere. */
function givesWay({ folder, entry }: Holding, found: Found): boolean {
  const holder = resolve(folder, entry.input);
  if (existsSync(holder) && realPathOf(holder) !== realPathOf(found.path)) return false;
  const names = entry.files?.map(([name]) => name) ?? [entry.output];
  return posix.basename(entry.input) === found.name || !names.some((name) => existsSync(join(folder, name)));
}

/** Other drafts are removed when their file is next written. These are of files that may never be. */
async function removeAbandoned(folder: string, names: readonly string[]): Promise<void> {
  for (const path of names.filter(isDraft).map((name) => join(folder, name))) {
    if (Date.now() - (statOf(path)?.mtimeMs ?? Infinity) > ABANDONED_MS) await rm(path).catch(() => undefined);
  }
}
