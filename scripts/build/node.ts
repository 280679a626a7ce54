/** Builds the engine for Node in `dist/node/`, and the small files that start it as a library, a CLI and a worker. */
import { createHash } from 'node:crypto';
import { chmodSync } from 'node:fs';
import type { OutputChunk } from 'rolldown';
import { ASSETS, assetsIn } from './assets.js';
import { bundle, grouped, writeToDist } from './bundle.js';
import { withLoadChunk } from './chunks.js';

const ENTRIES = {
  index: 'src/node/index.ts',
  symbols: 'src/input/symbols/index.ts',
  cli: 'src/node/cli/main.ts',
  worker: 'workers/node.ts',
};
/** A usual job needs no other chunks. */
const GROUPS = {
  api: [ENTRIES.index, 'src/kernel/module.ts'],
  engine: [
    'src/node/engine.ts',
    'src/input/autocad/read/dwg/index.ts',
    'src/input/autocad/compose/parts/index.ts',
    'src/input/autocad/compose/dimension/index.ts',
    'src/input/autocad/read/proxy/index.ts',
    'src/assets/fonts/builtin/sans.ts',
    'src/assets/fonts/cid/cid-face.ts',
    'src/assets/fonts/outline/plain-face.ts',
    'workers/shell.ts',
  ],
  'cli-main': [ENTRIES.cli],
  'to-pdf': ['src/engine/searchable.ts', 'src/output/whole.ts', 'src/output/pdf/file.ts', 'src/output/pdf/content.ts'],
};
const PLATFORM = { platform: 'node' as const, resolve: { mainFields: ['module', 'main'] } };

/** Returns the source files that went into it. `assetHash` stands for the files that it shares with browsers. */
export async function buildForNode(assetHash: string): Promise<string[]> {
  const chunks = await bundle(
    {
      ...PLATFORM,
      input: ENTRIES,
      preserveEntrySignatures: 'strict',
      makeAbsoluteExternalsRelative: false,
      plugins: [assetsIn('../web/')],
      // Only code that runs from the sources asks for this.
      define: { 'import.meta.url': 'undefined' },
    },
    // It is not minified, so that stack traces and profiles name functions and their files.
    {
      format: 'cjs',
      dynamicImportInCjs: false,
      chunkFileNames: '[name].js',
      codeSplitting: grouped(GROUPS),
      comments: false,
    },
  );
  const hash = createHash('sha1').update(assetHash);
  for (const chunk of chunks) {
    const code = `(function (exports, require, loadChunk, LAUNCHER) { "use strict"; ${withLoadChunk(chunk)}\n})`;
    writeToDist(`node/${chunk.fileName}`, `export default ${inAscii(code)}\n`);
    hash.update(code);
  }
  await writeLaunchers(chunks, hash.digest('hex'));
  writeEntries(chunks);
  return chunks.flatMap((chunk) => chunk.moduleIds);
}

async function writeLaunchers(chunks: readonly OutputChunk[], buildId: string): Promise<void> {
  const codeOf = async (name: string): Promise<string> => {
    const options = { ...PLATFORM, input: `src/node/launch/${name}.ts`, define: { BUILD_ID: `"${buildId}"` } };
    return (await bundle(options, { format: 'cjs', strict: true, comments: false }))[0].code;
  };
  writeToDist('cli.cjs', await codeOf('cli'));
  chmodSync('dist/cli.cjs', 0o755);
  writeToDist('worker-node.cjs', await codeOf('worker'));

  const names = [...chunks.map(({ fileName }) => `./${fileName}`), ...ASSETS.map((name) => `../web/${name}`)];
  const rows = names.map((name) => `  '${name}': () => require('${name}'),\n`);
  writeToDist('node/chunks.cjs', `module.exports = {\n${rows.join('')}};\n`);
  // A bundle that is an ES module has no `require` for Node's own modules, so the launcher is given one.
  writeToDist(
    'node/launcher.cjs',
    `module.exports = function (exports, require) {\n${await codeOf('library')}\nreturn exports;\n};\n`,
  );
  // Node scans a CommonJS file that is imported for its exports, slowly, so this one is short.
  writeToDist(
    'node/library.cjs',
    `let load;
module.exports = (Module, url) => {
  const entry = url ?? (typeof __filename === 'string' ? __filename : process.execPath);
  const bundled = (name) => require('./chunks.cjs')[name]().default;
  return (load ??= require('./launcher.cjs')({}, Module.createRequire(entry)).start(entry, module.filename, bundled));
};
`,
  );
}

function writeEntries(chunks: readonly OutputChunk[]): void {
  const exportsOf = (entry: string): string[] => chunks.find(({ fileName }) => fileName === `${entry}.js`)!.exports;
  for (const [file, entry] of Object.entries({ 'node.js': 'index', 'symbols-node.js': 'symbols' })) {
    writeToDist(
      file,
      `import Module from 'node:module';
import launch from './node/library.cjs';

export const { ${exportsOf(entry).join(', ')} } = launch(Module, import.meta.url)('./${entry}.js');
`,
    );
  }
  writeToDist(
    'node.cjs',
    `const library = require('./node/library.cjs')(require('node:module'))('./index.js');

${exportsOf('index')
  .map((name) => `exports.${name} = library.${name};\n`)
  .join('')}`,
  );
}

/** Then a chunk is read without decoding, and takes a byte a character. */
function inAscii(source: string): string {
  return source.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
