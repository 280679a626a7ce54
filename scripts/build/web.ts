/** Builds what browsers load: `dist/index.js` and the other entries, and in `dist/web/` the worker and its engine. */
import type { InputOptions, OutputChunk, OutputOptions, Plugin } from 'rolldown';
import { minifySync } from 'rolldown/utils';
import { ASSETS, assetsIn } from './assets.js';
import { bundle, grouped, writeToDist } from './bundle.js';
import { withLoadChunk } from './chunks.js';

const CORE = 'workers/web-core.ts';
/** Every request costs time, so these chunks take in the small files that they share with others. */
const GROUPS = {
  core: [CORE],
  sans: ['src/assets/fonts/builtin/sans.ts'],
  parts: ['src/input/autocad/compose/parts/index.ts'],
  dwg: ['src/input/autocad/read/dwg/index.ts', 'src/input/autocad/read/proxy/index.ts'],
};

/** Returns the source files that went into it. */
export async function buildForWeb(): Promise<string[]> {
  const engine = await buildEngine();
  await buildModules({ input: { 'web/worker': 'workers/web.ts' } });
  const library = await buildModules(
    { input: { index: 'src/index.ts' }, plugins: [chunkTable(engine), assetsIn('./web/')] },
    // All that a first picture needs is in one file.
    { chunkFileNames: 'index-[name].js', codeSplitting: { groups: [{ name: 'api', tags: ['$initial'] }] } },
  );
  // `render` takes only its own `Sketch`, and callers test for its `WhiteprintError`, so those come from the library.
  const classes = besideIt(/\/(sketch\/(sketch|path)|whiteprint-error)\.js$/, './index.js');
  await buildModules(
    { input: { symbols: 'src/input/symbols/index.ts' }, plugins: [classes] },
    { codeSplitting: false },
  );
  // The elements import the library too, so that a page that uses both has one engine.
  const plugins = [besideIt(/^\.\.\/index\.js$/, './index.js'), besideIt(/^\.\/thumbnail\.js$/, './thumbnail.js')];
  await buildModules({ input: { viewer: 'src/viewer/index.ts' }, plugins }, { codeSplitting: false });
  await buildModules({ input: { thumbnail: 'src/viewer/thumbnail.ts' }, plugins }, { codeSplitting: false });
  return [...engine, ...library].flatMap((chunk) => chunk.moduleIds);
}

async function buildEngine(): Promise<OutputChunk[]> {
  const chunks = await bundle(
    {
      input: { core: CORE },
      platform: 'browser',
      preserveEntrySignatures: 'allow-extension',
      makeAbsoluteExternalsRelative: false,
      plugins: [assetsIn('./')],
    },
    { format: 'cjs', exports: 'named', chunkFileNames: '[name].js', codeSplitting: grouped(GROUPS) },
  );
  for (const chunk of chunks) {
    const code = `export default (function (exports, require, loadChunk) {${withLoadChunk(chunk)}\n})`;
    writeToDist(`web/${chunk.fileName}`, minifySync(chunk.fileName, code, { module: true }).code);
  }
  return chunks;
}

/** No bare import is left in these, so that a page needs neither a bundler nor an import map. */
async function buildModules(input: InputOptions, output: OutputOptions = {}): Promise<OutputChunk[]> {
  const chunks = await bundle(
    { platform: 'browser', makeAbsoluteExternalsRelative: false, ...input },
    { format: 'esm', minify: true, ...output },
  );
  for (const { fileName, code } of chunks) writeToDist(fileName, code);
  return chunks;
}

function besideIt(imports: RegExp, file: string): Plugin {
  return {
    name: `${file} beside it`,
    resolveId: { filter: { id: imports }, handler: () => ({ id: file, external: true }) },
  };
}

/** The module `#chunks`, which workers/chunk-table.d.ts declares. */
function chunkTable(engine: readonly OutputChunk[]): Plugin {
  const plain = ['worker.js', ...ASSETS].map((fileName) => ({ fileName, imports: [] }));
  const rows = [...plain, ...engine].map(({ fileName, imports }) => {
    // Without the query, Vite would put small chunks into the page's own script.
    const url = `() => new URL('./web/${fileName}?no-inline', import.meta.url)`;
    return `'./${fileName}': [${[url, ...imports.map((name) => `'./${name.replace('./', '')}'`)].join()}]`;
  });
  return {
    name: 'the table of chunks',
    resolveId: { filter: { id: /^#chunks$/ }, handler: () => '\0chunks' },
    load: { filter: { id: /^\0chunks$/ }, handler: () => `export default { ${rows.join()} };` },
  };
}
