import { describe, expect, it } from 'vitest';
import type { DxfParts, DxfRecord } from '../../../support/dxf.js';
import { composed, rounded } from '../../../support/scene.js';
import { withSheets } from '../../../support/sheets.js';

const blocks = [{ name: 'VIEW', entities: [['LINE', 10, [0, 0], 11, [3, 4]] as const] }];
const lines = async (parts: DxfParts, view?: string) => {
  const { drawn, warnings } = await composed(parts, view);
  expect(warnings).toEqual([]);
  return rounded(drawn.filter(({ kind }) => kind === 'line').map(({ points }) => points));
};

describe('a class that derives from one we know', () => {
  it('is drawn as that one, whatever codes it adds', async () => {
    const door: DxfRecord = [
      'ACME_DOOR',
      100,
      'AcDbEntity',
      100,
      'AcDbBlockReference',
      2,
      'VIEW',
      10,
      [1, 1],
      100,
      'AcmeDoor',
      41,
      900,
      50,
      33,
    ];
    const pipe: DxfRecord = [
      'ACME_PIPE',
      100,
      'AcDbEntity',
      100,
      'AcDbLine',
      10,
      [5, 5],
      11,
      [6, 5],
      100,
      'AcmePipe',
      39,
      7,
    ];
    expect(await lines({ blocks, entities: [door, pipe] })).toEqual([
      [
        [1, 1],
        [4, 5],
      ],
      [
        [5, 5],
        [6, 5],
      ],
    ]);
  });

  it('shows a drawing view only in its own viewport, and never its frame', async () => {
    const reference: DxfRecord = [
      'ACDBVIEWREPBLOCKREFERENCE',
      100,
      'AcDbBlockReference',
      2,
      'VIEW',
      100,
      'AcDbViewRepBlockReference',
      330,
      'A2',
    ];
    const viewport = (handle: string, x: number): DxfRecord => [
      'VIEWPORT',
      5,
      handle,
      60,
      1,
      69,
      2,
      10,
      [x, 50],
      40,
      20,
      41,
      20,
      45,
      20,
    ];
    const parts = withSheets(
      { blocks, entities: [reference] },
      { name: 'Sheet', entities: [viewport('A1', 30), viewport('A2', 70), ['DRAWINGVIEW']] },
    );
    expect(await lines(parts)).toEqual([]);
    expect(await lines(parts, 'Sheet')).toEqual([
      [
        [70, 50],
        [73, 54],
      ],
    ]);
  });
});

it('draws a section line with its arrows and labels', async () => {
  const style: DxfRecord = [
    ...['ACDBSECTIONVIEWSTYLE', 5, 'E1', 71, 0, 90, 2 + 8],
    ...[71, 1, 340, 0, 40, 1, 340, 0, 340, 0, 40, 1, 40, 3, 90, 3, 40, 1, 90, 1],
    ...[71, 2, 340, 0, 90, 25, 340, 0, 90, 50, 40, 1],
  ] as DxfRecord;
  const point = (x: number) => [10, [x, 0], 40, 0, 1, 'A', 11, [0, 5]];
  const { drawn } = await composed({
    objects: [style],
    entities: [['SECTIONLINE', 340, 'E1', 40, 1, ...point(0), ...point(20)]],
  });
  const of = (wanted: string) => rounded(drawn.filter(({ kind }) => kind === wanted).map(({ points }) => points));
  expect(of('stroke')).toEqual([
    [
      [0, 0],
      [20, 0],
    ],
  ]);
  expect(of('line')).toEqual([
    [
      [0, 0],
      [0, 3],
    ],
    [
      [20, 0],
      [20, 3],
    ],
  ]);
  expect(of('fill').map((corners) => Math.max(...corners.map(([, y]) => y)))).toEqual([3, 3]);
  expect(of('glyphs')).toHaveLength(2);
});

it("puts a dimension's block into the dimension's own plane", async () => {
  // The plane faces -y at y = 7, so in plan its block is seen edge-on.
  const dimension: DxfRecord = ['DIMENSION', 2, 'VIEW', 11, [0, 0, -7], 210, [0, -1, 0]];
  expect(await lines({ blocks, entities: [dimension] })).toEqual([
    [
      [0, 7],
      [3, 7],
    ],
  ]);
});

it('says nothing of an arc that has neither length nor centre', async () => {
  expect(await lines({ entities: [['ARC', 10, [1e100, 0, 1e100], 40, 12, 50, 1e-305, 51, 0]] })).toEqual([]);
});
