/** A folder that files may be read from, with the lookups that a path saved on another system needs. */
import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, type Stats } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { nameKey, type Resource } from '../assets/resolver.js';
import { fileError } from './file-error.js';
import { statOf } from './stat.js';

export interface Listing {
  readonly path: string;
  readonly modified: number;
  /** The names as they are on disk, by `nameKey`. */
  readonly names: ReadonlyMap<string, string>;
  readonly folders: readonly string[];
}

const MAX_LISTINGS = 4096;
/** Bounds the search of a tree that was named by mistake, such as a home folder. */
const MAX_FOLDERS = 2048;
/** A folder can change again within one tick of its clock, so a listing this young is not kept. */
const SETTLED_MS = 2000;

/** A batch asks about the same folder for each of its drawings. */
const listings = new Map<string, Listing>();

export class Folder {
  private realRoot: string | undefined;
  private allListings: Listing[] | undefined;
  private readonly listed = new Map<string, Listing | undefined>();

  /** Links out of a `trusted` folder are followed: that is how systems install fonts. */
  constructor(
    private readonly root: string,
    private readonly trusted = false,
  ) {}

  /** The file at these names below the root, in any letter case. `..` may go back up, but never above the root. */
  at(parts: readonly string[]): Resource | undefined {
    const path = [this.root];
    for (const part of parts) {
      if (part === '..' && path.length === 1) return undefined;
      const name = part === '..' ? path.pop() : this.list(join(...path))?.names.get(nameKey(part));
      if (name === undefined) return undefined;
      if (part !== '..') path.push(name);
    }
    return this.resource(join(...path));
  }

  /** The file of this name that is nearest to the root. */
  anywhere(name: string): Resource | undefined {
    const key = nameKey(name);
    for (const { path, names } of this.tree()) {
      const found = names.has(key) && this.resource(join(path, names.get(key)!));
      if (found) return found;
    }
    return undefined;
  }

  /** The root, and the folder of this name in it. */
  top(subfolder: string): Listing[] {
    const root = this.list(this.root);
    const name = root?.names.get(subfolder);
    return [root, name ? this.list(join(this.root, name)) : undefined].filter((listing) => listing !== undefined);
  }

  /** Every folder from the root down, breadth first. */
  tree(): Listing[] {
    if (this.allListings) return this.allListings;
    const paths = [this.root];
    this.allListings = [];
    for (let i = 0; i < paths.length && i < MAX_FOLDERS; i++) {
      const listing = this.list(paths[i]);
      if (listing) this.allListings.push(listing);
      for (const name of listing?.folders ?? []) paths.push(join(paths[i], name));
    }
    return this.allListings;
  }

  /** Undefined unless this is a regular file that really lies below the root. */
  resource(path: string, faceIndex?: number): Resource | undefined {
    const real = this.confine(path);
    const stats = real === undefined ? undefined : statOf(real);
    if (!stats?.isFile()) return undefined;
    return {
      id: `${real} ${stats.size} ${stats.mtimeMs}`,
      name: basename(path),
      size: stats.size,
      faceIndex,
      read: () => readFile(real!),
      readRange: (start, length) => readRange(real!, stats, start, length),
    };
  }

  private confine(path: string): string | undefined {
    if (this.trusted) return path;
    try {
      const real = realpathSync.native(path);
      this.realRoot ??= join(realpathSync.native(this.root), sep);
      return join(real, sep).startsWith(this.realRoot) ? real : undefined;
    } catch {
      return undefined;
    }
  }

  private list(path: string): Listing | undefined {
    if (!this.listed.has(path))
      this.listed.set(path, path === this.root || this.confine(path) ? listingOf(path) : undefined);
    return this.listed.get(path);
  }
}

/** No file is held open between two reads, which may be hours apart. */
function readRange(path: string, found: Stats, start: number, length: number): Uint8Array {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const { ino, size, mtimeMs } = fstatSync(file);
    if (ino !== found.ino || size !== found.size || mtimeMs !== found.mtimeMs) throw new Error('it has changed');
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, start));
  } catch (error) {
    throw fileError('read', basename(path), error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export function pathsIn({ path, names }: Listing, extensions: readonly string[]): string[] {
  const paths: string[] = [];
  for (const [key, name] of names) if (extensions.some((end) => key.endsWith(end))) paths.push(join(path, name));
  return paths;
}

function listingOf(path: string): Listing | undefined {
  const stats = statOf(path);
  if (!stats?.isDirectory()) return undefined;
  const known = listings.get(path);
  if (known?.modified === stats.mtimeMs) return known;
  try {
    const entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    const listing = {
      path,
      modified: stats.mtimeMs,
      names: new Map(entries.map(({ name }) => [nameKey(name), name])),
      folders: entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.')).map(({ name }) => name),
    };
    if (listings.size === MAX_LISTINGS) listings.clear();
    if (Date.now() - stats.mtimeMs > SETTLED_MS) listings.set(path, listing);
    return listing;
  } catch {
    return undefined;
  }
}
