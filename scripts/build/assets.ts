/** The large fonts and WASM modules. Each is stored once, in `dist/web/`, where both engines find it. */
import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'rolldown';
import { writeToDist } from './bundle.js';

/** The default export of each is one text. */
const SOURCES = [
  ...['drawing', 'plot', 'vector', 'solids', 'harfbuzz', 'webp'].map((name) => `src/kernel/generated/${name}-wasm.ts`),
  ...['arimo-regular', 'arimo-bold', 'ornate-faces'].map((name) => `src/assets/fonts/generated/${name}.ts`),
];

export const ASSETS = SOURCES.map((path) => `${basename(path, '.ts')}.js`);

/** Leaves them out of a bundle, which then requires them from `folder`. */
export function assetsIn(folder: string): Plugin {
  return {
    name: 'assets',
    resolveId: {
      filter: { id: /\/generated\// },
      handler: (path) => (ASSETS.includes(basename(path)) ? { id: folder + basename(path), external: true } : null),
    },
  };
}

/** Returns a hash of them. */
export async function writeAssets(): Promise<string> {
  const hash = createHash('sha1');
  for (const [i, path] of SOURCES.entries()) {
    const { default: text } = await import(pathToFileURL(resolve(path)).href);
    writeToDist(`web/${ASSETS[i]}`, `export default "${text}"\n`);
    hash.update(text);
  }
  return hash.digest('hex');
}
