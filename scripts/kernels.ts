/**
 * Compiles each `assembly/NAME.ts` to a WASM module and embeds it in `NAME-wasm.ts`, so that loading it takes
 * no file access, no fetch and no bundler setting. It is written in hexadecimal, which gzip packs a sixth smaller than
 * base64, as equal bytes then give equal letters wherever they stand.
 */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const ROOT = new URL('../', import.meta.url);
const FLAGS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];
// This warning is about vectors passed to JavaScript, but comes for those passed between files too.
FLAGS.push('--disableWarning', '112');
// Function names make a profile readable, and the module larger.
if (process.env.WHITEPRINT_PROFILE) FLAGS.push('--debug');

export async function compileKernels(folder: URL): Promise<void> {
  mkdirSync(folder, { recursive: true });
  embedWebp(new URL('webp-encoder.ts', folder));
  embedModule('@jsquash/webp/codec/enc/webp_enc.wasm', new URL('webp-wasm.ts', folder));
  embedModule('harfbuzzjs/dist/harfbuzz.wasm', new URL('harfbuzz-wasm.ts', folder));
  const entries = readdirSync(new URL('assembly/', ROOT)).filter((name) => name.endsWith('.ts'));
  for (const entry of entries) {
    const target = new URL(entry.replace('.ts', '-wasm.ts'), folder);
    const stamp = `// Built from assembly/${entry}, in hexadecimal, ${digest(new URL(`assembly/${entry}`, ROOT))}\n`;
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;
    console.error(`Building the kernel assembly/${entry}`);
    const hex = Buffer.from(await compile(`assembly/${entry}`)).toString('hex');
    writeFileSync(target, `${stamp}export default '${hex}' as string;\n`);
  }
}

function embedModule(path: string, target: URL): void {
  const bytes = readFileSync(createRequire(import.meta.url).resolve(path));
  const text = `// From ${path}\nexport default '${bytes.toString('hex')}' as string;\n`;
  if (!existsSync(target) || readFileSync(target, 'utf8') !== text) writeFileSync(target, text);
}

/** Its glue names its own file and sets globals. Both are cut out, or else users' bundlers would look for that file. */
function embedWebp(target: URL): void {
  const read = (file: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(`@jsquash/webp/${file}`));
  const glue = String(read('codec/enc/webp_enc.js'))
    .replace(/const isServiceWorker=.*?(?=var moduleOverrides)/s, '')
    .replace(/new URL\([^)]*\)\.(href|toString\(\))|import\.meta\.url/g, "''")
    .replace('export default Module', 'export const createEncoder: (settings: object) => any = Module');
  const options = /export const defaultOptions[^;]*;/.exec(String(read('meta.js')))![0];
  const text = `// @ts-nocheck\n// From the @jsquash/webp package\n${glue}\n${options}\n`;
  if (!existsSync(target) || readFileSync(target, 'utf8') !== text) writeFileSync(target, text);
}

/** A hash of the flags, the entry and all that it imports. */
function digest(entry: URL): string {
  const hash = createHash('sha1').update(FLAGS.join());
  const files = new Set([entry.href]);
  for (const file of files) {
    const text = readFileSync(new URL(file), 'utf8');
    hash.update(text);
    for (const [, path] of text.matchAll(/from '(\.[^']+)'/g)) files.add(new URL(`${path}.ts`, file).href);
  }
  return hash.digest('hex');
}

async function compile(entry: string): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error } = await main([entry, '--baseDir', fileURLToPath(ROOT), '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (!binary) throw new Error(`${entry} does not compile: ${error?.message}`);
  return binary;
}
