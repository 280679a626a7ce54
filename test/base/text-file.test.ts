import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { decodeText } from '../../src/base/text-file.js';
import { dxf } from '../support/dxf.js';

/** Text is written as UTF-8, and numbers as single bytes. */
const bytesOf = (...parts: (string | number)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : Buffer.of(part))));

it.each(['Tür', 'Łuk', 'Ø 20', 'Стена', 'Τοίχος', 'קיר', '墙体', '门', '벽체', 'Cafe\u0301'])(
  'reads "%s" as UTF-8 in a file with a stray byte',
  (word) => {
    expect(decodeText(bytesOf(`a=${word}\n; 90`, 0xb0, '\nb=1'), undefined)).toBe(`a=${word}\n; 90°\nb=1`);
    expect(decodeText(bytesOf(`${word} `, 0x92, 's'), undefined)).toBe(`${word} \ufffds`);
  },
);

it('reads UTF-8 that is cut short, has a byte order mark, or holds a real U+FFFD', () => {
  expect(decodeText(bytesOf('建筑平面图', 0xe5), undefined)).toBe('建筑平面图\ufffd');
  expect(decodeText(bytesOf('\ufeffŋ\n', 0xb0, 0xb1), undefined)).toBe('ŋ\n°±');
  expect(decodeText(bytesOf('ŋ \ufffd'), undefined)).toBe('ŋ \ufffd');
});

it('reads a line of stray bytes in the code page that is given', () => {
  expect(decodeText(bytesOf('Стена\n', 0xdf), '1251')).toBe('Стена\nЯ');
});

// In each of these, some bytes are valid UTF-8 by chance.
it.each([
  ['图纸\n墙\n门', 'cdbcd6bd0ac7bd0ac3c5', undefined],
  ['1楼 门', '31c2a520c3c5', 'gbk'],
  ['小小门', 'd0a1d0a1c3c5', 'gbk'],
  ['Её стена', 'c5b820f1f2e5ede0', undefined],
  ['„Maß“ Tür', '844d61df932054fc72', '1252'],
  ['せんの', '82b982f182cc', undefined],
])('still reads "%s" in its legacy code page', (text, hex, encoding) => {
  expect(decodeText(Buffer.from(hex, 'hex'), encoding)).toBe(text);
});

it('finds the layer that a settings file with a stray byte names', async () => {
  const drawing = dxf({
    header: { $ACADVER: [1, 'AC1021'] },
    entities: [
      ['CIRCLE', 40, 5],
      ['CIRCLE', 8, 'Tür', 40, 3],
    ],
  });
  const config = bytesOf('// 90', 0xb0, '\n{ "version": 1, "hideLayers": "Tür" }');
  const page = { size: 64, workers: 0 };
  const [configured, direct] = await Promise.all([
    render(drawing, { ...page, config }),
    render(drawing, { ...page, hideLayers: 'Tür' }),
  ]);
  expect(configured.warnings).toEqual([]);
  expect(configured.data).toEqual(direct.data);
});
