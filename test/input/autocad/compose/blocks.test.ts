import { describe, expect, it } from 'vitest';
import { ON_DARK_SCREEN, sceneColor } from '../../../../src/scene/aci.js';
import { CONTINUOUS, FOREGROUND } from '../../../../src/scene/scene.js';
import type { DxfRecord, Groups } from '../../../support/dxf.js';
import { composed, rounded } from '../../../support/scene.js';

const line = (...groups: Groups): DxfRecord => ['LINE', ...groups, 10, [0, 0], 11, [1, 0]];
const insert = (name: string, ...groups: Groups): DxfRecord => ['INSERT', 2, name, ...groups];
const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];

describe('an INSERT', () => {
  const blocks = [{ name: 'B', groups: [10, [1, 1]], entities: [['LINE', 10, [1, 1, 0], 11, [2, 2, 5]] as const] }];
  const placed = async (...groups: Groups) =>
    rounded((await composed({ blocks, entities: [insert('b', ...groups)] })).drawn.map(({ points }) => points));

  it('takes off the base point, scales, turns, then moves', async () => {
    expect(await placed(10, [10, 20], 41, 2, 42, -3, 50, 90)).toEqual([
      [
        [10, 20],
        [13, 22],
      ],
    ]);
  });

  it('lies in its OCS, where the height of its content can show', async () => {
    expect(await placed(10, [10, 20], 210, [0, 0, -1])).toEqual([
      [
        [-10, 20],
        [-11, 21],
      ],
    ]);
    expect(await placed(10, [10, 20, 30], 43, 2, 210, [1, 0, 0])).toEqual([
      [
        [30, 10],
        [40, 11],
      ],
    ]);
  });

  it('turns the grid of an array but does not scale it', async () => {
    const starts = (await placed(10, [0, 0], 41, 9, 50, 90, 70, 2, 71, 2, 44, 10, 45, 100)).map(([start]) => start);
    expect(starts).toEqual([
      [0, 0],
      [0, 10],
      [-100, 0],
      [-100, 10],
    ]);
  });

  it('stores its block once, however it is placed', async () => {
    const entities = [1, 2, 3].map((i) => insert('B', 10, [i, 0], 41, i, 50, 10 * i, 62, i));
    expect((await composed({ blocks, entities })).scene.groups.length / 2).toBe(2);
  });

  it('shows attributes where they are, and of definitions only the constant ones', async () => {
    const text = (type: string, x: number, flags: number): DxfRecord => [
      type,
      10,
      [x, 0],
      40,
      1,
      1,
      'A',
      2,
      'TAG',
      70,
      flags,
    ];
    const { drawn } = await composed({
      blocks: [{ name: 'B', entities: [text('ATTDEF', 1, 0), text('ATTDEF', 2, 2)] }],
      entities: [insert('B', 66, 1, 10, [100, 0]), text('ATTRIB', 3, 0), text('ATTRIB', 4, 1), ['SEQEND']],
    });
    expect(drawn.map(({ points }) => points[0][0])).toEqual([102, 3]);
  });

  it('places every copy of a long array', async () => {
    const { drawn } = await composed({ blocks, entities: [insert('B', 70, 2500, 44, 3)] });
    const [[start]] = drawn[0].points;
    expect(drawn.map(({ points }) => points[0][0] - start)).toEqual(Array.from({ length: 2500 }, (_, i) => 3 * i));
  });

  it('repeats its attributes in every cell of an array', async () => {
    const { drawn } = await composed({
      blocks: [{ name: 'B' }],
      entities: [insert('B', 66, 1, 70, 2, 44, 10), ['ATTRIB', 10, [3, 0], 40, 1, 1, 'A'], ['SEQEND']],
    });
    expect(drawn.map(({ points }) => points[0][0])).toEqual([3, 13]);
  });

  it.each([
    ['a block that is missing', 'missing-block', insert('NONE')],
    ['a block that holds itself', 'block-cycle', insert('LOOP')],
  ])('warns of %s and draws the rest', async (_, code, entity) => {
    const loop = { name: 'LOOP', entities: [insert('LOOP')] };
    const { drawn, warnings } = await composed({ blocks: [...blocks, loop], entities: [entity, line()] });
    expect(drawn).toHaveLength(1);
    expect(warnings).toMatchObject([{ code }]);
  });
});

it('draws a DIMENSION from its block, moved by its offset alone', async () => {
  const { drawn } = await composed({
    blocks: [{ name: '*D1', entities: [line(62, 0)] }],
    entities: [['DIMENSION', 62, 1, 2, '*D1', 10, [50, 50], 12, [0, 3], 70, 32]],
  });
  expect(drawn).toMatchObject([
    {
      points: [
        [0, 3],
        [1, 3],
      ],
      style: { color: RED },
    },
  ]);
});

