/** However a file was saved, it gives the picture of the clean one. */
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { SETTINGS } from '../../../fuzz/seeds/settings.js';
import { SHAPE_SOURCES } from '../../../fuzz/seeds/shapes.js';
import { dxfText } from '../../../support/dxf.js';
import { folderWith } from '../../../support/files.js';
import { record } from '../../../support/hostile.js';

type Form = (text: string) => string | Uint8Array;

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const crlf = (text: string) => text.replaceAll('\n', '\r\n');

const FORMS: Record<string, Form> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${crlf(text)}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'UTF-16 and a Ctrl-Z of one byte': (text) => Buffer.concat([utf16(`\ufeff${text}`), Buffer.of(0x1a)]),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CR: (text) => text.replaceAll('\n', '\r'),
  CRLF: crlf,
  // The spaces in a DXF's text are part of it.
  'padded lines': (text) => text.replace(/^(?!Größe).+$/gm, '  $& \t'),
  'blank lines': (text) => `\n \n${text.replaceAll('\nA', '\n\nA')}\n\n`,
  'many blank lines first': (text) => `${'\r\n'.repeat(600)}${crlf(text)}`,
  'double spacing': (text) => text.replaceAll('\n', '\n\n'),
  'a byte-order mark and double spacing': (text) => `\ufeff${text.replaceAll('\n', '\r\n\r\n')}`,
  'no last line end': (text) => text.trimEnd(),
  'a Ctrl-Z': (text) => `${text}\x1a`,
  'a Ctrl-Z and a line end': (text) => `${text.trimEnd()}\x1a\r\n`,
  'zero bytes at the end': (text) => `${text}\0\0\0\0`,
  gzip: (text) => gzipSync(text),
  'UTF-16 in gzip': (text) => gzipSync(utf16(`\ufeff${text}`)),
};
const exponents: Form = (text) => text.replace(/\d*\.\d+/g, (number) => Number(number).toExponential().toUpperCase());
const commas: Form = (text) => text.replace(/(\d)\.(\d)/g, '$1,$2');
const after = (comment: string) => (text: string) => comment.repeat(40) + text;

const DRAWING = dxfText({
  header: { $ACADVER: [1, 'AC1015'] },
  linetypes: [[2, 'DASHED', 49, 2.5, 49, -1.25]],
  layers: [[2, 'Wände', 62, 3]],
  blocks: [{ name: 'Tür', entities: [record('ARC|10 0,0|40 9.5|50 0|51 90')] }],
  entities: [
    'LINE|6 DASHED|62 1|10 0.5,0|11 90.25,60',
    'CIRCLE|8 B1|10 40,30|40 12.5',
    'INSERT|2 Tür|8 Wände|10 70,10',
    'TEXT|8 Wände|10 5,5|40 3.5|1 Größe',
  ].map(record),
});
/** Names what the three support files define. */
const USER = dxfText({
  styles: [[2, 'S', 3, 'own.shx']],
  entities: [
    'LINE|6 OWN|10 0,0|11 40,9',
    'TEXT|7 S|10 0,12|40 5|1 ABC',
    'HATCH|2 OWN|70 0|91 1|92 2|10 20,9|10 40,9|10 40,25|75 0',
  ].map(record),
});
const SUPPORT = {
  lin: '*OWN,Own line\nA,2.5,-0.75,0,-1.25\n',
  pat: '*OWN,Own pattern\n45, 0,0, 0,1.5\n90, 0.5,0, 1,2.25, 1.5,-1\n',
  shp: SHAPE_SOURCES[0].toString(),
};

async function pictureOf(input: string | Uint8Array, options: RenderOptions = {}) {
  const { data, warnings } = await render(input, { size: 160, workers: 0, systemFonts: false, ...options });
  return { data: Buffer.from(data).toString('base64'), warnings: warnings.map(({ code }) => code) };
}

