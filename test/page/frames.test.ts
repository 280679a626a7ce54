import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { impliedPaper } from '../../src/page/frames/implied-paper.js';
import { dxf, type DxfRecord } from '../support/dxf.js';
import { inkOf } from '../support/ink.js';
import { rounded } from '../support/scene.js';

const box = (x0, y0, x1, y1): DxfRecord => [
  'LWPOLYLINE',
  70,
  1,
  10,
  [x0, y0],
  10,
  [x1, y0],
  10,
  [x1, y1],
  10,
  [x0, y1],
];
const lines = (x0, y0, x1, y1) =>
  [
    [x0, y0, x1, y0],
    [x1, y0, x1, y1],
    [x1, y1, x0, y1],
    [x0, y1, x0, y0],
  ].map(([a, b, c, d]): DxfRecord => ['LINE', 10, [a, b], 11, [c, d]]);
const content = Array.from({ length: 12 }, (_, i): DxfRecord => ['TEXT', 10, [40, 30 + 20 * i], 40, 5, 1, 'Note']);
const blocks = [{ name: 'A3', entities: [...lines(0, 0, 420, 297), box(20, 10, 410, 287), ...content] }];
const sheet = (x, y, angle = 0): DxfRecord => ['INSERT', 2, 'A3', 10, [x, y], 41, 100, 42, 100, 50, angle];
const framesIn = async (entities, options = {}) =>
  (await open(dxf({ blocks, entities }), { workers: 0 })).findFrames(options);

it('finds borders in reading order, also inside a box around them all', async () => {
  const frames = await framesIn([
    sheet(0, 0),
    sheet(50000, 40000),
    sheet(0, 41000),
    box(-9000, -9000, 111000, 76000),
    box(-8000, -8000, 110000, 75000),
  ]);
  expect(frames.map(({ window }) => rounded(window))).toEqual([
    [0, 41000, 42000, 70700],
    [50000, 40000, 92000, 69700],
    [0, 0, 42000, 29700],
  ]);
  expect(frames[0]).toMatchObject({ name: 'Frame1', paper: 'A3', rotation: 0 });
});

it('makes a page of each of 1,000 frames', async () => {
  const file = readFileSync(new URL('../cases/frames-1000.dxf.gz', import.meta.url));
  const { pages } = await render(file, { layout: 'frames', format: 'pdf', strict: true, workers: 0 });
  expect(new Set(pages!.map(({ layout }) => layout)).size).toBe(1000);
}, 60_000);

/** So many columns and rows of sheets. */
const sheets = (columns: number, rows: number): DxfRecord => [
  ...(['INSERT', 2, 'A3', 70, columns, 71, rows] as const),
  ...[44, 500, 45, 400],
];

it.each([
  [1, 1200],
  [1200, 1],
])('finds all frames of %i columns and %i rows, with a selector too', async (columns, rows) => {
  expect(await framesIn([sheets(columns, rows)])).toHaveLength(1200);
  expect(await framesIn([sheets(columns, rows)], { frames: 'Block.A3' })).toHaveLength(1200);
});

it('finds a small sheet beside one that has 50,000 longer lines', async () => {
  const strokes = { name: 'Stroke', entities: [['LINE', 10, [0, 0], 11, [700, 300]] as DxfRecord] };
  const entities: DxfRecord[] = [
    sheet(0, 0),
    ['INSERT', 2, 'Stroke', 10, [4000, 4000], 70, 250, 71, 200, 44, 100, 45, 100],
    ['INSERT', 2, 'A3', 10, [50_000, 0]],
  ];
  const drawing = await open(dxf({ blocks: [...blocks, strokes], entities }), { workers: 0 });
  expect((await drawing.findFrames()).map(({ window }) => rounded(window))).toEqual([
    [0, 0, 42_000, 29_700],
    [50_000, 0, 50_420, 297],
  ]);
});