describe('properties', () => {
  const layers = [
    [2, 'GREEN', 62, 3, 6, 'DASHED', 370, 50],
    [2, 'BLUE', 62, 5],
    [2, 'OFF', 62, -1],
    [2, 'FROZEN', 62, 1, 70, 1],
    [2, 'NOPLOT', 62, 1, 290, 0],
  ];
  const linetypes = [[2, 'DASHED', 73, 2, 49, 2, 49, -1]];
  const styles = async (entities: DxfRecord[], content: DxfRecord[] = []) => {
    const blocks = [
      { name: 'INNER', entities: content },
      { name: 'OUTER', entities: [insert('INNER', 62, 0)] },
    ];
    return (await composed({ header: { $LTSCALE: [40, 3] }, layers, linetypes, blocks, entities })).drawn.map(
      ({ style }) => style,
    );
  };

  it('come from the layer, in any letter case, unless the entity has its own', async () => {
    const [byLayer, own, plain] = await styles([
      line(8, 'green', 48, 2),
      line(8, 'GREEN', 62, 1, 420, 0x123456, 6, 'Continuous', 370, 0),
      line(62, 0),
    ]);
    expect(byLayer).toMatchObject({ color: GREEN, weight: 0.5, dashScale: 6 });
    expect(byLayer.dash).not.toBe(CONTINUOUS);
    expect(own).toMatchObject({ color: 0x123456, weight: 0, dash: CONTINUOUS });
    expect(plain).toMatchObject({ color: FOREGROUND, weight: 0.25, opacity: 1 });
  });

  it('pass through nested blocks, ByBlock and by layer 0', async () => {
    const content = [line(62, 0), line(), line(8, 'BLUE')];
    const drawn = await styles([insert('OUTER', 8, 'GREEN', 62, 1), insert('OUTER', 8, 'BLUE')], content);
    expect(drawn.map(({ color }) => color)).toEqual([RED, GREEN, BLUE, BLUE, BLUE, BLUE]);
  });

  it('pass ByBlock for linetype, weight and transparency too', async () => {
    const inserts = [insert('INNER', 6, 'DASHED', 370, 70, 440, 0x02000033), insert('INNER')];
    const [given, plain] = await styles(inserts, [line(6, 'ByBlock', 370, -2, 440, 0x01000000)]);
    expect(given).toMatchObject({ weight: 0.7, opacity: 0.2 });
    expect(given.dash).not.toBe(CONTINUOUS);
    expect(plain).toMatchObject({ weight: 0.25, opacity: 1, dash: CONTINUOUS });
  });

  it('hide what is invisible, off, frozen or not plotted', async () => {
    expect(
      await styles([line(60, 1), ...['OFF', 'FROZEN', 'NOPLOT', 'Defpoints'].map((name) => line(8, name))]),
    ).toEqual([]);
  });

  it('hide all of a frozen INSERT, but of one that is off only its layer 0', async () => {
    const drawn = await styles([insert('INNER', 8, 'FROZEN'), insert('INNER', 8, 'OFF')], [line(), line(8, 'BLUE')]);
    expect(drawn.map(({ color }) => color)).toEqual([BLUE]);
  });

  it.each([
    [10, 0xff0000],
    [11, 0xff7f7f],
    [30, 0xff7f00],
    [42, 0xcc9900],
    [94, 0x009900],
    [141, 0x7fdfff],
    [240, 0xff003f],
    [250, 0x333333],
    [255, 0xffffff],
    [9, 0xc0c0c0],
  ])('give colour %d its place on the wheel', (index, rgb) => {
    expect(sceneColor(index, ON_DARK_SCREEN)).toBe(rgb);
  });
});

it('paints in the order of the sort table', async () => {
  const { drawn } = await composed({
    tables: [['BLOCK_RECORD', 5, '1F', 102, '{ACAD_XDICTIONARY', 360, 'E0', 102, '}', 2, '*Model_Space']],
    entities: [line(5, 'A1', 62, 1), line(5, 'A2', 62, 3), line(5, 'A3', 62, 5)],
    objects: [
      ['DICTIONARY', 5, 'E0', 3, 'ACAD_SORTENTS', 360, 'F0'],
      ['SORTENTSTABLE', 5, 'F0', 330, 'E0', 100, 'AcDbSortentsTable', 330, '1F', 331, 'A1', 5, 'A9'],
    ],
  });
  expect(drawn.map(({ style }) => style.color)).toEqual([GREEN, BLUE, RED]);
});
