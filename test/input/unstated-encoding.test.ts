/** Strings in the files that name no encoding. */
import { expect, it } from 'vitest';
import { extractText, open } from 'whiteprint';
import { casePath } from '../support/cases.js';
import { dgnV7, dgnV8, v7Element, v8Element } from '../support/dgn.js';
import { classicDwf } from '../support/dwf.js';

const textsOf = async (input, options = {}) =>
  (await extractText(input, { workers: 0, systemFonts: false, ...options })).texts.map(({ text }) => text);

function v7Text(bytes: Buffer) {
  const body = Buffer.alloc(24 + 2 * Math.ceil(bytes.length / 2));
  for (const at of [2, 6]) body.writeUInt16LE(10, at);
  body[22] = bytes.length;
  bytes.copy(body, 24);
  return dgnV7(v7Element(17, body));
}

function v8Text(bytes: Buffer) {
  const element = v8Element(17, [0, 1e5, 1e5, ...Array(12).fill(0)]);
  element.writeUInt16LE(bytes.length, 4 + 0x6e);
  bytes.copy(element, 4 + 0xaa);
  return dgnV8(element);
}

it('reads the UTF-8 that GDAL writes to a DGN, unless told otherwise', async () => {
  expect(await textsOf(casePath('dgn-utf8.dgn'))).toEqual(['Straße é']);
  expect((await textsOf(casePath('dgn-utf8.dgn'), { encoding: '1252' }))[0]).toContain('Ã©');
});

it.each([
  ['Straße', Buffer.from('Straße')],
  ['図面 א', Buffer.from('図面 א')],
  ['א', Buffer.from('א')],
  ['Пла', Buffer.from('План').subarray(0, -1)],
  ['é', Buffer.from('\xc3\xa9\0\xff\xff', 'latin1')],
  ['Straße é', Buffer.from('Straße é', 'latin1')],
  ['é', Buffer.from('é', 'latin1')],
  ['3 1/2', Buffer.from('3 \x81', 'latin1')],
  // These two are valid UTF-8 by chance.
  ['Ø1/2', Buffer.from('Ø\x81', 'latin1')],
  ['Ø½', Buffer.from('Ø½', 'latin1')],
])('reads %s in V7 and V8', async (text, bytes) => {
  expect([await textsOf(v7Text(bytes)), await textsOf(v8Text(bytes))]).toEqual([[text], [text]]);
});

it.each(['utf8', 'latin1'] as const)('reads the texts and layers of a DWF in %s', async (encoding) => {
  const word = Buffer.from('Büro', encoding).toString('latin1');
  const input = classicDwf(`(Layer 1 '${word}')(Font (Height 1000))(Text 1000,1000 '${word}')`);
  expect(await textsOf(input)).toEqual(['Büro']);
  expect((await open(input, { workers: 0 })).info.layers).toMatchObject([{ name: 'Büro' }]);
});
