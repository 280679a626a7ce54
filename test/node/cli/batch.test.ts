import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Draft } from '../../../src/node/cli/drafts.js';
import { writeFiles } from '../../../src/node/cli/files.js';
import { dxf } from '../../support/dxf.js';
import { folderWith, whiteprint } from '../../support/files.js';
import { draftsIn, drawing, heightOf, HUGE, jsonLines, outputsIn, SMALL, stall, start, until } from './support.js';

/** The status of each input, by the first letter of its name. */
function statuses(folder: string, ...flags: string[]) {
  const lines = jsonLines(whiteprint(folder, ['in', '-o', 'out', '--report', '-', ...flags]).stdout);
  return Object.fromEntries(lines.map(({ input, status }) => [input[3], status]));
}

it('reports each input as a line of JSON, and its progress in plain lines', () => {
  const folder = folderWith({ 'in/a.dxf': drawing(10), 'in/b.dxf': '' });
  const { status, stderr } = whiteprint(folder, ['in/*.dxf', '-o', 'out', '--report', 'log/run.jsonl', ...SMALL]);
  const output = join('out', 'a.png');
  const files = [{ path: output, bytes: statSync(join(folder, output)).size }];
  const lines = jsonLines(readFileSync(join(folder, 'log/run.jsonl'))).sort((a, b) => a.input.localeCompare(b.input));
  expect(lines).toEqual([
    { status: 'converted', input: join('in', 'a.dxf'), output, files, width: 40, height: 10, warnings: [] },
    {
      status: 'failed',
      input: join('in', 'b.dxf'),
      output: join('out', 'b.png'),
      error: { code: 'empty-file', message: expect.stringContaining('empty') },
    },
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^\[\d\/2\] out.a\.png$[^]*^1 converted, 1 failed in /m);
});

it('writes nothing in a dry run', () => {
  const folder = folderWith({ 'in/a.dxf': drawing(10) });
  for (const input of ['in', join('in', 'a.dxf')]) {
    const { stdout } = whiteprint(folder, [input, '-o', 'out/', '--dry-run']);
    expect(String(stdout)).toBe(`${join('in', 'a.dxf')} -> ${join('out', 'a.png')}\n`);
  }
  expect(readdirSync(folder)).toEqual(['in']);
});

it('converts again only where the input, the output or the options have changed', () => {
  const folder = folderWith(Object.fromEntries([...'abcd'].map((name) => [`in/${name}.dxf`, drawing(10)])));
  const all = (status: string) => ({ a: status, b: status, c: status, d: status });
  expect(statuses(folder, ...SMALL)).toEqual(all('converted'));
  writeFileSync(join(folder, 'in/a.dxf'), drawing(20));
  rmSync(join(folder, 'out/b.png'));
  writeFileSync(join(folder, 'out/c.png'), Buffer.alloc(statSync(join(folder, 'out/c.png')).size));
  const sameInOtherWords = ['--no-lineweights', '--margin=0,0', '--width=40', '--format=PNG', '--workers=0'];
  expect(statuses(folder, ...sameInOtherWords)).toEqual({ ...all('converted'), d: 'up-to-date' });
  expect([...'abcd'].map((name) => heightOf(folder, `out/${name}.png`))).toEqual([20, 10, 10, 10]);

  expect(statuses(folder, ...SMALL, '--dry-run')).toEqual(all('up-to-date'));
  expect(statuses(folder, ...SMALL, '--dry-run', '--force')).toEqual(all('planned'));
  writeFileSync(join(folder, 'gray.json'), '{ "version": 1, "color": "gray" }');
  expect(statuses(folder, ...SMALL, '--dry-run', '--config', 'gray.json')).toEqual(all('planned'));
});

it('removes the pages that a drawing no longer has', () => {
  const onLayers = (...layers: string[]) =>
    dxf({ entities: layers.map((name) => ['CIRCLE', 8, name, 10, [0, 0], 40, 1]) });
  const folder = folderWith({ 'in/a.dxf': onLayers('A', 'B') });
  const pages = () => statuses(folder, ...SMALL, '--by-layer', 'pages') && outputsIn(folder, 'out');
  expect(pages()).toEqual(['a-1-A.png', 'a-2-B.png']);
  writeFileSync(join(folder, 'in/a.dxf'), onLayers('A'));
  expect(pages()).toEqual(['a-1-A.png']);
});

it('leaves no draft after SIGTERM, and resumes after SIGKILL with none left', async () => {
  const folder = folderWith({ 'in/a.dxf': drawing(10), 'in/b.dxf': drawing(12) });
  const interrupt = async (signal: NodeJS.Signals) => {
    const run = start(folder, ['in', '-o', 'out', '--report', '-', ...SMALL], stall().nodeFlags);
    await until(() => run.stdout.includes('a.png') && draftsIn(folder, 'out').length > 0);
    expect(await run.signal(signal)).toBe(signal);
    return outputsIn(folder, 'out');
  };
  expect(await interrupt('SIGTERM')).toEqual(['a.png']);
  expect(await interrupt('SIGKILL')).toEqual(['.b.png.whiteprint-0.part', 'a.png']);
  expect(statuses(folder, ...SMALL)).toEqual({ a: 'up-to-date', b: 'converted' });
  expect([outputsIn(folder, 'out'), heightOf(folder, 'out/b.png')]).toEqual([['a.png', 'b.png'], 12]);
});

it('holds each job to its time, and goes on', () => {
  const folder = folderWith({ 'in/a.dxf': drawing(10), 'in/b.dxf': drawing(10) });
  const { stdout } = whiteprint(folder, ['in', '-o', 'out', '--report', '-', '--timeout', '0.002', ...HUGE]);
  expect(jsonLines(stdout).map(({ error }) => error.message)).toEqual(Array(2).fill(expect.stringMatching(/timeout/)));
  expect(outputsIn(folder, 'out')).toEqual([]);
});

it('reports the boxes of texts, page by page if there are pages', () => {
  const folder = folderWith({ 'a.dxf': dxf({ entities: [['TEXT', 10, [0, 0], 40, 1, 1, 'Hall']] }) });
  const report = (...flags: string[]) =>
    jsonLines(whiteprint(folder, ['a.dxf', '--size', '50', '--text-boxes', '--report', '-', ...flags]).stdout);
  const texts = [{ text: 'Hall' }];
  expect(report()).toMatchObject([{ texts }]);
  expect(report('--layout', 'all')).toMatchObject([{ pages: [{ layout: 'model', width: 50, texts }] }]);
});

it('publishes no page unless all are whole', async () => {
  const folder = folderWith({ 'a-1.png': 'old' });
  function* failing() {
    yield Buffer.from('half');
    throw new Error('no more');
  }
  await expect(writeFiles(join(folder, 'a.png'), [[Buffer.from('new')], failing()], [{}, {}])).rejects.toThrow(
    'no more',
  );
  expect([readdirSync(folder), readFileSync(join(folder, 'a-1.png'), 'utf8')]).toEqual([['a-1.png'], 'old']);
});

it.runIf(process.platform === 'linux')('fails where no folder can be made', async () => {
  await expect(writeFiles('/proc/none/out/a.png', [[]])).rejects.toMatchObject({ code: 'file-access' });
});

it('never mixes the drafts of two writers, whatever the length of the name', async () => {
  const folder = folderWith();
  const target = join(folder, `${'é'.repeat(124)}.png`);
  const draftOf = async (text: string) => {
    const draft = new Draft(target);
    await draft.write([Buffer.from(text)]);
    return draft;
  };
  const [slow, quick] = [await draftOf('slow'), await draftOf('quick')];
  await quick.publish();
  await expect(slow.publish()).rejects.toThrow('another process');
  expect([readdirSync(folder).length, readFileSync(target, 'utf8')]).toEqual([1, 'quick']);
});

it.each([
  [['in', '--report', 'in/a.dxf'], 'a place of its own'],
  [['in/a.dxf', '-o', '-', '--report', '-'], 'a place of its own'],
  [['in', '--text-boxes'], 'needs --report'],
  [['in/[z-a].dxf'], 'valid glob'],
  [['watch', 'in'], 'see whiteprint watch --help'],
  [['watch', 'in/a.dxf', '-o', 'out'], 'is a drawing'],
  [['queue', 'add', 'in', '-o', 'all.tif', '--redis', 'none'], 'must be a folder'],
  [['queue', 'status', '--redis', 'none'], 'must be a URL'],
])('exits with 2 for %j', (args, message) => {
  const { status, stderr } = whiteprint(folderWith({ 'in/a.dxf': drawing(10) }), args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
