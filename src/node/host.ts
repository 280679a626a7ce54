import { dirname } from 'node:path';
import type { Host } from '../engine/engine.js';
import { readFile } from './file-error.js';
import { folderResolver } from './resolver.js';

export const nodeHost: Host = {
  readFile,
  resolverFor: (path, { fontDir = [], refDir, systemFonts = true, noSystemFonts }) =>
    folderResolver({
      drawingFolder: path && dirname(path),
      fontDirs: fontDir,
      refDirs: refDir,
      systemFonts: systemFonts && !noSystemFonts,
    }),
};
