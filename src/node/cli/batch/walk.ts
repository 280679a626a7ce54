/**
 * Finds the inputs, a level at a time. A level is all that goes to one folder of the output, so names can be settled
 * level by level, and memory follows the largest folder and not the tree.
 */
import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { hasExtensionOf, isArchiveName, SYMBOLS } from '../../../input/kinds.js';
import { fileError } from '../../file-error.js';
import { isLibraryPart, isPlaceable } from '../../library-part.js';
import { statOf } from '../../stat.js';
import { fold } from '../names.js';
import { isGlob, realPathOf } from '../paths.js';
import { failure, type Outcome } from '../task.js';
import { isUnrelatedArchive } from './archives.js';
import { Pattern } from './glob.js';

/** A folder to read. */
export interface Source {
  readonly path: string;
  readonly real: string;
  /** Where it goes, below the output. */
  readonly folder: string;
  readonly pattern: Pattern;
  /** The folder or glob that led here, and the folder in which that starts. */
  readonly origin: { readonly given: string; readonly root: string };
}

export interface Found {
  readonly path: string;
  readonly name: string;
  /** Where it goes, below the output. */
  readonly folder: string;
  /** A library part, which is one input though it is a folder. */
  readonly isFolder?: boolean;
  /** For a symbol, the folder that holds its macros somewhere. */
  readonly library?: string;
}

export interface Level {
  /** In an order that depends on their names alone. */
  readonly inputs: Found[];
  /** The sources of each level below. */
  readonly below: Source[][];
  readonly failures: Outcome[];
}

interface Outputs {
  readonly folder: string;
  /** With its dot. */
  readonly extension: string;
}

export class Walk {
  readonly roots: Source[] = [];
  readonly named: Found[] = [];
  private readonly outputs: Outputs | undefined;
  /** The link through which each folder was first reached. */
  private readonly followed = new Map<string, string>();
  private readonly fruitful = new Set<Source['origin']>();
  /** Those that have brought in an archive without drawings. */
  private readonly skipping = new Set<Source['origin']>();

  /** Outputs are never taken as inputs: their folder is not entered, and beside an input their extension is left out. */
  constructor(inputs: readonly string[], outputs?: Outputs) {
    this.outputs = outputs && { ...outputs, folder: realPathOf(outputs.folder) };
    for (const given of new Set(inputs)) {
      const isFolder = statOf(given)?.isDirectory();
      if (isFolder ? isLibraryPart(given) : !isGlob(given)) {
        this.named.push({ path: given, name: basename(resolve(given)), folder: '', isFolder });
      } else {
        const { root, pattern } = isFolder ? { root: given, pattern: Pattern.ALL } : Pattern.parse(given);
        this.roots.push({ path: root, real: realPathOf(root), folder: '', pattern, origin: { given, root } });
      }
    }
  }

  /** The whole tree. A folder or a glob that gives nothing is a failure. */
  async *levels(): AsyncGenerator<Level> {
    const stack = [this.roots];
    for (let sources = stack.pop(); sources; sources = stack.pop()) {
      const level = await this.read(sources);
      for (const below of level.below.toReversed()) stack.push(below);
      yield level;
    }
    const barren = this.roots.filter(({ origin }) => !this.fruitful.has(origin));
    const failures = barren.map(({ origin }) => {
      const { given, root } = origin;
      const ofGlob = this.skipping.has(origin) ? 'the archives that match hold no drawings' : 'no file matches';
      const cause = new Error(given === root ? 'it holds no drawings' : ofGlob);
      return failure({ input: given }, fileError('read', given, cause));
    });
    yield { inputs: [], below: [], failures };
  }

  async read(sources: readonly Source[]): Promise<Level> {
    const inputs = sources === this.roots ? [...this.named] : [];
    const subfolders: Source[] = [];
    const failures: Outcome[] = [];
    for (const source of sources) {
      const before = inputs.length + failures.length;
      try {
        const entries = await readdir(source.path, { withFileTypes: true });
        // The order decides which of two links to one folder is followed.
        for (const entry of entries.sort((a, b) => compare(a.name, b.name))) {
          const item = this.itemOf(entry, source);
          if (!item) continue;
          if (!('name' in item)) subfolders.push(item);
          else if (isArchiveName(item.name) && (await isUnrelatedArchive(item.path))) this.skipping.add(source.origin);
          else inputs.push(item);
        }
      } catch (error) {
        failures.push(failure({ input: source.path }, fileError('read', source.path, error)));
      }
      if (inputs.length + failures.length > before) this.fruitful.add(source.origin);
    }
    const below = new Map<string, Source[]>();
    for (const source of subfolders) {
      const key = fold(source.folder);
      below.set(key, [...(below.get(key) ?? []), source]);
    }
    const mixed = sources.length !== 1 || (sources === this.roots && this.named.length > 0);
    return { inputs: mixed ? distinct(inputs) : inputs, below: [...below.values()], failures };
  }

  private itemOf(entry: Dirent, source: Source): Found | Source | undefined {
    const { name } = entry;
    const { folder, pattern, origin } = source;
    // Hidden names are drafts of copies, the resource forks of macOS, and the snapshots of file servers.
    if (name.startsWith('.')) return undefined;
    const path = join(source.path, name);
    const kind = entry.isSymbolicLink() ? statOf(path) : entry;
    if (!kind?.isDirectory()) {
      // A broken link is left to fail as an input. Reading a pipe would never end.
      if ((kind && !kind.isFile()) || !pattern.takesFile(name) || this.isOutput(name, source)) return undefined;
      return { path, name, folder, library: hasExtensionOf(SYMBOLS, name) ? origin.root : undefined };
    }
    const inner = pattern.inside(name);
    if (!inner) return undefined;
    if (isLibraryPart(path)) {
      const wanted = pattern.takes(name) && isPlaceable(path);
      return wanted ? { path, name, folder, isFolder: true, library: origin.root } : undefined;
    }
    const real = entry.isSymbolicLink() ? realPathOf(path) : join(source.real, name);
    if (real === this.outputs?.folder || (entry.isSymbolicLink() && !this.follows(path, real, source)))
      return undefined;
    return { path, real, folder: join(folder, name), pattern: inner, origin };
  }

  private isOutput(name: string, { real, folder }: Source): boolean {
    const { outputs } = this;
    return !!outputs && name.endsWith(outputs.extension) && real === join(outputs.folder, folder);
  }

  /** Not back up the tree, and not to where another link has led. */
  private follows(link: string, real: string, source: Source): boolean {
    const above = (folder: string): boolean => join(folder, sep).startsWith(join(real, sep));
    if (above(source.real) || above(realPathOf(source.origin.root))) return false;
    if (!this.followed.has(real)) this.followed.set(real, link);
    return this.followed.get(real) === link;
  }
}

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Sorted, and with a file that was named twice taken once. */
function distinct(inputs: readonly Found[]): Found[] {
  return [...new Map(inputs.map((found) => [resolve(found.path), found]))]
    .sort(([pathA, a], [pathB, b]) => compare(a.name, b.name) || compare(pathA, pathB))
    .map(([, found]) => found);
}
