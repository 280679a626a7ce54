/** Images in every layout that libtiff's tools and ImageMagick write, against what ImageMagick reads from them. */
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { render, Sketch } from 'whiteprint';
import { PixelBudget } from '../../src/assets/images/budget.js';
import { decodeImage } from '../../src/assets/images/decode.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { decodeWhole } from '../../src/kernel/pictures.js';
import { casePath } from '../support/cases.js';

const folder = mkdtempSync(join(tmpdir(), 'images-'));
const run = (command: string) => execSync(command, { cwd: folder, stdio: 'pipe', maxBuffer: 1 << 26 });
const decode = (name: string) =>
  decodeImage(readFileSync(name.startsWith('/') ? name : join(folder, name)), new PixelBudget(DEFAULT_LIMITS));

/** The mean difference of a channel, with both pictures on a grey that shows their alpha. */
async function differenceOf(name: string, reference = name) {
  const theirs = run(`convert '${reference}[0]' -colorspace sRGB -depth 8 rgba:-`);
  const rgba = decodeWhole(await decode(name));
  expect(rgba.length).toBe(theirs.length);
  const shown = (pixels: Uint8Array, i: number) => 99 + ((pixels[i] - 99) * pixels[i | 3]) / 255;
  // Our colours are already multiplied by their alpha.
  const ours = (i: number) => shown(rgba, i) + (i % 4 < 3 ? rgba[i] * (1 - rgba[i | 3] / 255) : 0);
  return rgba.reduce((sum, _, i) => sum + Math.abs(ours(i) - shown(theirs, i)), 0) / rgba.length;
}

const KINDS = {
  bilevel: '-threshold 50% -type bilevel -depth 1',
  'bilevel, white is zero': '-threshold 50% -type bilevel -depth 1 -define quantum:polarity=min-is-white',
  ...Object.fromEntries([2, 4, 8, 12, 16].map((depth) => [`grey ${depth}`, `-type grayscale -depth ${depth}`])),
  ...Object.fromEntries([4, 16, 256].map((colors) => [`palette ${colors}`, `-colors ${colors} -type palette`])),
  ...Object.fromEntries([4, 8, 16, 32].map((depth) => [`RGB ${depth}`, `-type truecolor -depth ${depth}`])),
  'grey and alpha': 'alpha.png -compose copyopacity -composite -type grayscalealpha -depth 8',
  RGBA: 'alpha.png -compose copyopacity -composite -depth 8',
  'premultiplied RGBA': 'alpha.png -compose copyopacity -composite -depth 8 -define tiff:alpha=associated',
  CMYK: '-colorspace CMYK -depth 8',
};
const LAYOUTS = ['-r 1000', '-r 7 -B', '-t -w 32 -l 16', '-8 -t -w 16 -l 48 -B', '-r 9 -f lsb2msb', '-8 -r 5'];

beforeAll(() => {
  // No side is a multiple of a byte or a tile.
  run('convert -seed 1 -size 75x53 plasma: -blur 0x2 -fill white -draw "circle 30,25 40,30" -depth 8 source.png');
  run('convert -size 75x53 gradient: -depth 8 alpha.png');
});
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(Object.entries(KINDS))('a TIFF in %s', (kind, flags) => {
  const predicted = / (8|16|32)$|^(RGBA|CMYK|palette 256)/.test(kind) && kind !== 'palette 16';
  const codecs = [
    ...['none', 'packbits', 'lzw', 'zip', 'zstd'],
    ...(predicted ? ['lzw:2', 'zip:2'] : []),
    ...(kind.startsWith('bilevel') ? ['g3:1d', 'g3:2d', 'g3:2d:fill', 'g4'] : []),
  ];
  beforeAll(() => void run(`convert source.png ${flags} -compress none plain.tif`));

  it.each(codecs)('with compression %s', async (codec) => {
    const planar = /^(RGB 8|RGBA|CMYK)$/.test(kind) ? ['-p separate -r 8', '-p separate -t -w 32 -l 32'] : [];
    for (const layout of [...LAYOUTS, ...planar]) {
      run(`tiffcp -c ${codec} ${layout} plain.tif out.tif`);
      expect(await differenceOf('out.tif'), layout).toBeLessThan(0.6);
    }
  });
});

