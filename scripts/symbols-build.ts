/** Builds `whiteprint/symbols`, once for each platform's core. */
import { build, type BuildOptions, type Plugin } from 'esbuild';

/** `render` takes only its own `Sketch`, and callers test for its `WhiteprintError`, so those come from the core. */
function classesFrom(core: string): Plugin {
  return {
    name: 'classes from the core',
    setup: (bundler) =>
      bundler.onResolve({ filter: /\/(sketch\/(sketch|path)|whiteprint-error)\.js$/ }, () => ({
        path: core,
        external: true,
      })),
  };
}

export async function buildSymbols(common: BuildOptions): Promise<void> {
  for (const [name, core] of Object.entries({ symbols: './index.js', 'symbols-node': './node.js' })) {
    const entryPoints = { [name]: 'src/input/symbols/index.ts' };
    await build({ ...common, platform: 'neutral', splitting: false, entryPoints, plugins: [classesFrom(core)] });
  }
}
