import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence texts of the packages that these bundled files come from. Fails if a package has none. */
export function licencesOf(files: readonly string[]): string {
  const packages = files.flatMap(
    (file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/'))?.[1] ?? [],
  );
  const texts = [...new Set(packages)].sort().map((name) => {
    const folder = join('node_modules', name);
    const licence = readdirSync(folder).find((file) => /^(licen[cs]e|copying)/i.test(file));
    const text = licence ? readFileSync(join(folder, licence), 'utf8') : licenceAtop(folder);
    // A package that wraps a codec keeps that one's licence apart.
    const codec = join(folder, 'codec/LICENSE.codec.md');
    if (!text) throw new Error(`${name} is bundled, but has no licence file`);
    return `${name}\n${'='.repeat(name.length)}\n\n${text.trim()}\n${existsSync(codec) ? `\n${readFileSync(codec, 'utf8')}` : ''}`;
  });
  return ['The files in this folder contain code from these packages.\n', ...texts].join('\n\n');
}

/** The MIT licence, from the comment that opens a package's main file. */
function licenceAtop(folder: string): string | undefined {
  const { main = 'index.js' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const comment = /^(\/\/.*\n)*/.exec(readFileSync(join(folder, main), 'utf8'))![0];
  return /^[^]*Permission is hereby granted[^]*IN THE SOFTWARE\./.exec(comment.replace(/^\/\/ ?/gm, ''))?.[0];
}
