import { expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { dxf, type DxfRecord } from '../support/dxf.js';

const input = dxf({
  blocks: [{ name: 'Door', entities: [['LINE', 5, 'B1', 10, [0, 0], 11, [1, 0]]] }],
  entities: [
    ['LINE', 5, 'A1', 8, 'Walls', 10, [0, 0], 11, [123.456789, 0]],
    ['LINE', 10, [20, -5], 11, [20, 30]],
    ['CIRCLE', 10, [80, 40], 40, 10],
    ['INSERT', 5, 'C1', 2, 'Door', 66, 1, 10, [40, 40], 41, 10],
    ['ATTRIB', 2, 'WIDTH', 1, '900', 10, [40, 50], 40, 2],
    ['SEQEND'],
    ['VIEWPORT', 67, 1, 68, 1, 69, 1, 10, [100, 100], 40, 300, 41, 300, 45, 300],
    ['VIEWPORT', 67, 1, 68, 2, 69, 2, 10, [100, 100], 40, 100, 41, 50, 12, [60, 0], 45, 200],
  ],
});
const drawing = await open(input, { workers: 0 });
const pick = (x: number, y: number, view = {}) => drawing.pick({ x, y, radius: 1 }, { layout: 'model', ...view });

it.each([
  [123, 0.3, { snap: 'end', x: 123.456789, y: 0 }],
  [61.5, 0.3, { snap: 'middle', x: 123.456789 / 2 }],
  [20.3, 0.3, { snap: 'crossing', x: 20, y: 0 }],
  [80.3, 40, { snap: 'center', x: 80, y: 40 }],
  [100, 0.5, { x: 100, y: 0.5, entity: { type: 'LINE', layer: 'Walls', handle: 'A1' } }],
  [42, 40, { entity: { type: 'LINE', block: 'Door', attributes: { WIDTH: '900' } } }],
  [41, 51, { entity: { type: 'ATTRIB' } }],
])('picks at %d, %d', async (x, y, expected) => expect(await pick(x, y)).toMatchObject(expected));

it('finds nothing on bare paper or a hidden layer', async () => {
  expect(await pick(100, 20)).toEqual({ x: 100, y: 20 });
  expect(await pick(100, 0, { hideLayers: 'walls' })).toEqual({ x: 100, y: 0 });
});

it("gives the model's coordinates through a viewport", async () => {
  const { x, model } = await pick(115.8, 100, { layout: 'Layout1' });
  expect(x).toBeCloseTo(100 + 63.456789 / 4, 9);
  expect(model!.x).toBeCloseTo(123.456789, 9);
});

it('locates a handle', async () => {
  expect(await drawing.locate('a1', { layout: 'model' })).toEqual([[0, 0, 123.456789, 0]]);
  expect((await drawing.locate('B1', { layout: 'model' }))[0]).toEqual([40, 40, 50, 40]);
});

it('asks loadFile for a reference that is all the drawing has', async () => {
  const host = dxf({ blocks: [{ name: 'X', groups: [70, 4, 1, 'a.dxf'] }], entities: [['INSERT', 2, 'X']] });
  expect((await render(host, { loadFile: ({ kind }) => (kind === 'xref' ? input : undefined) })).width).toBe(2048);
});

it('picks beneath 1,000 items whose boxes hold the point', async () => {
  const entities: DxfRecord[] = [
    ['CIRCLE', 5, 'D1', 40, 10],
    ...Array.from({ length: 1000 }, (_, i): DxfRecord => ['CIRCLE', 40, 20 + i]),
  ];
  const rings = await open(dxf({ entities }), { workers: 0 });
  expect(await rings.pick({ x: 10, y: 0, radius: 1 })).toMatchObject({ entity: { handle: 'D1' } });
});

it('snaps to the nearest crossing among hundreds of lines', async () => {
  const entities: DxfRecord[] = [
    ['LINE', 10, [-30, 0], 11, [90, 0]],
    ['LINE', 10, [0, -30], 11, [0, 90]],
    ...Array.from({ length: 300 }, (_, i): DxfRecord => ['LINE', 10, [-30, 1 + i / 100], 11, [90, 1 + i / 100]]),
  ];
  const lines = await open(dxf({ entities }), { workers: 0 });
  expect(await lines.pick({ x: 0.1, y: 0.1, radius: 5 })).toMatchObject({ snap: 'crossing', x: 0, y: 0 });
});

it('locates every place of an entity, or refuses', async () => {
  const blocks = [{ name: 'Door', entities: [['LINE', 5, 'B1', 10, [-10, -10], 11, [10, 10]] as DxfRecord] }];
  const placed = (side: number) =>
    open(dxf({ blocks, entities: [['INSERT', 2, 'Door', 70, side, 71, side, 44, 0.001, 45, 0.001]] }), { workers: 0 });
  expect(await (await placed(30)).locate('B1')).toHaveLength(900);
  const crowd = await placed(330);
  await expect(crowd.locate('B1')).rejects.toMatchObject({ code: 'limit' });
  await expect(crowd.pick({ x: 5, y: 0, radius: 1 })).rejects.toMatchObject({ code: 'limit' });
}, 60_000);