it('refuses a model with more frames or items than it searches', async () => {
  await expect(framesIn([sheets(101, 100)])).rejects.toThrow('more than 10000 frames');
  await expect(framesIn([sheets(600, 600)], { frames: 'Block.A3' })).rejects.toThrow('more than 5000000 items');
}, 60_000);

it('refuses a heap of rectangles that would take minutes', async () => {
  const heap = Array.from({ length: 3000 }, (_, i) => box(0, i / 1e4, 420, 297 + i / 1e4));
  await expect(framesIn([...heap, ...content])).rejects.toThrow('too many rectangles');
}, 60_000);

it('makes an upright page of a turned border, on its paper', async () => {
  const { pages, ...page } = await render(dxf({ blocks, entities: [sheet(0, 0, 30)] }), {
    layout: 'frames',
    format: 'raw',
    color: 'mono',
    dpi: 25.4,
  });
  expect([pages!.length, page.layout, page.width, page.height]).toEqual([1, 'Frame1', 420, 297]);
  expect(inkOf(page).width).toBeGreaterThanOrEqual(390);
  expect(page.transform[1] / page.transform[0]).toBeCloseTo(Math.tan(Math.PI / 6));
});

it.each([[[]], [[box(4, 4, 596, 396)]]])('takes no outer wall of a floor plan for a border', async (inner) => {
  const wall = inner.length * 4;
  const line = (...ends: number[]): DxfRecord => ['LINE', 10, ends.slice(0, 2), 11, ends.slice(2)];
  const partitions = [
    ...[430, 500].flatMap((x) => [line(x, wall, x, 140), line(x, 400 - wall, x, 260)]),
    ...[60, 115, 285, 340].map((y) => line(300, y, 600 - wall, y)),
  ];
  const names = Array.from({ length: 60 }, (_, i): DxfRecord => [
    'TEXT',
    10,
    [10 + 60 * (i % 10), 20 + 70 * Math.floor(i / 10)],
    40,
    5,
    1,
    'Room',
  ]);
  expect(await framesIn([box(0, 0, 600, 400), ...inner, ...partitions, ...names])).toEqual([]);
});

it('takes no plain box for a border, unless a selector says so', async () => {
  const entities = [[...box(0, 0, 420, 297), 8, 'Edge'], ...content] as DxfRecord[];
  expect((await render(dxf({ entities }), { layout: 'frames' })).warnings).toContainEqual(
    expect.objectContaining({ code: 'no-frames' }),
  );
  expect(await framesIn(entities, { frames: 'Layer.Edge' })).toMatchObject([{ window: [0, 0, 420, 297] }]);
});

it.each([
  [84100, 118900, 'A0'],
  [42000, 59400, 'A2'],
  [210, 297, 'A4'],
  [24 * 48, 36 * 48, 'ARCH-D'],
  [29700, 63000, '297x630mm'],
])('takes %d by %d for %s', (short, long, paper) => expect(impliedPaper(short, long)).toBe(paper));

it('takes sheets without the model, and layouts in the order given', async () => {
  const input = dxf({ entities: [box(0, 0, 9, 9), ['CIRCLE', 67, 1, 40, 5]] });
  const names = async (layout) => (await render(input, { layout, format: 'pdf' })).pages!.map((page) => page.layout);
  expect(await names('sheets')).toEqual(['Layout1']);
  expect(await names(['Layout1', 'model'])).toEqual(['Layout1', 'model']);
});

it.each([
  [`1/4"=1'`, 48],
  [`1/4" = 1'-0"`, 48],
  ['1/4in=1ft', 48],
  [`1 1/2”=1’-0”`, 8],
  ['1-1/2"=1ft', 8],
  [`1"=20'`, 240],
  ['1cm=5m', 500],
])('reads the scale %s', async (scale, factor) => {
  const { transform } = await render(dxf({ entities: [box(0, 0, 9, 9)] }), { scale, units: 'in', dpi: 100 });
  expect(transform[0]).toBeCloseTo(100 / factor);
});
