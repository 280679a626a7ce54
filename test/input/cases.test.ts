import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { extractText, open, render } from 'whiteprint';
import { casePath, drawCase } from '../support/cases.js';
import { box, plotted } from '../support/sheets.js';

it.each([
  'ellipse-2pi-rounded.dxf',
  'paper-frozen-layer.dxf',
  'hatch-textbox-outside.dxf',
  'hatch-point-loop-extents.dxf',
  'mleader-mask-off.dxf',
  'mtext-unterminated-font.dxf',
  'polyline-inline-points.dxf',
  'seqend-before-vertices.dxf',
  'pdfreference.dxf',
  'table-flow-up.dxf',
  'text-raw-newline.dxf',
  'hpgl-text-header.plt',
])('%s draws as its clean twin', async (name) => {
  const [odd, clean] = await Promise.all(
    [name, name.replace('.', '-clean.')].map((one) => drawCase(one, { size: 300 })),
  );
  expect(odd.codes).toEqual(clean.codes);
  expect(odd.data.equals(clean.data)).toBe(true);
});

it('plots indexed colours as AutoCAD does on paper, and keeps those of the screen for a dark page', async () => {
  const colorsOn = async (background: string) => {
    const { colorAt } = await plotted(casePath('aci-shades.dxf'), { window: [0, 0, 7, 1], width: 70, background });
    return [0, 1, 2, 3, 4, 5, 6].map((i) => colorAt(i + 0.5, 0.5));
  };
  expect(await colorsOn('white')).toEqual([0x00dd00, 0x00b800, 0x00b85c, 0x767676, 0x989898, 0xbababa, 0xdcdcdc]);
  expect(await colorsOn('dark')).toEqual([0x00cc00, 0x009900, 0x00994c, 0x5b5b5b, 0x848484, 0xadadad, 0xd6d6d6]);
});

it('plots colour 9 as light as colour 254', async () => {
  expect((await plotted({ entities: [box(0, 0, 1, 1, 62, 9)] }, { size: 20 })).colorAt(0.5, 0.5)).toBe(0xdcdcdc);
});

it('draws a linetype of one gap as dots', async () => {
  const { colorAt } = await plotted(casePath('linetype-only-gap.dxf'), { window: [-11, -1, 11, 1], width: 220 });
  const inked = Array.from({ length: 219 }, (_, i) => colorAt(i / 10 - 10.95, 0.01) < 0xffffff);
  expect(inked.filter((ink, i) => ink && !inked[i - 1]).length).toBeGreaterThanOrEqual(7);
  expect(inked.filter(Boolean).length).toBeLessThan(60);
});

it('lays out a table that has no block', async () => {
  const path = casePath('table-without-block.dxf');
  const { colorAt, codes } = await plotted(path, { window: [-1, -17, 51, 1], width: 520, systemFonts: false });
  expect(codes).not.toContain('unsupported-entity');
  for (const x of [0, 25, 50]) expect(colorAt(x, -12)).toBeLessThan(0xe00000);
  for (const y of [0, -8, -16]) expect(colorAt(40, y)).toBeLessThan(0xe00000);
  const { texts } = await extractText(path, { workers: 0 });
  expect(texts.map(({ text, x, y }) => [text, x, y])).toEqual([
    ['A', 12.5, -4],
    ['B', 37.5, -4],
    ['C', 12.5, -12],
    ['D', 37.5, -12],
  ]);
});

it.each([
  ['ctb-wide-header.ctb', []],
  ['ctb-bad-trailer.ctb', ['bad-checksum']],
])('plots with %s', async (name, codes) => {
  const draw = (table: string) => drawCase('ctb-line.dxf', { size: 200, plotStyle: table });
  const [odd, clean, plain] = await Promise.all([casePath(name), casePath('ctb-clean.ctb'), 'none'].map(draw));
  expect([odd.data.equals(clean.data), odd.data.equals(plain.data), odd.codes]).toEqual([true, false, codes]);
});

describe('HP-GL', () => {
  const draw = (plot: string | Uint8Array) =>
    render(typeof plot === 'string' ? Buffer.from(plot, 'latin1') : plot, { format: 'raw', dpi: 50, workers: 0 });
  const sameAs = async (name: string, from: string, to: string) => {
    const text = readFileSync(casePath(name), 'latin1');
    expect(text).toContain(from);
    const [odd, plain] = await Promise.all([text, text.replace(from, to)].map(draw));
    expect([Buffer.from(odd.data).equals(plain.data), odd.warnings]).toEqual([true, []]);
  };

  it('keeps the mode of LT', () => sameAs('hpgl-lt-mode.plt', 'LT2,10;', 'LT2,10,1;'));
  it('rounds a fraction in an integer parameter', () => sameAs('hpgl-round.plt', 'LO5.4', 'LO5'));

  it('scales widths with the picture frame', async () => {
    const { data } = await drawCase('hpgl-pw-frame.plt', { format: 'svg', dpi: 254 });
    // Ten pixels are a millimetre.
    expect(String(data)).toContain('L997.61 648L997.61 638');
  });

  it('ends the page at a choice of paper source', async () => {
    expect((await drawCase('hpgl-eject.plt', { layout: 'all', size: 50 })).pages).toHaveLength(2);
  });

  it('runs raster rows along the width of the paper in presentation mode 3', async () => {
    const drawing = await open(casePath('hpgl-pres.plt'), { workers: 0 });
    const [left, bottom, right, top] = drawing.info.extents!;
    await drawing.close();
    expect([right - left, top - bottom].map((mm) => Math.round((75 * mm) / 25.4))).toEqual([2, 64]);
  });

  it('reads UTF-16', async () => {
    const text = readFileSync(casePath('hpgl-text-header-clean.plt'), 'latin1');
    expect((await draw(Buffer.from(`\ufeff${text}`, 'utf16le'))).data).toEqual((await draw(text)).data);
  });
});
