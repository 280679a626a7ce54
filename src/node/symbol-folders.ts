/** A symbol calls only what lies below the folder that it is in, or below a reference folder. */
import { basename, dirname, relative, resolve } from 'node:path';
import { nameKey, partsOf } from '../assets/resolver.js';
import type { LibraryFolder, SymbolFolders } from '../input/host.js';
import { below } from '../input/symbols/library.js';
import { Folder } from './folder.js';
import { isLibraryPart } from './library-part.js';

function libraryFolderOf(folder: Folder): LibraryFolder {
  return (path) => folder.at(partsOf(path));
}

export function symbolFolders(input: string | undefined, refDirs: readonly string[]): SymbolFolders {
  const path = input && resolve(input);
  const roots = [...(path ? [dirname(path)] : []), ...refDirs.map((folder) => resolve(folder))];
  const folders = roots.map((root) => ({ root, folder: new Folder(root) }));
  return {
    part: path && isLibraryPart(path) ? { name: basename(path), part: libraryFolderOf(new Folder(path)) } : undefined,
    library(name) {
      const key = nameKey(name);
      return folders.flatMap(({ root, folder }) =>
        folder
          .tree()
          .filter(({ names }) => names.has(key))
          .map((listing) => below(libraryFolderOf(folder), relative(root, listing.path))),
      );
    },
  };
}
