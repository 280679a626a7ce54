import { viewOf } from '../base/bytes.js';
import { rethrowAsDamage } from '../base/damage.js';
import { type FaceName, nearestFace, readFaceNames, readFaceNamesOf, type ReadRange } from './fonts/face-names.js';

export type ResourceKind = 'font' | 'xref' | 'image' | 'support';

/** A file that a drawing refers to. */
export interface Resource {
  /** Changes when the file does. It keys caches. */
  readonly id: string;
  readonly name: string;
  /** Bytes. */
  readonly size: number;
  /** Which font of a collection was asked for. */
  readonly faceIndex?: number;
  /** If the resolver knows it: the way from the drawing's folder to this file's, where its own references start. */
  readonly folder?: readonly string[];
  read(): Promise<Uint8Array>;
  /** Reads a part at once, if that can be done. It throws if the file has changed since it was found. */
  readonly readRange?: ReadRange;
}

/** The only way from a drawing to other files. */
export interface Resolver {
  /** `name` is as the drawing spells it: perhaps a Windows path, in any letter case. */
  find(name: string, kind: ResourceKind): Resource | undefined;
  /** An outline font of this family, in the style nearest to the one wanted. */
  findFamily?(family: string, bold: boolean, italic: boolean): Resource | undefined;
  /** If it is there, `findFamily` knows all only when this is done. */
  readonly readFamilies?: () => Promise<true>;
  /** Support files with this extension, such as `.lin`, nearest first; from one place, at most `limit`. */
  findAll?(extension: string, limit: number): Resource[];
}

const OUTLINE_FONT = /\.(tt[fc]|ot[fc]|woff2?)$/i;

/** The folders and the file name of a path from any system. */
export function partsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
}

export function baseName(path: string): string {
  return /[\\/]|^\.$/.test(path) ? (partsOf(path).at(-1) ?? '') : path;
}

/** Names that differ only in letter case or in how accents are encoded get the same key. */
export function nameKey(name: string): string {
  return name.normalize().toLowerCase();
}

/** Asks each resolver in turn. */
export function firstOf(...resolvers: readonly Resolver[]): Resolver {
  const first = (ask: (resolver: Resolver) => Resource | undefined): Resource | undefined =>
    resolvers.reduce<Resource | undefined>((found, resolver) => found ?? ask(resolver), undefined);
  return {
    find: (name, kind) => first((resolver) => resolver.find(name, kind)),
    findFamily: (family, bold, italic) => first((resolver) => resolver.findFamily?.(family, bold, italic)),
    readFamilies: resolvers.find((resolver) => resolver.readFamilies)?.readFamilies,
    findAll: (extension, limit) => resolvers.flatMap((resolver) => resolver.findAll?.(extension, limit) ?? []),
  };
}

/** Serves files by name. Of several with one name, the one whose folders best match the end of the path wins. */
export function memoryResolver(files: Readonly<Record<string, Uint8Array | Blob>>): Resolver {
  const entries = Object.entries(files).map(([name, bytes]) => ({
    name,
    bytes,
    parts: partsOf(nameKey(name)).reverse(),
  }));
  const resourceOf = (name: string, bytes: Uint8Array | Blob, faceIndex?: number): Resource => ({
    get id() {
      return `memory ${bytes instanceof Blob ? identityOf(bytes) : digestOf(bytes)}`;
    },
    name,
    size: bytes instanceof Blob ? bytes.size : bytes.length,
    faceIndex,
    read: async () =>
      bytes instanceof Blob ? new Uint8Array(await bytes.arrayBuffer().catch(rethrowAsDamage)) : bytes,
  });
  let faces: (FaceName & { name: string; bytes: Uint8Array | Blob })[] | undefined;
  const unread = entries.filter(({ name, bytes }) => bytes instanceof Blob && OUTLINE_FONT.test(name));
  const namesInBlobs = new Map<Uint8Array | Blob, FaceName[]>();
  const readFamilies = async (): Promise<true> => {
    for (const { bytes } of unread) namesInBlobs.set(bytes, await readFaceNamesOf(bytes as Blob));
    faces = undefined;
    return true;
  };
  return {
    readFamilies: unread.length > 0 ? readFamilies : undefined,
    find(name) {
      const wanted = partsOf(nameKey(name)).reverse();
      let best: Resource | undefined;
      let longest = 0;
      for (const { name, bytes, parts } of entries) {
        let shared = 0;
        while (shared < parts.length && parts[shared] === wanted[shared]) shared++;
        if (shared > longest) [best, longest] = [resourceOf(name, bytes), shared];
      }
      return best;
    },
    findAll: (extension, limit) =>
      entries
        .filter(({ parts }) => parts[0]?.endsWith(extension))
        .slice(0, limit)
        .map(({ name, bytes }) => resourceOf(name, bytes)),
    findFamily(family, bold, italic) {
      faces ??= entries.flatMap(({ name, bytes }) => {
        const names =
          bytes instanceof Blob
            ? namesInBlobs.get(bytes)
            : readFaceNames((start, length) => bytes.subarray(start, start + length));
        return (names ?? []).map((face) => ({ ...face, name, bytes }));
      });
      const face = nearestFace(faces, family, bold, italic);
      return face && resourceOf(face.name, face.bytes, face.index);
    },
  };
}

/** Reads those Blobs that are no Files, which only their content tells apart. The start of a font has its checksums. */
export async function withIdentities(
  files: Readonly<Record<string, Uint8Array | Blob>>,
): Promise<Record<string, Uint8Array | Blob>> {
  const entries = Object.entries(files).map(async ([name, file]) => {
    if (!(file instanceof Blob) || 'lastModified' in file) return [name, file];
    if (!OUTLINE_FONT.test(name)) return [name, new Uint8Array(await file.arrayBuffer())];
    const digest = digestOf(new Uint8Array(await file.slice(0, 1024).arrayBuffer()));
    return [name, Object.assign(file.slice(), { name: digest, lastModified: 0 })];
  });
  return Object.fromEntries(await Promise.all(entries));
}

function identityOf(file: Partial<File>): string {
  return `${file.webkitRelativePath || file.name} ${file.size} ${file.lastModified}`;
}

/** Names the content, because a worker gets a new copy of the same font with every job. Two 32-bit hashes. */
function digestOf(bytes: Uint8Array): string {
  const view = viewOf(bytes);
  const whole = bytes.length & ~3;
  let low = 1;
  let high = 1;
  for (let i = 0; i < whole; i += 4) {
    const word = view.getInt32(i, true);
    low = Math.imul(low ^ word, 0x9e3779b1) ^ (low >>> 15);
    high = Math.imul(high + word, 0x85ebca6b) ^ (high >>> 13);
  }
  return `${bytes.length} ${low} ${high} ${bytes.subarray(whole).join()}`;
}
