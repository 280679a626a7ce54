/** The files of a symbol, and the only places where the symbols that it calls are looked for. */
import { nameKey, partsOf } from '../../assets/resolver.js';
import { checkInputSize, type Limits } from '../../base/limits.js';
import { decodeText } from '../../base/text-file.js';
import type { Library, LibraryFile, LibraryFolder } from '../host.js';
import { COSTS } from './budget.js';
import type { Machine } from './machine.js';
import { Fault } from './values.js';

export type Content = string | Uint8Array | Blob;

/** Far beyond the largest library parts. */
const MAX_FILE_BYTES = 4 << 20;

export function fileOf(content: Content): LibraryFile {
  return content instanceof Blob
    ? { size: content.size, read: async () => new Uint8Array(await content.arrayBuffer()) }
    : { size: content.length, read: async () => content };
}

const keyOf = (path: string): string => partsOf(nameKey(path)).join('/');

export function memoryFolder(files: Readonly<Record<string, Content>>): LibraryFolder {
  const contents = new Map(Object.entries(files).map(([path, content]) => [keyOf(path), fileOf(content)]));
  return (path) => contents.get(keyOf(path));
}

export function below(parent: LibraryFolder, folder: string): LibraryFolder {
  return (path) => parent(`${folder}/${path}`);
}

export function memoryLibrary(files: Readonly<Record<string, Content>>): Library {
  const root = memoryFolder(files);
  const paths = Object.keys(files).map((path) => keyOf(path).split('/'));
  return (name) => {
    const key = nameKey(name);
    const folders = paths.filter((parts) => parts.includes(key)).map((parts) => parts.slice(0, parts.lastIndexOf(key)));
    const nearestFirst = folders.sort((a, b) => a.length - b.length).map((parts) => parts.join('/'));
    return [...new Set(nearestFirst)].map((folder) => below(root, folder));
  };
}

/** Reads for one symbol, at its cost. */
export class Reader {
  constructor(
    private readonly machine: Machine,
    private readonly library: Library,
    private readonly encoding: string | undefined,
    private readonly limits: Limits,
  ) {}

  /** The nearest folder that has one of these paths, which all start with the same name. */
  folderWith(...paths: string[]): LibraryFolder | undefined {
    this.machine.budget.spend(COSTS.file);
    return this.library(paths[0].split('/')[0]).find((folder) => paths.some(folder));
  }

  async text(file: LibraryFile, name: string): Promise<string> {
    checkInputSize(this.limits, file.size, name);
    if (file.size > MAX_FILE_BYTES) {
      throw this.machine.located(new Fault(`the file has more than ${MAX_FILE_BYTES} bytes`, 'limit'), {
        file: name,
        line: 1,
      });
    }
    this.machine.budget.spend(file.size >> 2);
    const content = await file.read();
    return typeof content === 'string' ? content : decodeText(content, this.encoding);
  }
}
