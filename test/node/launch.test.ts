/** How the built engine starts in Node, and what it keeps on disk. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dxf } from '../support/dxf.js';
import { CLI, folderWith, ROOT, SAMPLE } from '../support/files.js';
import { foreignDwg } from '../support/foreign-dwg.js';

const LIBRARY = join(ROOT, 'dist/node.cjs');
/** An outline font is looked for among the installed ones, which are then indexed. */
const lettered = dxf({ styles: [[2, 'S', 3, 'arial.ttf']], entities: [['TEXT', 7, 'S', 40, 1, 1, 'Plan']] });

function node(folder: string, args: string[], variables: Record<string, string> = {}) {
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, 'cache'), ...variables };
  return execFileSync(process.execPath, args, { cwd: folder, env });
}

const draw = (file: string, options: object) => [
  '-e',
  `require(${JSON.stringify(LIBRARY)}).render(${JSON.stringify(file)}, ${JSON.stringify({ size: 50, ...options })})
    .then(({ data }) => process.stdout.write(data))`,
];

it.each([
  ['cli', [CLI, 'a.dxf', '-o', '-', '--size', '50', '--quiet']],
  ['library', draw('a.dxf', { workers: 0 })],
  ['library-thread', draw('a.dxf', { workers: 1 })],
  ['process', draw('a.dxf', { maxMemory: '1G' })],
])('keeps the compiled engine of the program %s, unless WHITEPRINT_NO_CACHE is set', (program, args) => {
  const folder = folderWith({ 'a.dxf': lettered });
  const picture = node(folder, args, { WHITEPRINT_NO_CACHE: '1' });
  expect(existsSync(join(folder, 'cache'))).toBe(false);
  expect([node(folder, args), node(folder, args)]).toEqual([picture, picture]);
  const kept = readdirSync(join(folder, 'cache/whiteprint'));
  expect(kept).toContain(`${program}-${process.version}-${process.arch}-engine.bin`);
});

it('adds to the cache what a later drawing has compiled, in the runs that check', () => {
  const folder = folderWith({
    'a.dwg': foreignDwg(),
    'never.cjs': 'Math.random = () => 0.99',
    'always.cjs': 'Math.random = () => 0.01',
  });
  const sizeAfter = (file: string, checks: string) => {
    node(folder, ['--require', `./${checks}.cjs`, ...draw(file, { workers: 0 })]);
    return statSync(join(folder, `cache/whiteprint/library-${process.version}-${process.arch}-engine.bin`)).size;
  };
  const first = sizeAfter(SAMPLE, 'never');
  expect(sizeAfter('a.dwg', 'never')).toBe(first);
  expect(sizeAfter('a.dwg', 'always')).toBeGreaterThan(first);
});

it('gives import and require one engine', () => {
  const program = `import(require('node:url').pathToFileURL(process.argv[1].replace('.cjs', '.js')))
    .then(({ Sketch }) => console.log(typeof Sketch, Sketch === require(process.argv[1]).Sketch))`;
  expect(String(node(folderWith(), ['-e', program, LIBRARY]))).toBe('function true\n');
});

it('shares the globals of a sandbox that it is loaded in, as by a test runner', () => {
  const program = `const { readFileSync } = require('node:fs'), vm = require('node:vm');
    const globals = { Buffer, process, URL, Blob, TextDecoder, TextEncoder, setTimeout, clearTimeout, structuredClone };
    const sandbox = vm.createContext(globals);
    const load = (filename) => {
      const module = { filename, exports: {} };
      const inSandbox = (name) => (name.startsWith('.') ? load(require('node:path').join(filename, '..', name)) : require(name));
      const names = ['module', 'exports', 'require', '__filename'];
      vm.compileFunction(readFileSync(filename, 'utf8'), names, { parsingContext: sandbox })(module, module.exports, inSandbox, filename);
      return module.exports;
    };
    load(process.argv[1]).render(process.argv[2], { size: 50, workers: 0 })
      .then(({ data }) => console.log(data instanceof vm.runInContext('Uint8Array', sandbox)));`;
  expect(String(node(folderWith(), ['-e', program, LIBRARY, SAMPLE]))).toBe('true\n');
});
