import { readdirSync } from 'node:fs';
import { PNG } from 'pngjs';
import UTIF from 'utif';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { dxf, type DxfParts, type DxfRecord, type Groups } from '../support/dxf.js';
import { folderWith, whiteprint } from '../support/files.js';
import { composed, rounded } from '../support/scene.js';
import { box, plotted, withSheets } from '../support/sheets.js';

const [BLACK, WHITE, RED, BLUE] = [0, 0xffffff, 0xff0000, 0x0000ff];
/** A pixel for each millimetre. */
const TRUE_SIZE = { layout: 'S', dpi: 25.4 };

describe('a page setup', () => {
  const sheet = (plot: Groups, content = box(0, 0, 100, 50), options: object = TRUE_SIZE) =>
    plotted(withSheets({}, { name: 'S', plot, entities: [content] }), options);
  const margins = [40, 1, 41, 2, 42, 3, 43, 4];

  it('gives the stored paper, with the origin at the corner of the margins plus the offset', async () => {
    const { width, height, pixelOf } = await sheet([...margins, 46, 10, 47, 20]);
    expect([width, height, ...rounded(pixelOf(0, 0))]).toEqual([210, 297, 11, 275]);
  });

  it.each([
    [1, [297, 210, 24, 199]],
    [2, [210, 297, 13, 273]],
    [3, [297, 210, 22, 197]],
  ])('turns paper, margins and offset by %d quarters, and keeps the drawing upright', async (turns, expected) => {
    const { width, height, pixelOf } = await sheet([...margins, 46, 10, 47, 20, 73, turns]);
    expect([width, height, ...rounded(pixelOf(0, 0))]).toEqual(expected);
  });

  it('takes inches and a scale', async () => {
    const { pixelOf } = await sheet([72, 0, 142, 1, 143, 2], box(0, 0, 4, 4));
    expect(rounded(pixelOf(4, 0))).toEqual([50.8, 297]);
  });

  it('fits and centres a window, and plots nothing beyond it', async () => {
    const { pixelOf, colorAt, codes } = await sheet([74, 4, 48, 10, 49, 10, 140, 80, 141, 20, 70, 16 + 4, 75, 0]);
    expect(rounded([pixelOf(10, 15), pixelOf(80, 15)])).toEqual([
      [0, 148.5],
      [210, 148.5],
    ]);
    expect([colorAt(40, 15), colorAt(40, 25)]).toEqual([BLACK, WHITE]);
    expect(codes).toEqual(['off-sheet']);
  });

  it('is not used if nobody has plotted with it and it would cut the sheet', async () => {
    const large = box(0, 0, 800, 500);
    expect((await sheet([2, 'none_device'], large)).colorAt(790, 490)).toBe(BLACK);
    expect((await sheet([], large)).width).toBe(210);
  });

  it('frames a picture too, whose resolution then follows from the paper', async () => {
    expect(await sheet([], undefined, { layout: 'S', size: 594 })).toMatchObject({
      width: 420,
      dpi: expect.closeTo(50.8),
    });
  });
});

describe('a viewport', () => {
  const model: DxfParts = {
    layers: [
      [5, 'A1', 2, 'RED', 62, 1],
      [2, 'FRAME', 62, 7, 290, 0],
    ],
    linetypes: [[2, 'DASHED', 49, 2, 49, -1]],
    entities: [box(1000, 0, 1010, 10, 8, 'RED'), box(1010, 0, 1100, 10, 62, 5)],
  };
  const viewport = (...groups: Groups): DxfRecord => [
    'VIEWPORT',
    8,
    'FRAME',
    69,
    2,
    10,
    [100, 100],
    40,
    80,
    41,
    80,
    45,
    40,
    ...groups,
  ];
  const sheet = (...entities: DxfRecord[]) => plotted(withSheets(model, { name: 'S', entities }), TRUE_SIZE);

  it('shows the model at its scale about its target and centre, within its edges', async () => {
    const { colorAt } = await sheet(viewport(17, [990, 0, 0], 12, [10, 0]));
    expect([colorAt(119, 119), colorAt(121, 119), colorAt(121, 121), colorAt(141, 110)]).toEqual([
      RED,
      BLUE,
      WHITE,
      WHITE,
    ]);
  });

  it('twists the model counter-clockwise', async () => {
    const { colorAt } = await sheet(viewport(17, [1000, 0, 0], 51, 90));
    expect([colorAt(90, 110), colorAt(90, 130), colorAt(110, 110)]).toEqual([RED, BLUE, WHITE]);
  });

  it('looks from any direction', async () => {
    const post = { entities: [['LINE', 10, [3, 99, 0], 11, [3, 99, 5]] as const] };
    const { drawn } = await composed(withSheets(post, { name: 'S', entities: [viewport(16, [0, -1, 0])] }), 'S');
    expect(rounded(drawn[0].points)).toEqual([
      [106, 100],
      [106, 110],
    ]);
  });

  it('is clipped to its boundary, and freezes layers for itself alone', async () => {
    const circle: DxfRecord = ['CIRCLE', 5, 'E1', 8, 'FRAME', 10, [100, 100], 40, 30];
    const clipped = await sheet(circle, viewport(17, [1000, 0, 0], 90, 0x10000, 340, 'E1'));
    expect([clipped.colorAt(110, 110), clipped.colorAt(125, 105), clipped.colorAt(128, 118)]).toEqual([
      RED,
      BLUE,
      WHITE,
    ]);
    const frozen = await sheet(viewport(17, [1000, 0, 0], 331, 'A1'), box(0, 0, 9, 9, 8, 'RED'));
    expect([frozen.colorAt(110, 110), frozen.colorAt(125, 105), frozen.colorAt(5, 5)]).toEqual([WHITE, BLUE, RED]);
  });

  it.each([
    [0, 2],
    [1, 1],
  ])('with PSLTSCALE %d scales dashes by %d', async (flags, factor) => {
    const { scene } = await composed(withSheets(model, { name: 'S', flags, entities: [viewport(12, [1005, 5])] }), 'S');
    expect(scene.data[scene.items.at(-2)! + 6]).toBe(factor);
  });
});

