import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import type { ResourceKind } from '../../src/assets/resolver.js';
import { Folder } from '../../src/node/folder.js';
import { installedFaces } from '../../src/node/font-index.js';
import { folderResolver } from '../../src/node/resolver.js';
import { arimo } from '../support/sfnt.js';

const root = mkdtempSync(join(tmpdir(), 'whiteprint-'));
afterAll(() => rmSync(root, { recursive: true }));

/** A file holds its own path, unless told otherwise. */
function put(path: string, content: string | Uint8Array = path) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
}

for (const path of [
  'outside.dwg',
  'job2/near.dwg',
  'job/Base.dwg',
  'job/Xref/Base.dwg',
  'job/Fonts/A.shx',
  'lib/deep/B.SHX',
  'lib/lib.dwg',
])
  put(path);
put('lib/deep/odd-name.ttf', arimo('700Bold'));
symlinkSync(join(root, 'outside.dwg'), join(root, 'job/leak.dwg'));
symlinkSync(join(root, 'job2'), join(root, 'job/door'));
symlinkSync(join(root, 'job/Base.dwg'), join(root, 'job/alias.dwg'));

const resolver = () =>
  folderResolver({ drawingFolder: join(root, 'job'), fontDirs: [join(root, 'lib')], systemFonts: false });

describe('the folder resolver', () => {
  it.each<[string, ResourceKind, string | undefined]>([
    ['.\\XREF\\base.DWG', 'xref', 'job/Xref/Base.dwg'],
    ['P:\\2019\\job\\xref\\base.dwg', 'xref', 'job/Xref/Base.dwg'],
    ['..\\other\\base.dwg', 'xref', 'job/Base.dwg'],
    ['xref/../base.dwg', 'xref', 'job/Base.dwg'],
    ['alias.dwg', 'xref', 'job/Base.dwg'],
    ['a.shx', 'font', 'job/Fonts/A.shx'],
    ['C:\\acad\\b.shx', 'font', 'lib/deep/B.SHX'],
    ['lib.dwg', 'xref', undefined],
    ['../outside.dwg', 'xref', undefined],
    [join(root, 'outside.dwg'), 'xref', undefined],
    ['leak.dwg', 'xref', undefined],
    ['door/near.dwg', 'xref', undefined],
    ['xref', 'xref', undefined],
    ['', 'font', undefined],
  ])('answers %s as a %s', async (name, kind, expected) => {
    expect((await resolver().find(name, kind)?.read())?.toString()).toBe(expected);
  });

  it('finds a font by its family', () => {
    expect(resolver().findFamily!('Arimo', false, false)?.name).toBe('odd-name.ttf');
    expect(resolver().findFamily!('Arial', false, false)).toBeUndefined();
  });

  it('sees a new file, and gives a changed one a new id', () => {
    expect(resolver().find('new.shx', 'font')).toBeUndefined();
    put('job/new.shx');
    const { id } = resolver().find('new.shx', 'font')!;
    put('job/new.shx', 'something longer');
    expect(resolver().find('new.shx', 'font')!.id).not.toBe(id);
  });
});

describe('the index of installed fonts', () => {
  it('is trusted until a folder changes, and rebuilt if it is damaged', () => {
    const file = join(root, 'cache/index.json');
    const families = () => installedFaces([new Folder(join(root, 'lib'))], file).map(({ families }) => families[0]);
    expect(families()).toEqual(['arimo']);
    writeFileSync(file, readFileSync(file, 'utf8').replace('"arimo"', '"remembered"'));
    expect(families()).toEqual(['remembered']);
    utimesSync(join(root, 'lib/deep'), 1000, 1000);
    expect(families()).toEqual(['arimo']);
    writeFileSync(file, '{');
    expect(families()).toEqual(['arimo']);
  });
});
