import { describe, expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { SAMPLE } from '../../support/files.js';
import { ESC, plane, plotBytes, row, withData } from '../../support/hpgl.js';
import { BLACK, drawn, extentsOf, RED, WHITE } from './plots.js';

const LETTERS: Record<number, string> = {
  0: 'K',
  0xffffff: '.',
  0xff0000: 'R',
  0xff00: 'G',
  0xff: 'B',
  0xffff: 'C',
  0xff00ff: 'M',
  0xffff00: 'Y',
};
const method = (number: number) => `${ESC}*b${number}M`;
const configure = (...bytes: number[]) => withData('*v', 'W', bytes);

/** A letter for each pixel, row by row. */
async function pixelsOf(commands: string) {
  const file = plotBytes(`${ESC}E${ESC}*t100R${commands}${ESC}*rC`);
  const { data, width, warnings } = await render(file, { format: 'raw', dpi: 100, workers: 0 });
  const letters = Array.from(
    { length: data.length / 4 },
    (_, i) => LETTERS[Buffer.from(data).readUIntBE(4 * i, 3)] ?? '?',
  );
  expect(warnings).toEqual([]);
  return letters.join('').match(new RegExp(`.{${width}}`, 'g'));
}

describe('compression', () => {
  const [FULL, HALF, NONE] = ['KKKKKKKK', 'KKKK....', '........'];

  it.each([
    ['none, with a short row', row(255, 240, 0) + row(240), [FULL + HALF + NONE, HALF + NONE + NONE]],
    ['run lengths', method(1) + row(1, 240, 0, 255), [HALF + HALF + FULL]],
    ['PackBits', method(2) + row(128, 0, 255, 255, 240), [FULL + HALF + HALF]],
    [
      'delta rows',
      method(3) + row(0x21, 255, 240) + row() + row(0, 240, 1, 0),
      [NONE + FULL + HALF, NONE + FULL + HALF, HALF + FULL + NONE],
    ],
    [
      'an offset, which clears the seed',
      `${method(3) + row(0, 255)}${ESC}*b1Y${row(1, 240)}`,
      [FULL + NONE + NONE, NONE.repeat(3), NONE + HALF + NONE],
    ],
    ['blocks', method(4) + row(0, 0, 0, 16, 255, 0, 0, 240), [FULL + NONE + NONE, NONE + HALF + NONE]],
    [
      'adaptive',
      method(5) + row(1, 0, 2, 2, 240, 5, 0, 1, 4, 0, 1, 0, 0, 1, 255),
      [HALF.repeat(3), HALF.repeat(3), NONE.repeat(3), FULL + NONE + NONE],
    ],
    ['replacement delta rows', method(9) + row(0xa0, 240) + row(0x10, 255), [NONE + HALF + HALF, NONE + HALF + FULL]],
    ['commands joined in one sequence', `${ESC}*b1m2w\x02\xff0m1W\xf0`, [FULL.repeat(3), HALF + NONE + NONE]],
  ])('%s', async (_, commands, rows) => {
    expect(await pixelsOf(`${ESC}*r24S${ESC}*r0A${commands}`)).toEqual(rows);
  });

  it('a delta offset that goes on in the next bytes', async () => {
    const [pixels] = (await pixelsOf(method(3) + row(31, 255, 2, 128)))!;
    expect(pixels.indexOf('K')).toBe(8 * (31 + 255 + 2));
  });
});

describe('colour', () => {
  const PLANES = plane(0x55) + plane(0x33) + row(0x0f);

  it.each([
    ['planes of light', `${ESC}*r3U${PLANES}`, 'KRGYBMC.'],
    ['planes of ink', `${ESC}*r-3U${PLANES}`, '.CMBYGRK'],
    ['with black', `${ESC}*r-4U${plane(0x80)}${PLANES}`, 'KCMBYGRK'],
    ['an index by plane', `${configure(0, 0, 2, 8, 8, 8) + plane(0x55) + row(0x33)}`, 'KRG.KRG.'],
    [
      'an index by pixel, in a palette',
      `${configure(0, 1, 4, 8, 8, 8)}${ESC}*v255a0b255c9I${row(0x91, 0x27, 0x99, 0x40)}`,
      'MRG.MMBK',
    ],
    [
      'a palette that is restored',
      `${configure(0, 0, 1, 8, 8, 8)}${ESC}*p0P${ESC}*v255a1I${ESC}*p1P${row(0xf0)}`,
      'KKKK....',
    ],
    ['direct by pixel', configure(0, 3, 0, 8, 8, 8) + row(255, 0, 0, 0, 255, 255, 255, 255, 255), 'RC.KKKKK'],
    ['direct inks', configure(1, 3, 0, 8, 8, 8) + row(255, 0, 0, 0, 255, 255), 'CR......'],
    ['one plane after the other', `${configure(0, 4, 2, 8, 8, 8)}${ESC}*r1T${plane(0x55)}${row(0x33)}`, 'KRG.KRG.'],
    ["the pens' palette", `${ESC}%0BIN;PC1,0,0,255;${ESC}%2A${row(0xf0)}`, 'BBBB....'],
  ])('%s', async (_, commands, pixels) => {
    expect(await pixelsOf(`${ESC}*r8S${commands}`)).toEqual([pixels]);
  });
});

describe('a raster among vectors', () => {
  const block = `${ESC}*t254R${ESC}*r1A${row(255, 255).repeat(4)}${ESC}*rC${ESC}%0B`;

  it('starts at the pen, with its rows across the paper', async () => {
    expect(await extentsOf(`PS4000,8000;PA400,800;PD;PU;${ESC}%1A${block}`)).toEqual([400, 784, 464, 800]);
    expect(await extentsOf(`PS8000,4000;PA400,800;PD;PU;${ESC}%1A${block}`)).toEqual([400, 800, 416, 864]);
  });

  it('follows the cursor, and is scaled to its destination', async () => {
    const scaled = `${ESC}*t254R${ESC}*p100x+50Y${ESC}*r8s1T${ESC}*t720h360V${ESC}*r3A${row(255)}${ESC}*rC`;
    expect(await extentsOf(`PS4000,8000;PA400,3800;PD;PU;${ESC}%0A${scaled}`)).toEqual([400, 3292, 1416, 3800]);
  });

  it('lets what is beneath show through its white, unless it is opaque', async () => {
    const over = async (mode: number) => {
      const raster = `${ESC}%1A${ESC}*v${mode}N${ESC}*t25.4R${ESC}*r1A${row(0xf0).repeat(8)}`;
      const { at } = await drawn(`IN;PS400,800;SP2;RA400,400;PA0,400;${raster}`);
      return [at(60, 300), at(260, 300)];
    };
    expect([await over(0), await over(1)]).toEqual([
      [BLACK, RED],
      [BLACK, WHITE],
    ]);
  });

  it('is left out with a warning if its method is unknown', async () => {
    const { notes } = await drawn(`IN;PD5,5;${ESC}%0A${method(10)}${row(1)}${ESC}*r8S${method(8)}${row(0, 255)}`);
    expect(notes.map(([, subject]) => subject)).toEqual(['raster data in compression method 10', 'raster data']);
  });
});

it('large line art keeps each of its pixels', async () => {
  const dashes = method(1) + row(63, 0x88);
  const rows = `${dashes}${ESC}*b36Y`.repeat(50);
  const { data } = await render(plotBytes(`${ESC}*t600R${ESC}*r3000S${rows}`), {
    format: 'raw',
    color: 'mono',
    dpi: 600,
    workers: 0,
  });
  expect([...data].filter(Boolean)).toEqual(Array(64 * 50).fill(0x88));
});

it('a raster too large to hold is reduced, with a warning', async () => {
  // 8000 by 4400 pixels, in stripes of red and white that are one pixel wide.
  const rows = method(5) + row(1, 0, 32, ...Array(16).fill([249, 0x17]).flat(), 5, 4399 >> 8, 4399 & 255);
  const { at, notes } = await drawn(
    `${ESC}%0BPS8128,16256;${ESC}%0A${configure(0, 1, 4, 8, 8, 8)}${ESC}*t1000R${rows}`,
    { dpi: 10 },
  );
  expect([at(2000, 6000).toString(16), notes]).toEqual(['ff7f7f', [['reduced-image', 'a raster', 1]]]);
});

describe('our own RTL reads back equal', () => {
  it.each<RenderOptions>([
    ...(['none', 'packbits', 'g3', 'g3-2d', 'g4'] as const).map((compression) => ({ compression })),
    { orientation: 'portrait' },
    { color: 'color', dpi: 60 },
    { dpi: 600, compression: 'g4' },
  ])('%j', async ({ compression, ...given }) => {
    const options = { paper: 'A5', dpi: 100, color: 'mono', workers: 0, ...given } as const;
    const [rtl, expected] = await Promise.all([
      render(SAMPLE, { ...options, format: 'rtl', compression }),
      render(SAMPLE, { ...options, format: 'raw' }),
    ]);
    const { data, width, height, warnings } = await render(rtl.data, {
      format: 'raw',
      dpi: options.dpi,
      color: options.color,
      workers: 0,
    });
    expect([width, height, warnings]).toEqual([expected.width, expected.height, []]);
    expect(Buffer.from(data).equals(expected.data)).toBe(true);
  });
});
