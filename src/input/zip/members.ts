/** The files of an archive, and how a path leads to one. No name is ever a path on disk. */
import { nameKey, partsOf } from '../../assets/resolver.js';
import type { ZipEntry } from '../../base/zip/directory.js';
import { isMacOsMetadata } from './contents.js';
import { namesOf, spellingsOf } from './names.js';

export interface Member {
  /** Its path in the archive, with forward slashes. No other member has the same. */
  readonly name: string;
  readonly entry: ZipEntry;
}

/** A member under one of its spellings. */
interface Spelled {
  readonly member: Member;
  /** Its folders and its name, as keys. */
  readonly parts: readonly string[];
}

export class Members {
  /** In the archive's order, without folders. */
  readonly all: readonly Member[];
  private readonly byName = new Map<string, Member>();
  private readonly byExtension = new Map<string, Member[]>();
  private readonly byPath: PathEnding;
  private readonly byOtherSpelling = new Map<string, PathEnding>();

  constructor(entries: readonly ZipEntry[], encoding: string | undefined) {
    const copies = new Map<string, number>();
    for (const [index, stored] of namesOf(entries, encoding).entries()) {
      if (/[\\/]$/.test(stored) || isMacOsMetadata(stored)) continue;
      const path = withoutDots(partsOf(stored)).join('/');
      let name = path;
      // An archive can hold two files of one name, and a wrong encoding can give two files the same.
      while (this.byName.has(name)) {
        copies.set(path, (copies.get(path) ?? 1) + 1);
        name = path.replace(/(\.\w+)?(\.gz)?$/i, ` (${copies.get(path)})$&`);
      }
      this.byName.set(name, { name, entry: entries[index] });
    }
    this.all = [...this.byName.values()];
    for (const member of this.all) {
      const extension = extensionOf(member.name);
      if (!this.byExtension.get(extension)?.push(member)) this.byExtension.set(extension, [member]);
    }
    this.byPath = new PathEnding(this.all.map((member) => ({ member, parts: keysOf(member.name) })));
  }

  /** `extension` has its dot, and is in lower case. */
  withExtension(extension: string): readonly Member[] {
    return this.byExtension.get(extension) ?? [];
  }

  /**
   * The member to which `path` leads from the folder of `from`. If there is none, the one whose folders best match the
   * end of the path, and of several such the nearest.
   */
  find(path: string, from?: Member): Member | undefined {
    const home = folderOf(from);
    const parts = withoutDots(partsOf(path));
    const exact = this.byName.get(withoutDots([...home, ...parts]).join('/'));
    if (exact) return exact;

    const wanted = parts.map(nameKey);
    let ending = this.byPath.longestOf(wanted);
    const steps = parts.lastIndexOf('..') + 1;
    if (ending.length < parts.length - steps && /[^ -~]/.test(path)) {
      const other = this.otherSpellings(extensionOf(wanted.at(-1) ?? '')).longestOf(wanted);
      if (other.length > ending.length) ending = other;
    }
    if (ending.length === 0) return undefined;
    const start = withoutDots([...home, ...parts.slice(0, steps)]);
    const isWhole = ending.length === parts.length - steps;
    return (isWhole ? ending.startingIn(start) : undefined) ?? ending.nearestTo(home);
  }

  /** Each legacy name in every code page. That is costly, so it is done only for an extension that is asked for. */
  private otherSpellings(extension: string): PathEnding {
    let index = this.byOtherSpelling.get(extension);
    if (!index) {
      const paths = this.withExtension(extension).flatMap((member) =>
        spellingsOf(member.entry).map((name) => ({ member, parts: keysOf(name) })),
      );
      this.byOtherSpelling.set(extension, (index = new PathEnding(paths)));
    }
    return index;
  }
}

/** The path from the folder of `from` up to the archive's root, and down to the folder of `to`. */
export function relativeFolder(from: Member, to: Member): string[] {
  return [...folderOf(from).map(() => '..'), ...folderOf(to)];
}

