import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import UTIF from 'utif';
import { describe, expect, it } from 'vitest';
import { render, type RenderOptions, stream } from 'whiteprint';
import { AMOUNT } from '../../../src/options/limit-options.js';
import { dxf, type DxfRecord } from '../../support/dxf.js';
import { folderWith } from '../../support/files.js';
import { foreignDwg } from '../../support/foreign-dwg.js';
import { chain, insert, LINE, showing, xrefTo } from '../../support/hostile.js';

const PLAIN = dxf({ entities: [LINE] });
const draw = (input: Parameters<typeof render>[0], options: RenderOptions) =>
  render(input, { width: 40, height: 25, workers: 0, ...options });

/** `most` is the least value of the option with which the input is drawn. */
async function expectLimit(input: Parameters<typeof render>[0], name: string, most: number, options = {}) {
  const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  expect((await draw(input, { ...options, [name]: most })).warnings).toEqual([]);
  await expect(draw(input, { ...options, [name]: most - 1 })).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining(`the limit is ${most - 1} (${name}, --${flag})`),
  });
}

describe('maxInputBytes', () => {
  it('holds for bytes, a Blob and a path', async () => {
    const path = join(folderWith({ 'a.dxf': PLAIN }), 'a.dxf');
    for (const input of [PLAIN, new Blob([Buffer.from(PLAIN)]), path])
      await expectLimit(input, 'maxInputBytes', PLAIN.length);
  });

  it('holds for an xref and an image', async () => {
    const large = dxf({ entities: Array(100).fill(LINE) });
    await expectLimit(dxf(xrefTo('b.dxf')), 'maxInputBytes', large.length, { files: { 'b.dxf': large } });
    const picture = PNG.sync.write(new PNG({ width: 40, height: 40 }), { deflateLevel: 0, deflateStrategy: 0 });
    await expectLimit(dxf(showing('b.png')), 'maxInputBytes', picture.length, { files: { 'b.png': picture } });
  });
});

describe('maxUnpackedBytes', () => {
  it('holds for gzip, also in an xref', async () => {
    await expectLimit(gzipSync(PLAIN), 'maxUnpackedBytes', PLAIN.length);
    await expectLimit(dxf(xrefTo('b.dxf')), 'maxUnpackedBytes', PLAIN.length, { files: { 'b.dxf': gzipSync(PLAIN) } });
  });

  it('holds for a DWG', async () => {
    await expect(draw(foreignDwg(), { maxUnpackedBytes: 100 })).rejects.toThrow('--max-unpacked-bytes');
  });
});

describe('maxNesting', () => {
  it.each([3, 250])('counts %i levels of blocks', (levels) =>
    expectLimit(dxf({ blocks: chain(levels, 1), entities: [insert(`B${levels}`)] }), 'maxNesting', levels),
  );

  it('counts the levels of a block that has been drawn before', () =>
    expectLimit(
      dxf({ blocks: chain(6, 1), entities: ['B2', 'B4', 'B6'].map((name) => insert(name)) }),
      'maxNesting',
      6,
    ));
});

describe('maxExpansion', () => {
  it('counts each copy of an array as its line and 1.75 more', () => {
    const entities: DxfRecord[] = [insert('B1', 70, 20, 71, 30, 44, 1, 45, 1)];
    return expectLimit(dxf({ blocks: chain(1, 1), entities }), 'maxExpansion', 1650);
  });

  it('counts copies in one place once', () => {
    const entities: DxfRecord[] = [insert('B1', 70, 30000, 71, 40, 45, 1)];
    return expectLimit(dxf({ blocks: chain(1, 1), entities }), 'maxExpansion', 110);
  });
});

describe('maxImagePixels', () => {
  const [width, height, data] = [8, 4, Buffer.alloc(8 * 4 * 4, 200)];
  const bmp = Buffer.alloc(54 + data.length);
  bmp.write('BM');
  [40, width, height, 0x200001].forEach((word, i) => bmp.writeUInt32LE(word, 14 + 4 * i));
  it.each([
    ['PNG', PNG.sync.write(Object.assign(new PNG({ width, height }), { data }))],
    ['JPEG', jpeg.encode({ width, height, data }).data],
    ['TIFF', new Uint8Array(UTIF.encodeImage(data, width, height))],
    ['BMP', bmp],
  ])('holds for %s', (_, file) => expectLimit(dxf(showing('b')), 'maxImagePixels', 32, { files: { b: file } }));

  it('counts the images together, and one that is shown in two tones twice', () => {
    const { entities: [image] = [], objects = [] } = showing('b');
    const other = image.map((value) => (value === 'A1' ? 'A2' : value)) as unknown as DxfRecord;
    const input = dxf({
      entities: [image, image, [...image, 281, 10], other],
      objects: [...objects, ['IMAGEDEF', 5, 'A2', 1, 'c']],
    });
    return expectLimit(input, 'maxImagePixels', 3 * 32, { files: { b: bmp, c: Buffer.concat([bmp, Buffer.of(0)]) } });
  });
});

it('maxPagePixels holds for the page', () => expectLimit(PLAIN, 'maxPagePixels', 40 * 25));

it('the defaults let a plot of 84 gigapixels start', async () => {
  const plot = stream(PLAIN, { format: 'tiff', paper: '841x7134mm', dpi: 3000, workers: 0 });
  const { width, height } = await plot.page;
  await plot.cancel();
  expect(width * height).toBeGreaterThan(83e9);
});

it('reads amounts with a prefix', () => {
  expect(['200M', '1.5 kB', '2GiB', '1e3', 7].map(AMOUNT.read)).toEqual([2e8, 1500, 2 ** 31, 1000, 7]);
  expect(['0', -1, 1.5, 'M', '1..2M', Infinity].map(AMOUNT.read)).toEqual(Array(6).fill(undefined));
});

it.each<[RenderOptions, string]>([
  [{ scale: '1:1e300', stamp: 'a' }, 'too many units for a stamp'],
  [{ byLayer: 'sheet' }, 'too many units for a stamp or labels'],
  [{ scale: '1e300:1' }, 'the scale is too large'],
])('a page whose numbers overflow with %j is refused', async (options, cause) => {
  const input = dxf({ entities: [['LINE', 10, [-9e29, -9e29], 11, [9e29, 9e29]]] });
  await expect(render(input, { paper: 'A6', dpi: 30, workers: 0, ...options })).rejects.toThrow(cause);
});