it.each([
  ['rgb.tif', 'convert source.png -type truecolor a.tif && tiffcp -c jpeg:r -r 16 a.tif rgb.tif'],
  ['ycbcr.tif', 'convert source.png -type truecolor a.tif && tiffcp -c jpeg -r 16 a.tif ycbcr.tif'],
  ['tiled.tif', 'convert source.png -type truecolor a.tif && tiffcp -c jpeg -t -w 32 -l 32 a.tif tiled.tif'],
  ['planes.tif', 'convert source.png -type truecolor a.tif && tiffcp -c jpeg:r -p separate -r 16 a.tif planes.tif'],
  ['grey.tif', 'convert source.png -type grayscale a.tif && tiffcp -c jpeg -r 16 a.tif grey.tif'],
  ...['', '-sampling-factor 2x2', '-sampling-factor 2x1', '-interlace JPEG', '-type grayscale', '-colorspace CMYK'].map(
    (flags) => ['a.jpg', `convert source.png ${flags} a.jpg`],
  ),
])('%s from %s', async (name, command) => {
  run(command);
  expect(await differenceOf(name)).toBeLessThan(2.5);
});

it.each([
  ...[16, 32, 64].flatMap((depth) =>
    [1, 3].map((predictor) => [
      'a.tif',
      `-define quantum:format=floating-point -depth ${depth} -compress zip -define tiff:predictor=${predictor} a.tif`,
    ]),
  ),
  ['a.tif', '-colorspace Lab -depth 8 a.tif'],
  ...['bmp2', 'bmp3', 'bmp'].flatMap((format) =>
    ['-type truecolor', '-colors 200', '-colors 16', '-colors 200 -compress RLE', '-monochrome'].map((flags) => [
      'a.bmp',
      `${flags} ${format}:a.bmp`,
    ]),
  ),
  ['a.bmp', '-define bmp:subtype=RGB565 a.bmp'],
  ['a.bmp', `${KINDS.RGBA} a.bmp`],
  ...[
    'png8:',
    'png24:',
    'png48:',
    'png64:',
    '-interlace PNG ',
    '-monochrome ',
    '-type grayscale -depth 2 ',
    `${KINDS.RGBA} `,
    `${KINDS['grey and alpha']} `,
  ].map((flags) => ['a.png', `${flags}a.png`]),
])('%s from convert %s', async (name, flags) => {
  run(`convert source.png ${flags}`);
  expect(await differenceOf(name)).toBeLessThan(flags.includes('Lab') ? 2.5 : 0.6);
});

it.each(readdirSync(casePath('images')).filter((name) => !name.endsWith('.dxf')))('the case %s', async (name) => {
  expect(await differenceOf(casePath(`images/${name}`))).toBeLessThan(/jp/.test(name) ? 2.5 : 0.6);
});

it.each([
  ...['g4', 'g3', 'g3-2d', 'huffman', 'packbits', 'deflate', 'none'].flatMap((compression) => [
    { compression },
    { compression, rowsPerStrip: 9, byteOrder: 'big', bigTiff: true },
  ]),
  ...[{ color: 'gray' }, { color: 'color' }, { palette: true }, { color: 'color', background: 'transparent' }],
  ...[
    { format: 'cals' },
    { format: 'bmp' },
    { format: 'bmp', color: 'mono' },
    { format: 'bmp', palette: true },
    { format: 'png' },
    { format: 'png', color: 'mono' },
  ],
])('our own %j', async (options) => {
  const sketch = new Sketch().text('Plan 7', 0, 0, { height: 9, color: '#c03000' });
  const { data } = await render(sketch, { format: 'tiff', width: 203, workers: 0, ...options } as never);
  const name = `own.${options.format ?? 'tif'}`;
  writeFileSync(join(folder, name), data);
  expect(await differenceOf(name)).toBeLessThan(0.6);
});

it('names what it cannot decode', async () => {
  run('convert source.png a.tif && tiffcp -c lzma a.tif lzma.tif && tiffcp -c lzw -r 1000 a.tif lzw.tif');
  await expect(decode('lzma.tif')).rejects.toThrow('a TIFF with compression LZMA');
  writeFileSync(join(folder, 'hole.tif'), readFileSync(join(folder, 'lzw.tif')).fill(0xff, 900, 950));
  await expect(decode('hole.tif')).rejects.toThrow('a damaged TIFF');
});