/** With its dot and in lower case, or empty. It is ASCII, so it is the same in every code page. */
function extensionOf(name: string): string {
  return /\.\w+$/.exec(name)?.[0].toLowerCase() ?? '';
}

function folderOf(member: Member | undefined): string[] {
  return member?.name.split('/').slice(0, -1) ?? [];
}

function keysOf(name: string): string[] {
  return withoutDots(partsOf(nameKey(name)));
}

/** Each `..` takes away the folder before it. Those that have none stay at the start. */
function withoutDots(parts: readonly string[]): string[] {
  const resolved: string[] = [];
  for (const part of parts) {
    if (part === '..' && resolved.length > 0 && resolved.at(-1) !== '..') resolved.pop();
    else resolved.push(part);
  }
  return resolved;
}

/** A folder in which some of an ending's paths start, or which has such a folder below it. */
interface StartFolder {
  readonly subfolders: Map<string, StartFolder>;
  /** Of the paths that start in it or below it, the one that starts highest, and how many folders further down that is. */
  member: Member;
  depth: number;
}

/**
 * The members whose paths end in the same `length` parts. Its indexes are made on first use, so that a look-up takes
 * no longer in an archive of many files.
 */
class PathEnding {
  private longer: Map<string, PathEnding> | undefined;
  private root: StartFolder | undefined;

  constructor(
    private readonly paths: Spelled[],
    readonly length = 0,
  ) {}

  /** The longest ending of `wanted` that any member has. */
  longestOf(wanted: readonly string[]): PathEnding {
    let ending: PathEnding | undefined;
    for (const part of wanted.toReversed()) {
      const longer: PathEnding | undefined = (ending ?? this).precededBy(part);
      if (!longer) break;
      ending = longer;
    }
    return ending ?? this;
  }

  /** The member that has this ending directly in the folder. */
  startingIn(folder: readonly string[]): Member | undefined {
    const found = this.foldersDownTo(folder)[folder.length];
    return found?.depth === 0 ? found.member : undefined;
  }

  /** By the number of steps up and down the tree. */
  nearestTo(folder: readonly string[]): Member {
    const folders = this.foldersDownTo(folder);
    const stepsVia = (level: number): number => folder.length - level + folders[level].depth;
    let nearest = 0;
    for (const level of folders.keys()) if (stepsVia(level) <= stepsVia(nearest)) nearest = level;
    return folders[nearest].member;
  }

  private precededBy(part: string): PathEnding | undefined {
    if (!this.longer) {
      this.longer = new Map();
      for (const path of this.paths) {
        const key = path.parts.at(-1 - this.length);
        if (key === undefined) continue;
        if (!this.longer.has(key)) this.longer.set(key, new PathEnding([], this.length + 1));
        this.longer.get(key)!.paths.push(path);
      }
    }
    return this.longer.get(part);
  }

  /** From the root, as far as any path starts that way. */
  private foldersDownTo(folder: readonly string[]): StartFolder[] {
    const folders = [(this.root ??= this.startFolders())];
    for (const name of folder) {
      const next = folders.at(-1)!.subfolders.get(nameKey(name));
      if (!next) break;
      folders.push(next);
    }
    return folders;
  }

  private startFolders(): StartFolder {
    const root: StartFolder = { subfolders: new Map(), member: this.paths[0].member, depth: Infinity };
    for (const { member } of this.paths) {
      // The folders are in the member's own spelling, as are those of the drawing that asks.
      const start = keysOf(member.name).slice(0, -this.length);
      let folder = root;
      for (let level = 0; ; level++) {
        const depth = start.length - level;
        if (depth < folder.depth) Object.assign(folder, { member, depth });
        if (depth === 0) break;
        const name = start[level];
        if (!folder.subfolders.has(name)) folder.subfolders.set(name, { subfolders: new Map(), member, depth });
        folder = folder.subfolders.get(name)!;
      }
    }
    return root;
  }
}
