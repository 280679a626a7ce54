import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { extractText, open, render } from 'whiteprint';
import { Engine } from '../../../src/engine/engine.js';
import { webHost } from '../../../src/engine/web-host.js';
import { DrawingKernel } from '../../../src/kernel/drawing/kernel.js';
import { openFile } from '../../../src/node/open-file.js';
import { readOpenOptions } from '../../../src/options/settings.js';
import { asBinary } from '../../fuzz/dxf-pairs.js';
import { casePath } from '../../support/cases.js';
import { zip } from '../../support/dwf.js';
import { dxf, dxfPairs, type DxfParts, type DxfRecord } from '../../support/dxf.js';
import { folderWith, whiteprint } from '../../support/files.js';
import { rawZip } from '../../support/zip.js';

const LINE: DxfRecord = ['LINE', 10, [0, 0], 11, [9, 9]];
const model = dxf({ entities: [LINE] });
const saying = (text: string) => dxf({ entities: [['TEXT', 40, 1, 1, text]] });
const partsOf = (path: string, lines: number): DxfParts => ({
  blocks: [{ name: 'X', groups: [70, 4, 1, path] }],
  entities: [['INSERT', 2, 'X'], ...Array<DxfRecord>(lines).fill(LINE)],
});
const hostOf = (path: string, lines = 1) => dxf(partsOf(path, lines));
const textsOf = async (input: Uint8Array | string, entry: string) =>
  (await extractText(input, { entry })).texts.map(({ text }) => text);

describe('references', () => {
  const bases = ['', 'a/', 'a/b/', 'a/b/x/', 'a/x/', 'x/'].map((folder) => [`${folder}base.dxf`, saying(`/${folder}`)]);

  it('follows .. in the case of that name', async () =>
    expect(await textsOf(casePath('zip-dotdot.zip'), 'sheets/plan.dxf')).toEqual(['RIGHT']));

  it.each([
    ['base.dxf', '/a/b/'],
    ['.\\x\\base.dxf', '/a/b/x/'],
    ['..\\base.dxf', '/a/'],
    ['..\\X\\BASE.DWG', '/a/x/'],
    ['../../Base.dxf', '/'],
    ['x\\..\\..\\..\\x\\base', '/x/'],
    // These lead nowhere in the archive, so the end of the path decides, and then the distance.
    ['C:\\jobs\\a\\x\\base.dxf', '/a/x/'],
    ['..\\..\\..\\base.dxf', '/a/b/'],
    ['D:\\x\\base.dxf', '/a/b/x/'],
  ])('leads from a/b/ by %s to %s', async (path, folder) => {
    const archive = zip({ ...Object.fromEntries(bases), 'a/b/plan.dxf': hostOf(path) });
    expect(await textsOf(archive, 'plan.dxf')).toEqual([folder]);
  });

  it('starts the references of an xref where that was found', async () => {
    const files = { 'a/b/plan.dxf': hostOf('C:\\old\\grid.dxf'), 'x/y/grid.dxf': hostOf('..\\base.dxf') };
    expect(await textsOf(zip({ ...Object.fromEntries(bases), ...files }), 'plan.dxf')).toEqual(['/x/']);
  });

  it.each([
    [{ crc: 1 }, 'CRC'],
    [{ flags: 1 }, 'password'],
    [{ method: 14 }, 'LZMA'],
  ])('says why an xref with %o is left out', async (fields, cause) => {
    const archive = rawZip([
      { name: 'plan.dxf', content: hostOf('base.dxf') },
      { name: 'base.dxf', content: model, ...fields },
    ]);
    expect((await render(archive, { size: 20 })).warnings).toMatchObject([
      { code: 'missing-xref', message: expect.stringContaining(cause) },
    ]);
  });
});

it.each(['zip-with-inner-zip.zip', 'zip-deflate64.zip'])('draws the one drawing of %s', async (name) => {
  expect((await render(casePath(name), { size: 20 })).warnings).toEqual([]);
  expect((await render(casePath(name), { format: 'pdf', layout: 'all' })).pages).toHaveLength(1);
});