function expectSame(clean: string, forms: Record<string, Form>, draw: (file: Uint8Array) => Promise<object>) {
  let expected: Promise<object> | undefined;
  it.each(Object.entries({ ...FORMS, ...forms }))('with %s', async (_, form) =>
    expect(await draw(Buffer.from(form(clean)))).toEqual(await (expected ??= draw(Buffer.from(clean)))),
  );
}

describe('a DXF', () => {
  const forms: Record<string, Form> = {
    'leading comments': after('999\nsaved by a script\n'),
    'no EOF': (text) => text.replace('  0\nEOF\n', ''),
    'no HEADER': (text) => text.slice(text.indexOf('ENDSEC\n') + 7),
    'decimal commas': commas,
    exponents,
    'exponents of three digits and commas': (text) => commas(String(exponents(text)).replace(/E([-+])/g, 'E$100')),
    'whole numbers as reals': (text) => text.replace(' 62\n1\n', ' 62\n1.0E+00\n'),
    'plus signs': (text) => text.replace(/^\d+\.\d+$/gm, '+$&'),
  };
  expectSame(DRAWING, forms, pictureOf);

  it('with a wrong code page in its header, given the right one', async () => {
    const russian = (codePage: string) =>
      Buffer.from(
        dxfText({
          header: { $ACADVER: [1, 'AC1015'], $DWGCODEPAGE: [3, codePage] },
          entities: [['TEXT', 40, 1, 1, '\xcf\xeb\xe0\xed']],
        }),
        'latin1',
      );
    const right = await pictureOf(russian('ANSI_1251'));
    expect(await pictureOf(russian('ANSI_1253'))).not.toEqual(right);
    expect(await pictureOf(russian('ANSI_1253'), { encoding: '1251' })).toEqual(right);
  });
});

describe.each(Object.entries(SUPPORT))('a .%s file', (extension, clean) => {
  const forms = { 'leading comments': after(';; Größen, by hand\n'), exponents };
  const others = Object.fromEntries(Object.entries(SUPPORT).map(([name, text]) => [`own.${name}`, Buffer.from(text)]));
  describe('by itself', () => expectSame(clean, forms, pictureOf));
  describe('for a drawing', () =>
    expectSame(clean, forms, async (file) => {
      const picture = await pictureOf(Buffer.from(USER), { files: { ...others, [`own.${extension}`]: file } });
      expect(picture.warnings).toEqual([]);
      return picture;
    }));
});

describe.each(Object.entries(SETTINGS))('settings as %s', (kind, clean) => {
  const forms: Record<string, Form> = { 'leading comments': after('# Größen, by hand\n') };
  if (kind !== 'json') forms['decimal commas'] = commas;
  if (kind !== 'layers') forms.exponents = exponents;
  if (kind === 'json') {
    forms['comments of JavaScript'] = (text) => `// "a"\n${text.replace('1,', '1, /* b,\n } */')}`;
    forms['last commas'] = (text) => text.replace('hide"]', 'hide",],');
    forms['the version as text'] = (text) => text.replace(': 1,', ': "1",');
  }
  expectSame(clean, forms, (config) =>
    pictureOf(Buffer.from(DRAWING), { config, size: undefined, maxPagePixels: 5e6 }),
  );
});

it('names may be in capitals and in any script, with spaces', async () => {
  const files = Object.entries(SUPPORT).map(([extension, text]) => [`Pläne 図面/OWN.${extension.toUpperCase()}`, text]);
  const folder = folderWith({
    ...Object.fromEntries(files),
    'Pläne 図面/План 1.DXF.GZ': gzipSync(USER),
    'Pläne 図面/Größe 1.JSON': '{ "version": 1, "background": "dark" }',
  });
  const clean = Object.fromEntries(Object.entries(SUPPORT).map(([name, text]) => [`own.${name}`, Buffer.from(text)]));
  expect(
    await pictureOf(join(folder, 'Pläne 図面/План 1.DXF.GZ'), { config: join(folder, 'Pläne 図面/Größe 1.JSON') }),
  ).toEqual(await pictureOf(Buffer.from(USER), { files: clean, background: 'dark' }));
});
