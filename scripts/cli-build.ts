/** Builds the CLI as one script, and the small file that starts it. src/node/cli/launch.ts says why. */
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

/** Returns the source files that went into it. */
export async function buildCli(common: BuildOptions): Promise<string[]> {
  const script: BuildOptions = {
    ...common,
    platform: 'node',
    format: 'cjs',
    splitting: false,
    mainFields: ['module', 'main'],
    outExtension: { '.js': '.cjs' },
    // A compiled script cannot import, so it holds its libraries. Each still runs only when it is first needed.
    external: [],
    supported: { 'dynamic-import': false },
  };
  const { metafile } = await build({
    ...script,
    entryPoints: { 'cli-main': 'src/node/cli/main.ts' },
    define: { ...common.define, 'import.meta.url': 'SCRIPT_URL' },
    banner: { js: '(function (require, SCRIPT_URL, keepCompiled) {"use strict";' },
    footer: { js: '})' },
    minify: true,
    legalComments: 'none',
    metafile: true,
  });
  // In ASCII, the script is read without decoding and takes a byte a character. esbuild spares regular expressions.
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const source = readFileSync('dist/cli-main.cjs', 'utf8').replace(/[\x80-\uffff]/g, escape);
  writeFileSync('dist/cli-main.cjs', source);
  const id = createHash('sha1').update(source).digest('hex');
  await build({ ...script, entryPoints: { cli: 'src/node/cli/launch.ts' }, define: { SCRIPT_ID: JSON.stringify(id) } });
  chmodSync('dist/cli.cjs', 0o755);
  return Object.keys(metafile.inputs);
}