it('looks once at each of 2,000 sheets to draw the first', async () => {
  const opened = vi.spyOn(DrawingKernel, 'open');
  const engine = new Engine(webHost);
  await engine.open(1, readFileSync(casePath('zip-2000-sheets.zip')), {});
  expect((await engine.info(1)).drawings).toHaveLength(2000);
  // The first is opened again to be drawn.
  expect(opened.mock.calls.length).toBeLessThan(2005);
  opened.mockRestore();
});

it('lists the text of every layout of each drawing', async () => {
  const titled = dxf({
    entities: [
      ['TEXT', 40, 1, 1, 'model'],
      ['TEXT', 67, 1, 40, 1, 1, 'title'],
    ],
  });
  const { texts } = await extractText(zip({ 'a.dxf': titled, 'b.dxf': saying('other') }));
  expect(texts.map(({ layout, text }) => `${layout} ${text}`)).toEqual(['a model', 'a title', 'b other']);
});

it('tells of a password though the first entry is a folder', () =>
  expect(render(casePath('zip-password-folder-first.zip'))).rejects.toMatchObject({ code: 'password-protected' }));

describe('one sheet of a set', () => {
  const sheet = hostOf('../base.dxf', 6000);
  const pairs = dxfPairs(partsOf('../base.dxf', 6000)).map(([code, value]): [number, string] => [code, String(value)]);
  const sheets = ['s/1.dxf', 's/2.dxf', 's/3.dxf'].map((name) => ({ name, content: sheet, method: 0 }));
  const set = [...sheets, { name: 'base.dxf', content: model }];

  it('counts towards the limit with its references, and without the other sheets', async () => {
    const options = { format: 'pdf', size: 20, maxUnpackedBytes: sheet.length + model.length } as const;
    expect((await render(rawZip(set), options)).warnings).toMatchObject([{ subject: '3 drawings' }]);
    expect((await render(rawZip(set), { ...options, layout: 'all' })).pages).toHaveLength(3);
    await expect(render(rawZip(set), { ...options, maxUnpackedBytes: sheet.length })).rejects.toMatchObject({
      code: 'limit',
    });
  });

  it.each([
    ['CR LF', Buffer.from(String(Buffer.from(sheet)).replace(/\r?\n/g, '\r\n'))],
    ['CR', Buffer.from(String(Buffer.from(sheet)).replace(/\r?\n/g, '\r'))],
    ['binary codes of one byte', asBinary(pairs, 1)],
    ['binary codes of two bytes', asBinary(pairs, 2)],
  ])('finds the xrefs of another with %s from its start alone', async (_, content) => {
    // The wrong CRC would show if it were unpacked whole.
    const archive = rawZip([set[3], { name: 'a.dxf', content: model }, { name: 's/z.dxf', content, crc: 1 }]);
    expect((await render(archive, { size: 20 })).warnings).toMatchObject([{ subject: '2 drawings' }]);
  });

  it('is drawn though another is past the limit', async () => {
    const archive = zip({ 'a.dxf': model, 'b.dwg': new Uint8Array(1e6) });
    expect((await render(archive, { size: 20, maxUnpackedBytes: 1e5 })).warnings).toHaveLength(1);
  });

  it('takes from a large archive on disk only itself and the start of the others', async () => {
    const padded = Buffer.concat([sheet, Buffer.alloc(3e6, '\n')]);
    const archive = rawZip(set.map((entry) => (entry.content === sheet ? { ...entry, content: padded } : entry)));
    const path = join(folderWith({ 'set.zip': archive }), 'set.zip');
    const file = openFile(path)!;
    const read = vi.spyOn(file, 'read');
    const engine = new Engine({ readFile: () => archive, resolverFor: () => undefined, openFile: () => file });
    await engine.open(1, path, readOpenOptions({}, false).settings);
    rmSync(path);
    expect((await engine.info(1)).drawings).toEqual(sheets.map(({ name }) => name));
    const total = read.mock.results.reduce((sum, { value }) => sum + value.length, 0);
    expect(total / padded.length).toBeLessThan(1.2);
    engine.close(1);
    expect(() => file.read(0, 1)).toThrow('closed');
  });

  it('knows a large DWFx that is named as a ZIP', async () => {
    const page = '<FixedPage Width="96" Height="96"><Path Stroke="#000000" Data="M 0,0 L 9,9"/></FixedPage>';
    const parts = {
      '_rels/.rels': '<Relationships/>',
      'a.fdseq': '<FixedDocumentSequence><DocumentReference Source="a.fdoc"/></FixedDocumentSequence>',
      'a.fdoc': '<FixedDocument><PageContent Source="a.fpage"/></FixedDocument>',
      'a.fpage': page,
      'unused.dxf': Buffer.alloc(9e6),
    };
    const archive = rawZip(Object.entries(parts).map(([name, content]) => ({ name, content, method: 0 })));
    const drawing = await open(join(folderWith({ 'a.zip': archive }), 'a.zip'));
    await drawing.close();
    expect(drawing.info.format).toBe('dwfx');
  });
});

