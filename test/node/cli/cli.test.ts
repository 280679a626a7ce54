import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import UTIF from 'utif';
import { expect, it } from 'vitest';
import { dxf, dxfText } from '../../support/dxf.js';
import { CLI, folderWith, whiteprint } from '../../support/files.js';

const parts = {
  entities: [
    ['LINE', 10, [0, 0], 11, [40, 20]],
    ['CIRCLE', 10, [20, 10], 40, 5],
  ],
} as const;
const plan = dxf(parts);
const filesIn = (folder: string) => readdirSync(folder, { recursive: true }).sort();

it('takes the format from the extension, in any letter case', () => {
  const folder = folderWith({ 'plan.dxf': plan });
  expect(whiteprint(folder, ['plan.dxf', '-o', 'a.png', '--window', '-10,0,40,10', '--size=100'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(PNG.sync.read(readFileSync(join(folder, 'a.png')))).toMatchObject({ width: 100, height: 20 });
  expect(whiteprint(folder, ['plan.dxf', '-o', 'new/b.TIF', '--paper', 'A4', '--dpi', '100']).status).toBe(0);
  expect(UTIF.decode(readFileSync(join(folder, 'new/b.TIF')))[0]).toMatchObject({
    t256: [1169],
    t259: [4],
    t282: [100],
  });
});

it('reads standard input and writes standard output', () => {
  const { status, stdout } = whiteprint(folderWith(), ['-', '-o', '-', '--width', '33'], plan);
  expect([status, PNG.sync.read(stdout).width]).toEqual([0, 33]);
});

it('converts a folder tree, keeps like names apart, and goes on past a bad file', () => {
  const folder = folderWith({
    'in/a.dxf': plan,
    'in/a.dwg': plan,
    'in/bad.dxf': '',
    'in/x/Ü b.DXF': plan,
    'in/notes.txt': '',
  });
  const { status, stderr } = whiteprint(folder, ['in', '-o', 'out', '--format', 'png', '--size', '16']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/bad\.dxf: .*empty/);
  expect(filesIn(join(folder, 'out'))).toEqual([
    '.whiteprint',
    'a.dxf.png',
    'a.png',
    'x',
    join('x', '.whiteprint'),
    join('x', 'Ü b.png'),
  ]);
});

it.each([
  ['empty', '', /empty/],
  ['cut off before its entities', dxfText(parts).slice(0, 70), /ends|truncated/],
  ['a PDF', '%PDF-1.7\n1 0 obj\n', /PDF/],
  ['prose', 'Dear reader,\nthis is no drawing.\n', /not a/],
])('fails in one line, and leaves no output, for a file that is %s', (_, content, cause) => {
  const folder = folderWith({ 'bad.dxf': content });
  const { status, stderr } = whiteprint(folder, ['bad.dxf', '-o', 'bad.png']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^whiteprint: bad\.dxf: .+\n$/);
  expect(stderr).toMatch(cause);
  expect(filesIn(folder)).toEqual(['bad.dxf']);
});

it('draws a truncated drawing with a warning, unless it is strict', () => {
  const text = dxfText(parts);
  const folder = folderWith({ 'cut.dxf': text.slice(0, text.indexOf('CIRCLE') + 12), 'old.png': 'old' });
  expect(whiteprint(folder, ['cut.dxf', '-o', 'cut.png'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: the file ends early/),
  });
  expect(whiteprint(folder, ['cut.dxf', '-o', 'old.png', '--strict']).status).toBe(1);
  expect(readFileSync(join(folder, 'old.png'), 'utf8')).toBe('old');
  expect(filesIn(folder)).toEqual(['cut.dxf', 'cut.png', 'old.png']);
});

it.each([
  [[], 'name a drawing'],
  [['plan.dxf', '--sise', '3'], 'there is no flag --sise'],
  [['plan.dxf', '--size'], '--size needs a value'],
  [['plan.dxf', '--size', 'big'], 'size must be'],
  [['plan.dxf', '-o', 'plan.xyz'], 'cannot tell the format'],
  [['plan.dxf', '-o', 'plan.dxf', '--format', 'png'], 'overwrite the input'],
  [['plan.dxf', 'plan.dxf', '-o', 'one.png'], 'need a folder'],
])('exits with 2 for %j', (args, message) => {
  expect(whiteprint(folderWith({ 'plan.dxf': plan }), args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it('describes a drawing, as text or as JSON', () => {
  const folder = folderWith({ 'plan.dxf': plan });
  expect(whiteprint(folder, ['info', 'plan.dxf']).stdout.toString()).toMatch(/extents +0, 0 to 40, 20/);
  expect(JSON.parse(whiteprint(folder, ['info', 'plan.dxf', '--json']).stdout.toString())).toMatchObject({
    file: 'plan.dxf',
    extents: [0, 0, 40, 20],
    entities: { LINE: 1, CIRCLE: 1 },
  });
});

it('keeps its compiled code in the cache, and does without it if that is damaged or cannot be written', () => {
  const folder = folderWith({ 'plan.dxf': plan, 'not a folder': '' });
  const draw = (cache: string) => {
    const env = { ...process.env, XDG_CACHE_HOME: join(folder, cache) };
    return execFileSync(process.execPath, [CLI, 'plan.dxf', '-o', '-', '--size', '50'], { cwd: folder, env });
  };
  const first = draw('cache');
  const [compiled] = readdirSync(join(folder, 'cache/whiteprint')).map((name) =>
    join(folder, 'cache/whiteprint', name),
  );
  const { ino } = statSync(compiled);
  expect([draw('cache').equals(first), statSync(compiled).ino]).toEqual([true, ino]);
  truncateSync(compiled, 999);
  expect([draw('cache').equals(first), statSync(compiled).size > 999]).toEqual([true, true]);
  expect(draw('not a folder').equals(first)).toBe(true);
});
