import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * The notices of other people's code inside a package, which its own licence file does not cover. Those that the package
 * does not ship are kept in `scripts/notices/`. Of a script, the comment with its copyright is taken.
 */
const INNER_NOTICES: Readonly<Record<string, readonly string[] | undefined>> = {
  '@fastify/busboy': ['node_modules/@fastify/busboy/deps/streamsearch/sbmh.js'],
  '@jsquash/webp': ['node_modules/@jsquash/webp/codec/LICENSE.codec.md', 'scripts/notices/emscripten.txt'],
  assemblyscript: ['node_modules/assemblyscript/NOTICE'],
  fontkitten: ['scripts/notices/fontkitten.txt'],
  harfbuzzjs: ['scripts/notices/harfbuzz.txt', 'scripts/notices/emscripten.txt'],
  'jpeg-js': ['node_modules/jpeg-js/lib/encoder.js', 'node_modules/jpeg-js/lib/decoder.js'],
  pngjs: ['scripts/notices/pngjs.txt'],
};

/** The licence texts of the packages that these bundled files come from. Fails if a package has none. */
export function licencesOf(files: readonly string[]): string {
  const packages = files.flatMap(
    (file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/'))?.[1] ?? [],
  );
  const texts = [...new Set(packages)].sort().map((name) => {
    const folder = join('node_modules', name);
    const licence = readdirSync(folder).find((file) => /^(licen[cs]e|copying)/i.test(file));
    const text = licence ? readFileSync(join(folder, licence), 'utf8') : licenceAtop(folder);
    if (!text) throw new Error(`${name} is bundled, but has no licence file`);
    const notices = [text, ...(INNER_NOTICES[name] ?? []).map(noticeIn)];
    return `${name}\n${'='.repeat(name.length)}\n\n${notices.map((notice) => notice.trim()).join('\n\n')}\n`;
  });
  return ['The files in this folder contain code from these packages.\n', ...texts].join('\n\n');
}

function noticeIn(path: string): string {
  const text = readFileSync(path, 'utf8');
  if (!path.endsWith('.js')) return text;
  const comment = text.match(/\/\*[^]*?\*\//g)?.find((candidate) => candidate.includes('Copyright'));
  if (!comment) throw new Error(`${path} no longer has a comment with its copyright`);
  return comment;
}

/** The MIT licence, from the comment that opens a package's main file. */
function licenceAtop(folder: string): string | undefined {
  const { main = 'index.js' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const comment = /^(\/\/.*\n)*/.exec(readFileSync(join(folder, main), 'utf8'))![0];
  return /^[^]*Permission is hereby granted[^]*IN THE SOFTWARE\./.exec(comment.replace(/^\/\/ ?/gm, ''))?.[0];
}