describe('the layout sheets', () => {
  const withSheets = (...names: string[]) =>
    dxf({
      blocks: names.map((_, i) => ({ name: `*Paper_Space${i}`, entities: [LINE] })),
      tables: names.map((_, i) => ['BLOCK_RECORD', 5, `A${i}`, 2, `*Paper_Space${i}`]),
      entities: [LINE],
      objects: names.map((name, i) => ['LAYOUT', 100, 'AcDbLayout', 1, name, 71, i + 1, 330, `A${i}`]),
    });
  const files = { 'a.dxf': model, 'b.dxf': withSheets('B1', 'B2'), 'c.dxf': withSheets('C1'), 'd.dxf': model };
  const options = { format: 'pdf', layout: 'sheets' } as const;

  it.each([
    ['a list', Object.values(files), ['input 1', 'input 4']],
    ['an archive', zip(files), ['a.dxf', 'd.dxf']],
    ['archives in a list', [zip({ 'a.dxf': model, 'e.dxf': model }), zip(files)], ['input 1', 'a.dxf', 'd.dxf']],
  ])('leaves a drawing that has only a model out of %s, with a warning', async (_, input, subjects) => {
    const { pages, warnings, data } = await render(input, options);
    expect(pages?.map(({ layout }) => layout)).toEqual(['B1', 'B2', 'C1']);
    expect(warnings).toMatchObject(subjects.map((subject) => ({ code: 'no-sheets', subject })));
    expect(Buffer.from(data).equals((await render([files['b.dxf'], files['c.dxf']], options)).data)).toBe(true);
    await expect(render(input, { ...options, strict: true })).rejects.toMatchObject({ code: 'strict' });
  });

  it('does so for a folder, also among the inputs that are read twice', () => {
    const inputs = Array.from({ length: 20 }, (_, i) => [`in/${10 + i}.dxf`, i % 2 ? files['c.dxf'] : model]);
    const folder = folderWith(Object.fromEntries(inputs));
    const { status, stderr } = whiteprint(folder, ['in', '-o', 'set.pdf', '--layout', 'sheets', '--workers', '0']);
    expect([status, stderr.match(/warning: left out in.\d\d\.dxf/g)?.length]).toEqual([0, 10]);
    expect(readFileSync(join(folder, 'set.pdf'), 'latin1')).toMatch(/\/Count 10\b/);
  });

  it('fails if no drawing has a sheet', async () => {
    for (const input of [model, [model, model], zip({ 'a.dxf': model, 'b.dxf': model })])
      await expect(render(input, options)).rejects.toMatchObject({ code: 'nothing-to-draw' });
  });

  it('keeps the model of a drawing without sheets if that is asked for too', async () => {
    const { pages } = await render([model, files['c.dxf']], { ...options, layout: ['model', 'sheets'] });
    expect(pages?.map(({ layout }) => layout)).toEqual(['model', 'model', 'C1']);
  });
});
