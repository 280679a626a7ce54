/** Builds what has changed of `dist/`: a few bundles, which start much faster than many modules, and the types. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileKernels } from './kernels.js';
import { runStep } from './step.js';

process.chdir(fileURLToPath(new URL('../', import.meta.url)));

const SOURCES = ['src', 'workers', 'scripts', 'package.json', 'tsconfig.json', 'tsconfig.build.json'];
/** npm rewrites this whenever it installs. */
const PACKAGES = ['node_modules/.package-lock.json'].filter(existsSync);
const FONTS = 'src/assets/fonts/generated/';
/** Where tsconfig.build.json puts the declaration of each source file. */
const DECLARATIONS = 'out/types';
const TYPES = ['types', 'config.schema.json'];

async function bundle(): Promise<void> {
  const { writeAssets } = await import('./build/assets.js');
  const { buildForNode } = await import('./build/node.js');
  const { buildForWeb } = await import('./build/web.js');
  const { licencesOf } = await import('./licences.js');
  for (const name of readdirSync('dist')) if (!TYPES.includes(name)) rmSync(`dist/${name}`, { recursive: true });
  writeFileSync(
    'dist/LICENSES.txt',
    licencesOf([
      // These are in the WASM modules, where no bundler sees them. The kernels hold AssemblyScript's standard library.
      'node_modules/assemblyscript',
      'node_modules/harfbuzzjs',
      'node_modules/@jsquash/webp',
      ...(await buildForNode(await writeAssets())),
      ...(await buildForWeb()),
    ]),
  );
}

async function declareTypes(): Promise<void> {
  rmSync('dist/types', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const exit = once(spawn(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' }), 'exit');
  const { configSchema } = await import('./schema.js');
  writeFileSync('dist/config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);
  if ((await exit)[0] !== 0) throw new Error('the type declarations do not build');
  (await import('./build/types.js')).rollUpTypes(DECLARATIONS);
  rmSync(DECLARATIONS, { recursive: true });
}

mkdirSync('dist', { recursive: true });
await compileKernels(pathToFileURL('src/kernel/generated/'));
await runStep({
  name: 'the fonts',
  reads: ['scripts/fonts', 'src/assets/fonts/shx/write.ts', ...PACKAGES],
  writes: [FONTS],
  run: async () => (await import('./fonts/build.js')).compileFonts(pathToFileURL(FONTS)),
});
const reads = [...SOURCES, ...PACKAGES];
await Promise.all([
  // Only packing and the type checker need these, and they take longest.
  process.argv.includes('--no-types') ||
    runStep({ name: 'the types', reads, writes: TYPES.map((name) => `dist/${name}`), run: declareTypes }),
  runStep({ name: 'the bundles', reads, writes: ['dist/node.js', 'dist/index.js', 'dist/cli.cjs'], run: bundle }),
]);
