/** Writes `src/generated/`: everything that the source imports but that is built from something else. */
import { mkdirSync } from 'node:fs';
import { compileFonts } from './fonts/build.js';
import { compileKernels } from './kernels.js';

const folder = new URL('../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
await compileKernels(folder);
compileFonts(folder);
