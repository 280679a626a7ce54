import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { MONO } from '../../src/kernel/constants.js';
import type { Plot } from '../../src/kernel/plot.js';
import { type Format, FORMATS } from '../../src/output/formats.js';
import { TiffWriter } from '../../src/output/tiff.js';
import { Canvas } from '../support/canvas.js';
import { encodeAs } from '../support/encode.js';
import { folderWith, SAMPLE, whiteprint } from '../support/files.js';

it.each<[RenderOptions, string]>([
  [{ format: 'tiff', compression: 'g4', color: 'gray' }, 'g4 is black on white'],
  [{ format: 'cals', color: 'color' }, 'must be mono'],
  [{ format: 'png', compression: 'g4' }, 'is fixed'],
  [{ format: 'pdf', compression: 'g4' }, 'only with raster'],
  [{ format: 'pdf', rowsPerStrip: 8 }, 'rowsPerStrip does not go with'],
  [{ format: 'jpeg', background: 'transparent' }, 'transparent background needs'],
  [{ format: 'svg', roomTextLayer: 'A' }, 'need a roomLayer'],
  [{ format: 'cals', dpi: '204x98' as never }, 'one resolution'],
  [{ format: 'pdf', metadata: { date: 'today' } as never }, 'title, author, subject or keywords'],
  [{ format: 'gif', width: 70000, height: 9 }, '65500 pixels along a side'],
  [{ format: 'bmp', width: 60000, height: 60000 }, '4 GB'],
])('%j is refused', (options, cause) => expect(render(SAMPLE, options)).rejects.toThrow(cause));

it('every format takes mono', () => {
  expect(Object.keys(FORMATS).filter((name) => !FORMATS[name as Format].colors.includes('mono'))).toEqual([]);
});

it.each([
  ['pgm', 'mono', 'P5', 1],
  ['ppm', 'mono', 'P6', 3],
  ['ppm', 'gray', 'P6', 3],
] as const)('a %s in %s keeps its own depth', async (format, color, magic, channels) => {
  const page = { color, width: 203, height: 101, workers: 0 };
  const { data: rows } = await render(SAMPLE, { ...page, format: 'raw' });
  const levelAt = (x: number, y: number) =>
    color === 'gray' ? rows[203 * y + x] : 255 * (1 - ((rows[26 * y + (x >> 3)] >> (7 - (x % 8))) & 1));
  const levels = Buffer.alloc(203 * 101 * channels).map((_, i) => {
    const pixel = Math.floor(i / channels);
    return levelAt(pixel % 203, Math.floor(pixel / 203));
  });
  const { data } = await render(SAMPLE, { ...page, format });
  expect(Buffer.concat([Buffer.from(`${magic}\n203 101\n255\n`), levels]).equals(data)).toBe(true);
});

it('a TIFF becomes a BigTIFF when its pages pass 4 GB', () => {
  const versionFor = (height: number, count: number) => {
    const page = { width: 8 * 65536, height, dpi: 600 };
    const plot = { page, surface: { format: MONO }, packing: { compression: 'none' } } as Plot;
    return new TiffWriter(plot, { index: 0, count, offset: 0 }, {}).start()[0][2];
  };
  expect([versionFor(65535, 1), versionFor(65536, 1), versionFor(32768, 2)]).toEqual([42, 43, 43]);
});

it('packed bytes do not depend on the workers', async () => {
  const options = { format: 'tiff', color: 'gray', size: 3500, rowsPerStrip: 100 } as const;
  const [inline, shared] = await Promise.all([0, 2].map((workers) => render(SAMPLE, { ...options, workers })));
  expect(Buffer.compare(inline.data, shared.data)).toBe(0);
});

describe('HP-RTL', () => {
  const canvas = new Canvas(36, 2);
  canvas.rectangle(canvas.pen(), 0, 0, 28, 1);
  const opening = '\x1bE\x1b%0BBPIN;PS29,508;\x1b%0A\x1b&a1N\x1b*t72R\x1b*r36S\x1b*r2T';
  const closing = '\x1b*rC\x1b%0BPG;\x1bE';

  it('sends each row in PackBits', async () => {
    const rows = '\x1b*b5W\xfe\xff\x01\xf0\0\x1b*b2W\xfc\0';
    expect((await encodeAs(canvas, { format: 'rtl' })).toString('latin1')).toBe(
      `${opening}\x1b*b2M\x1b*r0A${rows}${closing}`,
    );
  });

  it('sends Group 4 as one block', async () => {
    const [rtl, mmr] = await Promise.all(
      ['rtl', 'mmr'].map((format) => encodeAs(canvas, { format, compression: 'g4' })),
    );
    const block = `\x1b*b${mmr.length}W${mmr.toString('latin1')}`;
    expect(rtl.toString('latin1')).toBe(`${opening}\x1b*b8M\x1b*r0A${block}${closing}`);
  });
});

describe('several inputs', () => {
  it('need a format with pages', () => expect(render([SAMPLE, SAMPLE])).rejects.toThrow('only a TIFF or a PDF'));

  it('report progress over all of them', async () => {
    const shares: number[] = [];
    await render([SAMPLE, SAMPLE], { format: 'pdf', size: 99, onProgress: (done) => shares.push(done) });
    expect(shares).toEqual([0.5, 1]);
  });

  it('leave no file if one is bad, and name it', () => {
    const folder = folderWith({ 'bad.dxf': 'no drawing' });
    const { status, stderr } = whiteprint(folder, [SAMPLE, 'bad.dxf', '-o', 'set.tif']);
    expect([status, readdirSync(folder)]).toEqual([1, ['bad.dxf']]);
    expect(stderr).toContain('bad.dxf');
  });
});