it('draws a named view from its direction, and names the views that there are', async () => {
  const view: DxfRecord = ['VIEW', 2, 'Front', 40, 10, 41, 20, 10, [5, 0], 11, [0, -1, 0], 12, [0, 0, 0]];
  const parts = { tables: [view], entities: [box(0, 0, 4, 4, 210, [0, -1, 0])] };
  const { width, height, colorAt } = await plotted(parts, { view: 'front', size: 200 });
  expect([width, height, colorAt(2, 2), colorAt(6, 2)]).toEqual([200, 100, BLACK, WHITE]);
  await expect(plotted(parts, { view: 'Rear' })).rejects.toThrow('it has Front');
});

describe('all layouts', () => {
  const sheets = ['One', 'Empty', 'Two'].map((name, i) => ({
    name,
    plot: [73, i / 2],
    entities: i === 1 ? [] : [box(0, 0, 99, 9 + i)],
  }));
  const file = dxf(withSheets({ entities: [box(0, 0, 2, 1)] }, ...sheets));

  it('are the pages of one TIFF, each as it is alone', async () => {
    const { data, pages } = await render(file, { layout: 'all', format: 'tiff', dpi: 25.4 });
    expect(pages!.map(({ layout, width }) => [layout, width])).toEqual([
      ['model', 420],
      ['One', 210],
      ['Two', 297],
    ]);
    const directories = UTIF.decode(data.buffer);
    expect(directories.map((directory) => directory.t297)).toEqual([
      [0, 3],
      [1, 3],
      [2, 3],
    ]);
    for (const [i, { layout }] of pages!.entries()) {
      UTIF.decodeImage(data.buffer, directories[i]);
      const alone = await render(file, { layout, format: 'raw', color: 'mono', dpi: 25.4 });
      expect(Buffer.from(alone.data).equals(directories[i].data)).toBe(true);
    }
  });

  it('are a PNG each, in numbered files', async () => {
    const { pages } = await render(file, { layout: 'all', size: 99 });
    expect(pages!.map(({ data }) => PNG.sync.read(Buffer.from(data!)).width)).toEqual([99, 70, 99]);
    const folder = folderWith({ 'set.dxf': file });
    expect(whiteprint(folder, ['set.dxf', '--layout', 'all', '--size', '99']).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['set-1.png', 'set-2.png', 'set-3.png', 'set.dxf']);
  });
});

describe('a distant stray', () => {
  const cluster = Array.from({ length: 20 }, (_, i) => box(i, i % 5, i + 1, (i % 5) + 1));
  const stray = { entities: [...cluster, box(1e5, 1e5, 1e5 + 1, 1e5 + 1)] };

  it('is left out of a picture, with a warning', async () => {
    const { transform, warnings } = await plotted(stray, { size: 200 });
    expect(transform[0]).toBeCloseTo(9.7);
    expect(warnings).toMatchObject([{ code: 'outliers', count: 1 }]);
  });

  it('is left out for half the size if it is small, but not if it is large', async () => {
    const codesWith = async (size: number) =>
      (await plotted({ entities: [...cluster, box(55, 0, 55 + size, size)] }, { size: 200 })).codes;
    expect([await codesWith(1), await codesWith(10)]).toEqual([['outliers'], []]);
  });

  it.each([
    { size: 200, keepOutliers: true },
    { paper: 'A4', dpi: 20 },
  ])('stays with %j', async (options) => {
    const { transform, warnings } = await plotted(stray, options);
    expect([transform[0] < 0.01, warnings]).toEqual([true, []]);
  });

  it('is not a frame around a small part, nor a second part', async () => {
    const edge: DxfRecord = ['LINE', 10, [-500, 400], 11, [500, 400]];
    expect((await plotted({ entities: [...cluster, edge] }, { size: 200 })).codes).toEqual([]);
    const second = cluster.slice(0, 4).map((_, i) => box(1e4 + i, 0, 1e4 + i + 1, 1));
    expect((await plotted({ entities: [...cluster, ...second] }, { size: 200 })).codes).toEqual([]);
  });
});
