/** Builds what `require` gets where Node cannot require an ES module. It shares the worker of the ES build. */
import type { BuildOptions } from 'esbuild';
import { rolldown } from 'rolldown';

export async function buildCommonJs(common: BuildOptions): Promise<void> {
  const bundle = await rolldown({
    input: { node: 'src/node/index.ts' },
    platform: 'node',
    resolve: { mainFields: ['module', 'main'] },
    transform: { define: common.define, target: 'es2022' },
    checks: { ineffectiveDynamicImport: false },
  });
  await bundle.write({
    dir: 'dist',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: 'node-[name]-[hash].cjs',
    minify: true,
  });
  await bundle.close();
}
