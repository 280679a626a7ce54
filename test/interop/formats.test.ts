/** Each raster format, read back by libtiff, netpbm, ImageMagick or poppler. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { throughLibtiff } from '../../bench/support/libtiff.js';
import { asNetpbm, encodeAs } from '../support/encode.js';
import { folderWith, ROOT, run, SAMPLE, whiteprint } from '../support/files.js';
import { everyRunLength, randomRuns, randomScene } from '../support/random-scene.js';
import { seeded } from '../support/random.js';

const scene = () => randomScene(seeded(30), 203, 101, 25);
const COLORS = ['mono', 'gray', 'color'];
const NETPBM: Record<string, string> = { mono: 'pbm', gray: 'pgm', color: 'ppm' };
/** Readers choose their own depth, and fill the end of a row of bits as they like. */
const NARROWING: Record<string, string> = {
  mono: 'ppmtopgm | pgmtopbm -threshold',
  gray: 'pamdepth 255 | ppmtopgm',
  color: 'pamdepth 255',
};

/** The output of a shell command that reads the file `in`. */
function read(file: Uint8Array, command: string) {
  const { status, stdout, stderr } = run(folderWith({ in: file }), 'bash', ['-o', 'pipefail', '-c', command]);
  expect(status, stderr).toBe(0);
  expect(stderr).not.toMatch(/warning|error|bad|premature/i);
  return stdout;
}

async function expectReadBack(options: { color: string } & Record<string, unknown>, command: string, canvas = scene()) {
  const pixels = read(await encodeAs(canvas, options), command);
  expect(pixels.equals(await asNetpbm(canvas, options.color)), JSON.stringify(options)).toBe(true);
}

describe('TIFF', () => {
  const layouts = [{}, { rowsPerStrip: 1 }, { rowsPerStrip: 29, byteOrder: 'big' }, { rowsPerStrip: 7, bigTiff: true }];
  const kinds = [
    ...['g4', 'g3', 'g3-2d', 'huffman'].map((compression) => [compression, 'mono']),
    ...['packbits', 'deflate', 'none'].flatMap((compression) => COLORS.map((color) => [compression, color])),
  ];

  it.each(kinds)('%s in %s, in any strips and byte order', async (compression, color) => {
    for (const layout of [...layouts, { bigTiff: true, byteOrder: 'big' }])
      await expectReadBack({ format: 'tiff', compression, color, ...layout }, 'tifftopnm -quiet -byrow in');
  });

  it.each(['g4', 'g3', 'g3-2d', 'huffman', 'packbits'])('%s holds runs of every length', async (compression) => {
    const random = seeded(31);
    for (const canvas of [
      everyRunLength(),
      ...[1, 8, 127, 128, 512, 2561].map((width) => randomRuns(random, width, 30, 4)),
    ]) {
      const tiff = await encodeAs(canvas, { format: 'tiff', compression, rowsPerStrip: 20 });
      expect(throughLibtiff(tiff).equals(canvas.encode({ color: 'mono' })), `width ${canvas.width}`).toBe(true);
    }
  });

  it('keeps a transparent background', async () => {
    const options = { color: 'color', background: 'transparent' };
    const tiff = await encodeAs(scene(), { format: 'tiff', ...options });
    expect(
      read(tiff, 'convert tiff:in -depth 8 rgba:-').equals(await encodeAs(scene(), { format: 'raw', ...options })),
    ).toBe(true);
  });
});

describe.each([
  ['bmp', 'bmptopnm -quiet in'],
  ['sun', 'rasttopnm -quiet in'],
  ['xwd', 'xwdtopnm -quiet in'],
  ['gif', 'giftopnm -quiet in'],
])('%s', (format, command) => {
  it.each(format === 'gif' ? ['mono', 'gray'] : COLORS)('in %s, by netpbm', async (color) => {
    await expectReadBack({ format, color }, `${command} | ${NARROWING[color]}`);
  });

  it('with a palette has the pixels of the TIFF with one', async () => {
    const tiff = read(await encodeAs(scene(), { format: 'tiff', palette: true }), 'convert tiff:in -depth 8 ppm:-');
    const file = await encodeAs(scene(), { format, palette: format !== 'gif' });
    expect(read(file, `${command} | pamdepth 255`).equals(tiff)).toBe(true);
  });
});

it.each(['bmp', 'sun', 'xwd'])('ImageMagick reads %s', async (format) => {
  for (const color of COLORS)
    await expectReadBack({ format, color }, `convert ${format}:in -depth 8 ${NETPBM[color]}:- | pamtopnm`);
});

