import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { zip } from '../../support/dwf.js';
import { dxf } from '../../support/dxf.js';

const folder = mkdtempSync(join(tmpdir(), 'whiteprint-'));
afterAll(() => rmSync(folder, { recursive: true }));

const circle = dxf({ entities: [['CIRCLE', 10, [0, 0], 40, 5]] });
const hostOf = (path: string) =>
  dxf({
    blocks: [{ name: 'X', groups: [70, 4, 1, path] }],
    entities: [
      ['INSERT', 2, 'X'],
      ['LINE', 10, [0, 0], 11, [9, 9]],
    ],
  });
const FILES = { 'job/plan.dxf': hostOf('refs\\Base.dxf'), 'job/refs/base.dxf': circle };

it('gives the same bytes as the unpacked folder', async () => {
  for (const [name, bytes] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const [packed, unpacked] = [await render(zip(FILES)), await render(join(folder, 'job/plan.dxf'))];
  expect(packed.warnings).toEqual([]);
  expect(Buffer.from(packed.data).equals(unpacked.data)).toBe(true);
});

it('has several drawings as pages, and lets one be picked', async () => {
  const input = zip({ ...FILES, 'detail.dxf': circle, '__MACOSX/._detail.dxf': 'x' });
  expect((await (await open(input)).info).drawings).toEqual(['detail.dxf', 'job/plan.dxf']);
  expect((await render(input)).warnings).toMatchObject([{ code: 'more-drawings' }]);
  expect((await render(input, { format: 'pdf', layout: 'all' })).pages).toHaveLength(2);
  expect((await render(input, { entry: 'PLAN.dxf' })).data).toEqual((await render(zip(FILES))).data);
  await expect(render(input, { entry: 'x.dxf' })).rejects.toThrow('the archive has no file "x.dxf"');
});

it('finds a name that is in a legacy code page', async () => {
  const archive = zip({ 'a.dxf': hostOf('план.dxf'), 'XXXX.dxf': circle }).toString('latin1');
  expect((await render(Buffer.from(archive.replaceAll('XXXX', '\xaf\xab\xa0\xad'), 'latin1'))).warnings).toEqual([]);
});

it('leads to no file outside', async () => {
  writeFileSync(join(folder, 'secret.dxf'), circle);
  writeFileSync(join(folder, 'a.zip'), zip({ '../a.dxf': hostOf('secret.dxf') }));
  expect((await render(join(folder, 'a.zip'))).warnings).toMatchObject([{ code: 'missing-xref' }]);
});

it.each([
  [zip({ 'a.txt': 'a' }), 'holds no drawing'],
  [zip({ '[Content_Types].xml': '' }), 'an office file'],
  [zip({ 'a.zip': zip(FILES) }), 'an archive inside an archive'],
  [zip({ 'a.dxf': new Uint8Array(1e6) }), 'maxUnpackedBytes'],
  [zip(FILES).fill(1, 6, 7), 'has a password'],
])('refuses archive %#', (input, message) => expect(render(input, { maxUnpackedBytes: 1e5 })).rejects.toThrow(message));
