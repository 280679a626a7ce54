/** Builds the CLI as a few scripts in `dist/cli/`, and the small file that starts them. src/node/cli/launch.ts says why. */
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { rolldown } from 'rolldown';

const ENTRY = 'src/node/cli/main.ts';
/** These are imported lazily for the library's sake, but nearly every conversion needs them. */
const USUAL = [
  'src/engine/engine.ts',
  'src/node/host.ts',
  'src/input/autocad/compose/parts/index.ts',
  'src/input/autocad/compose/dimension/index.ts',
  'src/input/autocad/read/proxy/index.ts',
  'src/assets/fonts/builtin/sans.ts',
  'src/assets/fonts/cid/cid-face.ts',
  'src/assets/fonts/generated/arimo-regular.ts',
  'src/assets/fonts/generated/arimo-bold.ts',
];

/** Returns the source files that went into it. */
export async function buildCli(common: BuildOptions): Promise<string[]> {
  const usual = [ENTRY, ...USUAL].map((path) => resolve(path));
  const bundle = await rolldown({
    input: { main: ENTRY },
    platform: 'node',
    resolve: { mainFields: ['module', 'main'] },
    preserveEntrySignatures: 'allow-extension',
    transform: { define: { ...common.define, 'import.meta.url': 'SCRIPT_URL' }, target: 'es2022' },
    checks: { ineffectiveDynamicImport: false },
  });
  const { output } = await bundle.generate({
    format: 'cjs',
    // A compiled script cannot import, so the scripts hold their libraries and `require` the rest.
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    codeSplitting: { groups: [{ name: 'main', test: (id) => usual.includes(resolve(id)) }] },
    minify: !process.env.WHITEPRINT_PROFILE,
  });
  await bundle.close();
  const chunks = output.filter((file) => file.type === 'chunk');

  mkdirSync('dist/cli', { recursive: true });
  const hash = createHash('sha1');
  for (const { fileName, code } of chunks) {
    const source = inAscii(`(function(exports,require,SCRIPT_URL,keepCompiled,BUILD_ID){"use strict";${code}\n})`);
    writeFileSync(`dist/cli/${fileName}`, source);
    hash.update(source);
  }
  await build({
    ...common,
    entryPoints: { cli: 'src/node/cli/launch.ts' },
    platform: 'node',
    format: 'cjs',
    splitting: false,
    outExtension: { '.js': '.cjs' },
    define: { BUILD_ID: JSON.stringify(hash.digest('hex')) },
  });
  chmodSync('dist/cli.cjs', 0o755);
  return chunks.flatMap((chunk) => chunk.moduleIds);
}

/** Then a script is read without decoding, and takes a byte a character. */
function inAscii(source: string): string {
  return source.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
