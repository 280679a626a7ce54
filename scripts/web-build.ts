/** Builds what browsers load: `dist/index.js`, and in `dist/web/` the worker and the chunks of its engine. */
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { rolldown } from 'rolldown';

/** What rolldown makes of `import()` in CommonJS: a promise, and then a `require`. */
const LAZY_REQUIRE = /Promise\.resolve\(\)(?=\.then\(\(\)=>[^;"]{0,40}require\(("[^"]+")\))/g;

/** Returns the source files that went into it. */
export async function buildForWeb(common: BuildOptions): Promise<string[]> {
  // esbuild would cut the core into a piece for each set of lazy chunks that share it; rolldown keeps it whole.
  const engine = await rolldown({
    input: { core: 'workers/web-core.ts' },
    platform: 'browser',
    preserveEntrySignatures: 'allow-extension',
    transform: { define: common.define, target: 'es2022' },
  });
  const { output } = await engine.generate({
    format: 'cjs',
    exports: 'named',
    chunkFileNames: '[name].js',
    minify: true,
  });
  await engine.close();
  const chunks = output.filter((file) => file.type === 'chunk');

  mkdirSync('dist/web', { recursive: true });
  for (const { fileName, code, dynamicImports } of chunks) {
    const body = code.replace(LAZY_REQUIRE, 'loadChunk($1)');
    const missed = dynamicImports.find((name) => name !== fileName && !body.includes(`loadChunk("./${name}")`));
    if (missed) throw new Error(`${fileName} loads ${missed} in a way that this script does not know`);
    // workers/chunks.ts calls this function.
    writeFileSync(`dist/web/${fileName}`, `export default function(exports,require,loadChunk){${body}\n}\n`);
  }

  const table = [{ fileName: 'worker.js', imports: [] }, ...chunks].map(({ fileName, imports }) => {
    // Without the query, Vite would put small chunks into the page's own script.
    const entry = [
      `() => new URL('./web/${fileName}?no-inline', import.meta.url)`,
      ...imports.map((name) => `'./${name}'`),
    ];
    return `    './${fileName}': [${entry.join(', ')}],\n`;
  });
  // No bare import is left, so that a page needs neither a bundler nor an import map.
  const whole: BuildOptions = { ...common, platform: 'browser', splitting: false, external: [], minify: true };
  await build({ ...whole, entryPoints: { 'web/worker': 'workers/web.ts' } });
  const { metafile } = await build({
    ...whole,
    entryPoints: { index: 'src/index.ts' },
    splitting: true,
    chunkNames: 'index-[name]-[hash]',
    metafile: true,
  });
  appendFileSync('dist/index.js', `function webChunks() {\n  return {\n${table.join('')}  };\n}\n`);
  return [...Object.keys(metafile.inputs), ...chunks.flatMap((chunk) => chunk.moduleIds)];
}
