import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { claim, readLedger } from '../../../src/node/cli/batch/ledger.js';
import { Planner } from '../../../src/node/cli/batch/plan.js';
import { progressBar } from '../../../src/node/cli/batch/progress.js';
import type { Format } from '../../../src/output/formats.js';
import { folderWith } from '../../support/files.js';

const treeOf = (...names: string[]) => folderWith(Object.fromEntries(names.map((name) => [name, ''])));

/** From each input to its output or its error. With `keep`, the names are claimed and the outputs made. */
async function plan(root: string, inputs: string[], { out = 'out', format = 'png', paged = false, keep = false } = {}) {
  const short = (path: string) => relative(root, path).replaceAll('\\', '/');
  const result: Record<string, string> = {};
  const planner = new Planner(join(root, out), format as Format, paged);
  for await (const item of planner.all(inputs.map((input) => join(root, input)))) {
    expect(result).not.toHaveProperty([short(item.input)]);
    result[short(item.input)] = 'status' in item ? item.error!.message.replace(/.*: /, '') : short(item.output);
    if (!keep || 'status' in item) continue;
    await claim([item]);
    writeFileSync(item.output, '');
  }
  return result;
}

describe('finding inputs', () => {
  it.each([
    ['in/*.dwg', ['a.png', 'B.png']],
    ['in/**/*.dxf', ['c1.png', 'x/d.png', 'x/y/e.png']],
    ['in/*/*.{dxf,plt}', ['x/d.png', 'x/f.png']],
    ['in/[!a]?.*', ['c1.png']],
    ['in/**/y/*', ['x/y/e.png']],
    ['in/x*', ['x/d.png', 'x/f.png', 'x/y/e.png']],
    ['in/*.bak', ['g.png']],
    ['in/[1] (old)/*.dwg', ['h.png']],
  ])('expands %s, and mirrors what is below its fixed start', async (glob, outputs) => {
    const names = [
      'a.dwg',
      'B.DWG',
      'c1.dxf',
      'x/d.dxf',
      'x/y/e.dxf',
      'x/f.plt',
      'x/notes.txt',
      'g.bak',
      '[1] (old)/h.dwg',
    ];
    const found = await plan(treeOf(...names.map((name) => `in/${name}`)), [glob]);
    expect(Object.values(found).sort()).toEqual(outputs.map((name) => `out/${name}`).sort());
  });

  it('fails a folder or a glob that gives nothing, and only that', async () => {
    expect(await plan(treeOf('in/a.dxf', 'none/b.txt'), ['none', 'in/*.dwg', 'gone/*.dxf', 'in', 'in/a.dxf'])).toEqual({
      'in/a.dxf': 'out/a.png',
      none: 'it holds no drawings',
      'in/*.dwg': 'no file matches',
      gone: 'no such file or folder',
    });
  });

  it('goes on past a folder that cannot be read, and has read no more than it needs', async () => {
    const root = treeOf('in/a.dxf', 'in/b/b.dxf', 'in/c/c.dxf');
    const items = new Planner(join(root, 'out'), 'png').all([join(root, 'in')]);
    await items.next();
    rmSync(join(root, 'in/b'), { recursive: true });
    expect((await items.next()).value).toMatchObject({ input: join(root, 'in/b'), error: { code: 'file-access' } });
    expect((await items.next()).value).toMatchObject({ output: join(root, 'out/c/c.png') });
  });

  it('follows links, but not in a circle, and leaves out hidden files and the output', async () => {
    const root = treeOf('in/a.dxf', 'in/._a.dxf', 'in/.snapshot/a.dxf', 'in/out/b.dxf', 'far/c.dxf');
    symlinkSync(root, join(root, 'in/up'));
    symlinkSync(join(root, 'far'), join(root, 'in/link'));
    symlinkSync(join(root, 'in'), join(root, 'far/back'));
    symlinkSync('self', join(root, 'in/self'));
    expect(await plan(root, ['in'], { out: 'in/out' })).toEqual({
      'in/a.dxf': 'in/out/a.png',
      'in/link/c.dxf': 'in/out/link/c.png',
    });
  });

  it('takes a library part as one input, unless it is a macro', async () => {
    const root = treeOf(
      'in/Desk 1.5/paramlist.xml',
      'in/Desk 1.5/scripts/2d.gdl',
      'in/macro/paramlist.xml',
      'in/a.sym',
    );
    expect(await plan(root, ['in'])).toEqual({ 'in/Desk 1.5': 'out/Desk 1.5.png', 'in/a.sym': 'out/a.png' });
  });
});

