import { dirname } from 'node:path';
import type { Host } from '../input/host.js';
import { readFile } from './file-error.js';
import { isLibraryPart } from './library-part.js';
import { openFile } from './open-file.js';
import { folderResolver } from './resolver.js';
import { statOf } from './stat.js';

export const nodeHost: Host = {
  readFile,
  openFile,
  isFolder: (path) => statOf(path)?.isDirectory() ?? false,
  isLibraryPart,
  symbolFolders: async (path, { refDir = [] }) => (await import('./symbol-folders.js')).symbolFolders(path, refDir),
  resolverFor: (path, { fontDir = [], refDir, systemFonts = true, noSystemFonts }) =>
    folderResolver({
      drawingFolder: path && dirname(path),
      fontDirs: fontDir,
      refDirs: refDir,
      systemFonts: systemFonts && !noSystemFonts,
    }),
};
