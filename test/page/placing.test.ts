import { describe, expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { dxf, type DxfRecord } from '../support/dxf.js';
import { inkOf } from '../support/ink.js';
import { apply, rounded } from '../support/scene.js';

const line = (x0: number, y0: number, x1: number, y1: number, ...more: (string | number)[]): DxfRecord => [
  'LINE',
  ...more,
  10,
  [x0, y0],
  11,
  [x1, y1],
];
const millimetres = { $INSUNITS: [70, 4] };
/** At 25.4 dpi a pixel is a millimetre. */
async function page(options: RenderOptions, [width, height] = [200, 100]) {
  const input = dxf({ header: millimetres, entities: [line(0, 0, width, height)] });
  const result = await render(input, { format: 'raw', color: 'mono', dpi: 25.4, workers: 0, ...options });
  const at = (x: number, y: number) => rounded(apply(result.transform, [x, y]));
  return { ...result, size: [result.width, result.height], at };
}

describe('true scale', () => {
  it.each([
    ['mm', 4, 10000],
    ['metres', 6, 10],
    ['inches', 1, 10000 / 25.4],
  ])('makes 10 m in %s 100 mm at 1:100, under a pen of 0.35 mm', async (_, units, length) => {
    const input = dxf({ header: { $INSUNITS: [70, units] }, entities: [line(0, 0, length, 0, 370, 35)] });
    const ink = inkOf(await render(input, { format: 'raw', color: 'mono', scale: '1:100', dpi: 600, workers: 0 }));
    // The round ends add half a pen each.
    expect(Math.abs(ink.width - ink.height - (100 * 600) / 25.4)).toBeLessThanOrEqual(1);
    expect(Math.abs(ink.height - (0.35 * 600) / 25.4)).toBeLessThanOrEqual(1);
  });

  it('takes the units from the caller over the file', async () => {
    expect((await page({ scale: '1:10', units: 'cm', margin: 0 })).size).toEqual([200, 100]);
  });
});

describe('paper', () => {
  it.each([
    ['B1', 1000, 707],
    ['JIS-B4', 364, 257],
    ['ansi d', 864, 559],
    ['ARCH-E1', 1067, 762],
    ['A3x3', 891, 420],
    ['roll:610mm', 610, 310],
  ])('knows %s', async (paper, ...size) => expect((await page({ paper })).size).toEqual(size));

  it.each(['A11', 'ANSI-F', '-5x10', 'roll:0', 'auto:C'])('refuses %s', async (paper) => {
    await expect(page({ paper })).rejects.toMatchObject({ code: 'invalid-option' });
  });

  it('is the smallest of a series that holds the drawing and its margins', async () => {
    expect((await page({ paper: 'auto' }, [287, 200])).size).toEqual([297, 210]);
    expect((await page({ paper: 'auto' }, [200, 290])).size).toEqual([297, 420]);
    expect((await page({ paper: 'auto:ARCH', scale: '2:1' }, [290, 200])).size).toEqual([610, 457]);
    expect((await page({ paper: 'auto' }, [2000, 200])).warnings).toMatchObject([{ code: 'cropped' }]);
  });

  it('shrinks only what is too large', async () => {
    expect((await page({ paper: 'A4', shrink: true })).transform[0]).toBeCloseTo(1);
    expect((await page({ paper: 'A4', shrink: true }, [574, 100])).transform[0]).toBeCloseTo(0.5);
  });
});

describe('placing', () => {
  const a4 = { paper: 'A4', scale: '1:1' };

  it('aligns within a margin for each side, and then moves', async () => {
    const margin = [10, 20, 30, 40];
    expect((await page({ ...a4, margin, align: 'bottom-left' })).at(0, 0)).toEqual([40, 180]);
    expect((await page({ ...a4, margin, align: 'top-right' })).at(200, 100)).toEqual([277, 10]);
    expect((await page({ ...a4, margin, offset: '3,4' })).at(100, 50)).toEqual([161.5, 91]);
    expect((await page({ ...a4, offset: '60,0' })).warnings).toMatchObject([{ code: 'cropped' }]);
    await expect(page({ paper: 'A4', margin: 150 })).rejects.toThrow('no room');
  });

  it.each([
    [90, [100, 200], [100, 0]],
    [180, [200, 100], [0, 0]],
    [270, [100, 200], [0, 200]],
  ] as const)('turns by %d degrees', async (rotate, size, corner) => {
    const turned = await page({ scale: '1:1', margin: 0, rotate });
    expect([turned.size, turned.at(200, 0).map(Math.abs)]).toEqual([size, corner]);
  });

  it('turns to suit a page of fixed shape', async () => {
    const upright = await page({ paper: 'A4', orientation: 'portrait', rotate: 'auto' });
    expect([upright.size, upright.at(200, 50)]).toEqual([
      [210, 297],
      [105, 5],
    ]);
    expect((await page({ paper: 'A4', orientation: 'portrait' })).transform[0]).toBeCloseTo(1);
  });

  it('trims and pads', async () => {
    expect((await page({ ...a4, trim: true })).size).toEqual([210, 110]);
    expect((await page({ ...a4, pad: '32x8' })).size).toEqual([320, 216]);
  });
});

describe.each([
  [204, 98],
  [204, 391],
])('at %d by %d dpi', (x, y) => {
  const draw = async (entities: DxfRecord[]) => {
    const linetypes = [[2, 'D', 73, 2, 49, 10, 49, -10]];
    const options = { format: 'raw', color: 'mono', dpi: `${x}x${y}`, scale: '1:1', workers: 0 } as const;
    return inkOf(await render(dxf({ header: millimetres, linetypes, entities }), options));
  };

  it('keeps pens and dashes true in both directions', async () => {
    const [level, upright] = [
      await draw([line(0, 0, 60, 0, 370, 100, 6, 'D')]),
      await draw([line(0, 0, 0, 60, 370, 100, 6, 'D')]),
    ];
    expect(Math.abs(level.height - y / 25.4)).toBeLessThanOrEqual(1);
    expect(Math.abs(upright.width - x / 25.4)).toBeLessThanOrEqual(1);
    // The second stretch of ink is a whole dash and its round ends.
    expect(Math.abs(level.columnRuns[1] - (11 * x) / 25.4)).toBeLessThanOrEqual(1.5);
    expect(Math.abs(upright.rowRuns[1] - (11 * y) / 25.4)).toBeLessThanOrEqual(1.5);
  });

  it('drops no hairline, over several bands', async () => {
    const places = Array.from({ length: 300 }, (_, i) => i * 1.37);
    const level = await draw(places.map((at) => line(0, at, 400, at, 370, 0)));
    const upright = await draw(places.map((at) => line(at, 0, at, 400, 370, 0)));
    expect([level.rowRuns, upright.columnRuns]).toEqual([places.map(() => 1), places.map(() => 1)]);
  });
});

describe('a mistyped name', () => {
  it.each([
    [{ papr: 'A4' }, 'did you mean paper?'],
    [{ orientation: 'protrait' }, 'did you mean portrait?'],
    [{ layout: 'modle' }, 'did you mean model?'],
  ])('in %j gets the nearest', async (options, hint) => {
    await expect(page(options as RenderOptions)).rejects.toThrow(hint);
  });

  it('gets none if nothing is near', async () => {
    await expect(page({ zebra: 1 } as RenderOptions)).rejects.toThrow(/here$/);
  });
});
