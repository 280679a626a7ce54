import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Host } from '../engine/engine.js';
import { fileError } from './file-error.js';
import { folderResolver } from './resolver.js';

export const nodeHost: Host = {
  readFile(path) {
    try {
      return readFileSync(path);
    } catch (error) {
      throw fileError('read', path, error);
    }
  },
  resolverFor: (path, { fontDir = [], systemFonts = true, noSystemFonts }) =>
    folderResolver({
      drawingFolder: path && dirname(path),
      fontDirs: fontDir,
      systemFonts: systemFonts && !noSystemFonts,
    }),
};
