/** Builds the custom elements. They import the library from beside them, so a page that uses both has one engine. */
import { build, type BuildOptions, type Plugin } from 'esbuild';

const LIBRARY_BESIDE: Plugin = {
  name: 'the library beside it',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/index\.js$|^\.\/thumbnail\.js$/ }, ({ path }) => ({
      path: path.replace('../', './'),
      external: true,
    })),
};

export async function buildViewer(common: BuildOptions): Promise<void> {
  const entryPoints = { viewer: 'src/viewer/index.ts', thumbnail: 'src/viewer/thumbnail.ts' };
  await build({
    ...common,
    platform: 'browser',
    splitting: false,
    minify: true,
    entryPoints,
    plugins: [LIBRARY_BESIDE],
  });
}
