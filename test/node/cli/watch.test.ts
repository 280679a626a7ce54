import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../support/files.js';
import { drawing, heightOf, jsonLines, outputsIn, SMALL, stall, start, until } from './support.js';

function watch(folder: string, flags: string[], nodeFlags?: string[]) {
  const run = start(folder, ['watch', 'in', '--report', '-', ...flags], nodeFlags);
  const lines = () => jsonLines(run.stdout.slice(0, run.stdout.lastIndexOf('\n') + 1));
  /** Does something, and gives the line that comes of it. */
  const after = async (action: () => void) => {
    const count = lines().length;
    action();
    await until(() => lines().length > count);
    return lines()[count];
  };
  const put = (name: string, text: string) => after(() => writeFileSync(join(folder, 'in', name), text));
  return { run, lines, after, put };
}

it('converts what is there, and then what arrives or changes, by events alone', async () => {
  const folder = folderWith({ 'in/a.dxf': drawing(10), 'staged/deep/b.dxf': drawing(12) });
  const { run, lines, after, put } = watch(folder, ['-o', 'in/out', '--settle', '0.05', '--poll', '3600', ...SMALL]);
  await until(() => lines().length > 0);
  await after(() => renameSync(join(folder, 'staged'), join(folder, 'in/new')));
  await put('new/deep/b.dxf', drawing(14));
  expect(await put('bad.dxf', 'Dear reader,\nthis is no drawing.\n')).toMatchObject({ status: 'failed' });
  await put('a.dwg', drawing(16));
  await after(() => {
    rmSync(join(folder, 'in/new/deep'), { recursive: true });
    mkdirSync(join(folder, 'in/new/deep'));
    writeFileSync(join(folder, 'in/new/deep/c.tmp'), drawing(18));
    renameSync(join(folder, 'in/new/deep/c.tmp'), join(folder, 'in/new/deep/c.dxf'));
  });
  expect(await run.signal('SIGTERM')).toBe(0);
  expect(lines()).toHaveLength(6);
  expect(outputsIn(folder, 'in/out').map((name) => [name, heightOf(folder, 'in/out', name)])).toEqual([
    ['a.dwg.png', 16],
    ['a.png', 10],
    ['new/deep/b.png', 14],
    ['new/deep/c.png', 18],
  ]);
});

it('waits for a copy that has stalled, and polls where no events come', async () => {
  const text = drawing(10);
  const cut = text.indexOf('CIRCLE') + 12;
  const deaf = "require('fs').watch = () => Object.assign(new (require('events'))(), { close() {} });";
  const folder = folderWith({ 'in/a-slow.dxf': text.slice(0, cut), 'in/b.dxf': text, 'deaf.cjs': deaf });
  const { lines, after } = watch(
    folder,
    ['-o', 'out', '--settle', '1', '--poll', '0.1', ...SMALL],
    ['-r', './deaf.cjs'],
  );
  await until(() => lines().length > 0);
  expect(outputsIn(folder, 'out')).toEqual(['b.png']);
  const line = await after(() => appendFileSync(join(folder, 'in/a-slow.dxf'), text.slice(cut)));
  expect(line).toMatchObject({ status: 'converted', output: join('out', 'a-slow.png'), warnings: [] });
});

it('gives up waiting for a file that stays cut off, and tries again an output that it could not write', async () => {
  const text = drawing(10);
  const folder = folderWith({
    'in/cut.dxf': text.slice(0, text.indexOf('CIRCLE') + 12),
    'in/x/a.dxf': text,
    'out/x': '',
  });
  const { lines, after } = watch(folder, ['-o', 'out', '--settle', '0.02', ...SMALL]);
  await until(() => lines().length === 2);
  expect(
    lines()
      .map(({ error, warnings }) => (error ?? warnings[0]).code)
      .sort(),
  ).toEqual(['file-access', 'truncated-file']);
  expect(await after(() => rmSync(join(folder, 'out/x')))).toMatchObject({ status: 'converted' });
});

it('finishes the running job when it is stopped, and knows it at the next start', async () => {
  const folder = folderWith({ 'in/b.dxf': drawing(10) });
  const flags = ['-o', 'out', '--settle', '0', ...SMALL];
  const { nodeFlags, release } = stall();
  const { run } = watch(folder, flags, nodeFlags);
  await until(() => outputsIn(folder, 'out').length > 0);
  const ended = run.signal('SIGINT');
  release();
  expect([await ended, outputsIn(folder, 'out')]).toEqual([0, ['b.png']]);
  expect(await watch(folder, flags).after(() => undefined)).toMatchObject({ status: 'up-to-date' });
});
