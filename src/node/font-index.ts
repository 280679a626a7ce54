/** Which families the font files of a folder hold. For system folders this is kept on disk between runs. */
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { type FaceName, readFaceNames } from '../assets/fonts/face-names.js';
import { cacheFile, writeCache } from './cache.js';
import { type Folder, type Listing, pathsIn } from './folder.js';

export interface IndexedFace extends FaceName {
  readonly path: string;
}

/** By folder. Adding or removing a font changes its folder's time. */
type StoredIndex = Record<string, { modified: number; faces: IndexedFace[] }>;

const OUTLINE_EXTENSIONS = ['.ttf', '.ttc', '.otf', '.otc'];

const indexed = new WeakMap<Listing, IndexedFace[]>();

export function facesIn(folder: Folder, listing: Listing): IndexedFace[] {
  let faces = indexed.get(listing);
  if (!faces) {
    faces = pathsIn(listing, OUTLINE_EXTENSIONS)
      .filter((path) => folder.resource(path))
      .flatMap(facesOf);
    indexed.set(listing, faces);
  }
  return faces;
}

/** Opens only the fonts of folders that changed since the last run. */
export function installedFaces(folders: readonly Folder[], file = cacheFile('fonts-1.json')): IndexedFace[] {
  const stored = file === undefined ? {} : readIndex(file);
  const current: StoredIndex = {};
  let changed = false;
  for (const folder of folders) {
    for (const listing of folder.tree()) {
      const { path, modified } = listing;
      const known = stored[path]?.modified === modified && isFaceList(stored[path].faces);
      current[path] = known ? stored[path] : { modified, faces: facesIn(folder, listing) };
      changed ||= !known;
    }
  }
  if (changed && file !== undefined) writeCache(file, () => JSON.stringify(current));
  return Object.values(current).flatMap(({ faces }) => faces);
}

function isFaceList(faces: IndexedFace[]): boolean {
  return Array.isArray(faces) && faces.every((face) => Array.isArray(face?.families) && typeof face.path === 'string');
}

function facesOf(path: string): IndexedFace[] {
  let descriptor: number | undefined;
  try {
    const file = (descriptor = openSync(path, 'r'));
    const read = (start: number, length: number): Uint8Array => {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, start));
    };
    return readFaceNames(read).map((face) => ({ ...face, path }));
  } catch {
    return [];
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readIndex(file: string): StoredIndex {
  try {
    return (JSON.parse(readFileSync(file, 'utf8')) as StoredIndex | null) ?? {};
  } catch {
    return {};
  }
}