it('a palette is exact for one ink, and close for several', async () => {
  const command = 'convert tiff:in -depth 8 ppm:-';
  await expectReadBack({ format: 'tiff', color: 'color', palette: true }, command, randomRuns(seeded(32), 99, 30, 9));
  const indexed = read((await render(SAMPLE, { format: 'tiff', palette: true, size: 800 })).data, command);
  const { data } = await render(SAMPLE, { format: 'ppm', size: 800 });
  expect(indexed.reduce((sum, level, i) => sum + Math.abs(level - data[i]), 0) / data.length).toBeLessThan(0.5);
});

it.each(COLORS)('netpbm reads its own format in %s', (color) =>
  expectReadBack({ format: NETPBM[color], color }, 'pamtopnm in'),
);

it('ImageMagick reads CALS', () => expectReadBack({ format: 'cals', color: 'mono' }, 'convert cals:in pbm:-'));

it.each([
  ['mh', '-3 -1'],
  ['mr', '-3 -2'],
  ['mmr', '-4'],
])('fax2tiff reads %s', (format, flags) =>
  // It takes the codes that end a page for more rows.
  expectReadBack(
    { format, color: 'mono' },
    `fax2tiff ${flags} -M -X 203 -o t in 2>/dev/null; tifftopnm -quiet t | pamcut -height 101`,
  ),
);

it('netpbm finds the end of an MH page', () =>
  expectReadBack({ format: 'mh', color: 'mono' }, 'g3topbm -stop_error in'));

it.each([['mono', 'g4'], ...COLORS.map((color) => [color, 'deflate'])])(
  'poppler takes the pixels out of a raster PDF in %s, %s',
  (color, compression) =>
    expectReadBack(
      { format: 'pdf', raster: true, color, compression },
      `pdfimages in p && cat p-000.* | ${NARROWING[color]}`,
    ),
);

it('a JPEG is close to our pixels, and states its resolution', async () => {
  const [jpeg, ppm] = await Promise.all(
    (['jpeg', 'ppm'] as const).map((format) => render(SAMPLE, { format, paper: 'A5', dpi: 100 })),
  );
  const pixels = read(jpeg.data, 'jpegtopnm -quiet in');
  expect(pixels.reduce((sum, level, i) => sum + Math.abs(level - ppm.data[i]), 0) / ppm.data.length).toBeLessThan(2);
  expect(String(read(jpeg.data, 'identify -format "%x %U" in'))).toBe('100 PixelsPerInch');
});

describe('several inputs in one file', () => {
  const samples = join(ROOT, 'demo/samples');
  const inputs = ['bearing-housing.dxf', 'planetary-gear.dxf'].map((name) => join(samples, name));

  it.each([{}, { compression: 'none' }, { compression: 'g3', bigTiff: true }] as const)('TIFF, %j', async (options) => {
    // More than stay open.
    const many = Array.from({ length: 11 }, (_, i) => inputs[i % 2]);
    const { data, pages } = await render(many, { format: 'tiff', size: 333, ...options });
    const alone = await Promise.all(inputs.map((input) => render(input, { format: 'pbm', size: 333 })));
    expect(pages).toHaveLength(11);
    expect(read(data, 'tifftopnm -quiet in').equals(Buffer.concat(many.map((_, i) => alone[i % 2].data)))).toBe(true);
    expect(String(read(data, 'tiffinfo in'))).toContain('Page Number: 10-11');
  });

  it('PDF, with every layout, from the command line', async () => {
    const folder = folderWith();
    expect(whiteprint(folder, [samples, '-o', 'set.pdf', '--layout', 'all']).status).toBe(0);
    const names = readdirSync(samples).filter((name) => name.endsWith('.dxf'));
    const each = await Promise.all(names.map((name) => render(join(samples, name), { layout: 'all', size: 16 })));
    const count = each.reduce((sum, { pages }) => sum + pages!.length, 0);
    const pdf = readFileSync(join(folder, 'set.pdf'));
    expect(String(read(pdf, 'pdfinfo in'))).toMatch(new RegExp(`Pages: +${count}\n`));
    expect(String(read(pdf, 'gs -q -dPDFSTOPONERROR -dPDFSTOPONWARNING -sDEVICE=nullpage -r20 -o /dev/null in'))).toBe(
      '',
    );
  });
});
