/** The one way in which the build calls its bundler. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type InputOptions, type OutputChunk, type OutputOptions, rolldown } from 'rolldown';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

export async function bundle(
  { define, ...input }: InputOptions & { define?: Record<string, string> },
  output: OutputOptions,
): Promise<OutputChunk[]> {
  const build = await rolldown({
    checks: { ineffectiveDynamicImport: false, eval: false, pluginTimings: false },
    transform: { define: { PACKAGE_VERSION: JSON.stringify(version), ...define }, target: 'es2022' },
    ...input,
  });
  try {
    return (await build.generate(output)).output.filter((file) => file.type === 'chunk');
  } finally {
    await build.close();
  }
}

/** Each of these chunks gets its files and all that they import, less what an earlier one has. */
export function grouped(chunks: Readonly<Record<string, readonly string[]>>): OutputOptions['codeSplitting'] {
  const groups = Object.entries(chunks).map(([name, paths], i, all) => {
    const ids = paths.map((path) => resolve(path));
    return { name, priority: all.length - i, test: (id: string) => ids.includes(resolve(id)) };
  });
  return { groups };
}

export function writeToDist(name: string, text: string): void {
  mkdirSync(dirname(`dist/${name}`), { recursive: true });
  writeFileSync(`dist/${name}`, text);
}