describe('naming outputs', () => {
  it('keeps apart what any file system would confuse, in any order of the inputs', async () => {
    const root = treeOf('p/a.dwg', 'p/a.dxf', 'q/A.dxf', 'r/a.dxf', 'p/S/\u00e9.dxf', 'q/s/e\u0301.dxf');
    const names = {
      'q/A.dxf': 'out/A.png',
      'p/a.dwg': 'out/a.dwg.png',
      'p/a.dxf': 'out/a.dxf.png',
      'r/a.dxf': 'out/a.dxf_2.png',
      'q/s/e\u0301.dxf': 'out/s/e\u0301.png',
      'p/S/\u00e9.dxf': 'out/S/\u00e9.dxf.png',
    };
    expect(await plan(root, ['p', 'q', 'r'])).toEqual(names);
    expect(await plan(root, ['r', 'q', 'p'])).toEqual(names);
  });

  it('keeps a name for its input when others come and go', async () => {
    const root = treeOf('in/a.dxf');
    await plan(root, ['in'], { keep: true });
    writeFileSync(join(root, 'in/a.dwg'), '');
    expect(await plan(root, ['in'])).toEqual({ 'in/a.dwg': 'out/a.dwg.png', 'in/a.dxf': 'out/a.png' });
    rmSync(join(root, 'in/a.dxf'));
    expect(await plan(root, ['in'])).toEqual({ 'in/a.dwg': 'out/a.dwg.png' });
    rmSync(join(root, 'out/a.png'));
    expect(await plan(root, ['in'])).toEqual({ 'in/a.dwg': 'out/a.png' });
  });

  it('gives a name to an input that has moved, but not to a namesake', async () => {
    const root = treeOf('in/a.dxf', 'other/a.dxf');
    await plan(root, ['in'], { keep: true });
    expect(await plan(root, ['other'])).toEqual({ 'other/a.dxf': 'out/a.dxf.png' });
    renameSync(join(root, 'in'), join(root, 'moved'));
    expect(await plan(root, ['moved'])).toEqual({ 'moved/a.dxf': 'out/a.png' });
  });

  it('leaves room for numbered pages', async () => {
    const root = treeOf('in/a.dxf', 'in/a-1.dxf', 'in/b.dxf', 'in/b-x.dxf');
    expect(Object.values(await plan(root, ['in'], { paged: true }))).toEqual(
      ['a-1', 'a.dxf', 'b-x', 'b'].map((stem) => `out/${stem}.png`),
    );
  });

  it('overwrites no input, and no picture beside one', async () => {
    expect(await plan(treeOf('in/a.dxf', 'out/a.png'), ['in', 'out/a.png'])).toEqual({
      'in/a.dxf': 'out/a.dxf.png',
      'out/a.png': 'out/a.png.png',
    });
    expect(await plan(treeOf('in/a.dxf', 'in/a.png'), ['in'], { out: 'in' })).toEqual({ 'in/a.dxf': 'in/a.dxf.png' });
  });

  it('does not take its own plot files for inputs', async () => {
    const root = treeOf('in/a.dxf');
    const inPlace = () => plan(root, ['in'], { out: 'in', format: 'rtl', keep: true });
    expect([await inPlace(), await inPlace()]).toEqual(Array(2).fill({ 'in/a.dxf': 'in/a.rtl' }));
  });
});

it('removes a draft only once it is abandoned', async () => {
  const drafts = ['out/.old.png.whiteprint-0.part', 'out/.new.png.whiteprint-0.part'];
  const root = treeOf('in/a.dxf', ...drafts);
  utimesSync(join(root, drafts[0]), 1e9, 1e9);
  await plan(root, ['in']);
  expect(drafts.map((name) => existsSync(join(root, name)))).toEqual([false, true]);
});

it('reads past damage in a ledger, refuses paths in it, and shortens it', async () => {
  const folder = join(folderWith(), 'out');
  mkdirSync(folder);
  const task = { input: join(folder, '../a.dxf'), output: join(folder, 'a.png') };
  const lines = [
    'null',
    '{"output":"../b.png","input":"b"}',
    '{"output":"c.png","input":"c","files":[["../c",""]]}',
    '{"outp',
  ];
  appendFileSync(join(folder, '.whiteprint'), lines.map((line) => `\n${line}`).join(''));
  await claim([task]);
  expect([...(await readLedger(folder, true)).values()]).toEqual([{ output: 'a.png', input: '../a.dxf' }]);
  expect(readFileSync(join(folder, '.whiteprint'), 'utf8')).toBe('\n{"output":"a.png","input":"../a.dxf"}');
});

it('draws a progress bar that fits the terminal', () => {
  const progress = { done: 250, failed: 3, total: 1000, counting: false, rate: 5 };
  expect(progressBar(progress, 80)).toBe('[######------------------] 250/1000  3 failed  5.0/s  3 min left');
  expect(progressBar({ ...progress, counting: true }, 38)).toBe('[######------------------] 250/1000+ ');
});
