import { describe, expect, it } from 'vitest';
import { mlineParts } from '../../../../src/input/autocad/compose/parts/index.js';
import { describePart, takenApart } from '../../../support/annotations.js';
import type { DxfRecord, Groups } from '../../../support/dxf.js';
import { composed, rounded } from '../../../support/scene.js';

const pointsOf = async (...entities: DxfRecord[]) =>
  (await composed({ entities })).drawn.map(({ points }) => rounded(points));

describe('MLINE', () => {
  const mline = async (
    flags: number,
    upper: Groups = [74, 2, 41, 1, 41, 0],
    lower: Groups = [74, 2, 41, -1, 41, 0],
  ) => {
    const vertex = (x: number): Groups => [11, [x, 0], 12, [1, 0], 13, [0, 1], ...upper, ...lower];
    const objects = [['MLINESTYLE', 5, 'A', 2, 'WALL', 70, flags, 49, 1, 49, -1] as const];
    const entities = [['MLINE', 340, 'A', 40, 3, 70, 0, ...vertex(0), ...vertex(10)] as const];
    return (await takenApart({ objects, entities }, mlineParts)).map(describePart);
  };

  it('draws each element between its cuts', async () => {
    expect(await mline(0, [74, 4, 41, 1, 41, 0, 41, 3, 41, 5])).toEqual([
      'line 0,1 3,1',
      'line 5,1 10,1',
      'line 0,-1 10,-1',
    ]);
  });

  it('fills first, and bulges round caps outwards', async () => {
    const parts = await mline(1 + 16 + 1024);
    expect([parts[0], ...parts.slice(3)]).toEqual(['HATCH', 'line 0,1 0,-1', 'arc 10,0 r1 270-90']);
  });

  it('takes offsets from the style, the scale and the justification if the vertices have none', async () => {
    expect(await mline(0, [], [])).toEqual(['line 0,0 10,0', 'line 0,-6 10,-6']);
  });
});

describe('MESH', () => {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => [10, [i & 1, i & 2, i & 4].map((bit) => (bit ? 1 : -1))]);
  const faces = ['0132', '4576', '0154', '2376', '0264', '1375'].map((face) => [...face].map(Number));
  const edges = faces.flatMap((face) => face.flatMap((from, i) => [90, from, 90, face[(i + 1) % 4]]));
  const cube = (level: number, ...more: Groups): DxfRecord => [
    'MESH',
    ...[
      91,
      level,
      92,
      8,
      ...corners,
      93,
      30,
      ...faces.flatMap((face) => [4, ...face].flatMap((value) => [90, value])),
      ...more,
    ],
  ];
  const distances = (lines: number[][][]) => [...new Set(lines.flat(2).map(Math.abs))].sort();

  it('draws each edge once', async () => expect(await pointsOf(cube(0))).toHaveLength(12));

  it('smooths by the rules of Catmull and Clark', async () => {
    const lines = await pointsOf(cube(1));
    expect(lines).toHaveLength(48);
    expect(distances(lines)).toEqual(rounded([0, 5 / 9, 3 / 4, 1]));
  });

  it('keeps creases sharp', async () => {
    const creased = cube(2, 94, 24, ...edges, 95, 24, ...faces.flat().flatMap(() => [140, -1]));
    expect(distances(await pointsOf(creased))).toEqual([0, 0.5, 1]);
  });

  it('stops smoothing at a limit, and says so', async () => {
    const { warnings } = await composed({ entities: [cube(1000)] });
    expect(warnings).toMatchObject([{ code: 'unsupported-feature' }]);
  });
});

describe('MPOLYGON', () => {
  it('fills in one colour and outlines in another, shifted by its offset', async () => {
    const loop = [91, 1, 92, 2, 72, 0, 93, 3, 10, [0, 0], 10, [4, 0], 10, [0, 4]];
    const { drawn } = await composed({
      entities: [['MPOLYGON', 62, 1, 2, 'SOLID', 71, 1, ...loop, 76, 1, 63, 5, 11, [1, 2]]],
    });
    expect(drawn.map(({ kind, style, points }) => [kind, style.color, points[0]])).toEqual([
      ['fill', 0x0000ff, [1, 2]],
      ['stroke', 0xff0000, [1, 2]],
    ]);
  });
});

describe('ACAD_TABLE', () => {
  const table = ['ACAD_TABLE', 2, '*T1', 10, [5, 5], 11, [0, 1]] as const;

  it('places its block along its direction', async () => {
    const { drawn } = await composed({
      blocks: [{ name: '*T1', entities: [['LINE', 11, [3, 0]]] }],
      entities: [table],
    });
    expect(rounded(drawn[0].points).flat()).toEqual([5, 5, 5, 8]);
  });

  it('is a warning without one', async () => {
    expect((await composed({ entities: [table] })).warnings).toMatchObject([{ code: 'unsupported-entity' }]);
  });
});

describe('thickness', () => {
  it('does not show from above', async () => {
    expect(await pointsOf(['LINE', 11, [4, 0], 39, 3])).toHaveLength(1);
  });

  it('makes a wall of a line seen from the side', async () => {
    const lines = await pointsOf(['LINE', 11, [4, 0], 39, 3, 210, [0, 1, 0]]);
    expect(lines.map(String)).toEqual(['0,0,4,0', '0,3,4,3', '0,0,0,3', '4,0,4,3']);
  });

  it('gives a cylinder its two silhouettes', async () => {
    const [, , ...sides] = await pointsOf(['CIRCLE', 40, 2, 39, 5, 210, [0, 0.6, 0.8]]);
    expect(sides.map(String).sort()).toEqual(['-2,0,-2,3', '2,0,2,3']);
  });
});
