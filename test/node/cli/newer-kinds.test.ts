/** A folder that also holds DWF, DGN and ZIP files gives all that it gave before those were inputs. */
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { casePath } from '../../support/cases.js';
import { zip } from '../../support/dwf.js';
import { folderWith, ROOT, run, whiteprint } from '../../support/files.js';
import { rawZip } from '../../support/zip.js';
import { drawing, heightOf, jsonLines, outputsIn, SMALL, start, until } from './support.js';

const photos = zip({ 'a.jpg': 'x' });
const UNRELATED = {
  'in/photos.zip': photos,
  'in/OLD.ZIP.gz': gzipSync(photos),
  'in/empty.zip': zip({}),
  'in/secret.zip': rawZip([{ name: 'a.jpg', content: 'x', flags: 1 }]),
  'in/nested.zip': zip({ 'fonts.zip': photos, '__MACOSX/._a.dxf': 'x', 'b.dxf/': '' }),
};

function planOf(folder: string, ...args: string[]) {
  const { stdout } = whiteprint(folder, [...args, '-o', 'out/', '--dry-run', '--report', '-']);
  return Object.fromEntries(jsonLines(stdout).map(({ input, output }) => [input.slice(3), output?.slice(4)]));
}

it('gives plan.png to the DXF of the case, and passes over its photos', () => {
  const folder = folderWith();
  const convert = (input: string, output: string) => whiteprint(folder, [casePath(input), '-o', output, ...SMALL]);
  expect([convert('batch', 'out/').status, convert('batch/plan.dxf', 'alone.png').status]).toEqual([0, 0]);
  expect(outputsIn(folder, 'out')).toEqual(['plan.dwf.png', 'plan.png']);
  expect(readFileSync(join(folder, 'out/plan.png'))).toEqual(readFileSync(join(folder, 'alone.png')));
});

it('names the outputs of the older kinds first', () => {
  const expected = {
    'a.dgn': 'a.dgn.png',
    'a.dwf': 'a.dwf.png',
    'a.dwfx': 'a.dwfx.png',
    'a.plt': 'a.png',
    'B.zip': 'B.zip.png',
    'b.dwg': 'b.png',
    'b.dxf': 'b.dxf.png',
    'B.dxf.dwf.gz': 'B.dxf.dwf.gz.png',
    'c.dgn': 'c.png',
    'c.dwf': 'c.dwf.png',
  };
  const folder = folderWith(Object.fromEntries(Object.keys(expected).map((name) => [`in/${name}`, ''])));
  for (const inputs of [['in'], ['in/*'], Object.keys(expected).map((name) => `in/${name}`)])
    expect(planOf(folder, ...inputs)).toEqual(expected);
  const paged = folderWith({ 'in/a-1.dwf': '', 'in/a.dxf': '' });
  expect(planOf(paged, 'in', '--layout', 'all')['a.dxf']).toBe('a.png');
});

it('passes over an archive without drawings that a folder or a glob brings in, but not one that is named', () => {
  const kept = { 'in/set.zip': zip({ 'a.dxf': drawing(10) }), 'in/cut.zip': photos.subarray(0, -9) };
  const folder = folderWith({ ...UNRELATED, ...kept });
  for (const input of ['in', 'in/*', 'in/*.zip'])
    expect(planOf(folder, input)).toEqual({ 'cut.zip': 'cut.png', 'set.zip': 'set.png' });
  expect(whiteprint(folder, ['in/photos.zip', 'in/set.zip', '-o', 'out/']).stderr).toContain('holds no drawing');
  expect(whiteprint(folder, ['in/p*.zip', '-o', 'out/']).stderr).toContain('the archives that match hold no drawings');
});

it('passes over them for one PDF of a folder, and for its text', () => {
  const folder = folderWith({ ...UNRELATED, 'in/a.dxf': drawing(10) });
  expect(whiteprint(folder, ['in', '-o', 'set.pdf', '-q'])).toMatchObject({ status: 0, stderr: '' });
  expect(whiteprint(folder, ['text', 'in', '-o', 'text/'])).toMatchObject({ status: 0, stderr: '' });
  expect(outputsIn(folder, 'text')).toEqual(['a.dxf.txt']);
});

it('passes over one in a hot folder until it gets a drawing', async () => {
  const folder = folderWith({ ...UNRELATED, 'in/a.dxf': drawing(10) });
  const watch = start(folder, ['watch', 'in', '-o', 'out', '--report', '-', '--settle', '0.05', ...SMALL]);
  await until(() => watch.stdout.includes('a.png'));
  writeFileSync(join(folder, 'in/photos.zip'), zip({ 'a.dxf': drawing(12) }));
  await until(() => watch.stdout.includes('photos.png'));
  await watch.signal('SIGTERM');
  expect(jsonLines(watch.stdout).map(({ status }) => status)).toEqual(['converted', 'converted']);
  expect(heightOf(folder, 'out/photos.png')).toBe(12);
});

it('keeps the names in a ledger, but for one that an archive without drawings has claimed', () => {
  const claims = [
    { output: 'photos.png', input: '../in/photos.zip' },
    { output: 'a.png', input: '../in/a.dwf' },
  ];
  const ledger = claims.map((claim) => `\n${JSON.stringify(claim)}`).join('');
  const files = { 'in/photos.dxf': '', 'in/a.dwf': '', 'in/a.dxf': '', 'out/.whiteprint': ledger };
  expect(planOf(folderWith({ ...UNRELATED, ...files }), 'in')).toEqual({
    'photos.dxf': 'photos.png',
    'a.dwf': 'a.png',
    'a.dxf': 'a.dxf.png',
  });
});

it('converts again what another build has made, to the same bytes', () => {
  const folder = folderWith({ 'in/a.dxf': drawing(10), 'other/package.json': '{ "type": "module" }' });
  const other = join(folder, 'other/dist/cli.cjs');
  cpSync(join(ROOT, 'dist'), join(folder, 'other/dist'), { recursive: true, filter: (path) => !/types/.test(path) });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'other/node_modules'), 'junction');
  writeFileSync(other, readFileSync(other, 'utf8').replace(/\b[\da-f]{40}\b/g, '0'.repeat(40)));
  const args = ['in', '-o', 'out', '--report', '-', ...SMALL];
  const ours = () => jsonLines(whiteprint(folder, args).stdout)[0].status;
  const theirs = () => jsonLines(run(folder, process.execPath, [other, ...args]).stdout)[0].status;
  expect([theirs(), theirs()]).toEqual(['converted', 'up-to-date']);
  const first = readFileSync(join(folder, 'out/a.png'));
  expect([ours(), ours()]).toEqual(['converted', 'up-to-date']);
  expect(readFileSync(join(folder, 'out/a.png'))).toEqual(first);
});
