import { describe, expect, it } from 'vitest';
import { drawingOf, type DxfRecord, entitiesOf, handlesInOrder } from '../../../support/dxf.js';

it('reads layers', async () => {
  const { layers } = await drawingOf({
    layers: [[2, 'Walls', 70, 1, 62, -3, 290, 0, 370, 50, 1001, 'AcCmTransparency', 1071, 0x2000080]],
  });
  expect(layers.get('WALLS')).toMatchObject({
    color: 3,
    off: true,
    frozen: true,
    plots: false,
    lineweight: 50,
    opacity: 128,
  });
});

it('restores the layer properties that R14 has no codes for', async () => {
  const saved = [
    102,
    'PLOTBIT',
    280,
    0,
    102,
    'LINEWEIGHT',
    280,
    9,
    102,
    'COLORACI',
    70,
    150,
    102,
    'COLORTRUE',
    90,
    0xc2010203 | 0,
  ];
  const { layers } = await drawingOf({
    header: { $ACADVER: [1, 'AC1014'] },
    layers: [[102, '{ACAD_XDICTIONARY', 360, 'D', 102, '}', 2, 'A', 62, 150]],
    objects: [
      ['DICTIONARY', 5, 'D', 3, 'ACAD_XREC_ROUNDTRIP', 360, 'E'],
      ['XRECORD', 5, 'E', ...saved],
    ],
  });
  expect(layers.get('A')).toMatchObject({ plots: false, lineweight: 35, color: 0x1010203 });
});

it('reads the marks of linetypes, whose angles are in degrees', async () => {
  const drawing = await drawingOf({
    styles: [
      [5, 'A', 2, '', 70, 1, 3, 'marks.shx'],
      [2, 'T', 1001, 'ACAD', 1000, 'Arial', 1071, 0x2000000],
    ],
    linetypes: [
      [2, 'L', 73, 99, 49, 1, 74, 4, 75, 0, 49, -1, 74, 4, 75, 131, 340, 'A', 50, 180, 49, -2, 74, 3, 9, 'GAS'],
    ],
  });
  expect(drawing.linetypes.get('l')!.elements).toMatchObject([
    { length: 1, mark: undefined },
    { mark: { shape: 131, rotation: Math.PI, style: { font: 'marks.shx' } } },
    { mark: { text: 'GAS', orientation: 'absolute' } },
  ]);
  expect([drawing.shapeFiles(), drawing.textStyles.list()]).toMatchObject([
    ['marks.shx'],
    [{ family: 'Arial', bold: true }],
  ]);
});

describe('sheets', () => {
  const layout = (name: string, tab: number, block: string): DxfRecord => [
    'LAYOUT',
    ...[
      100,
      'AcDbPlotSettings',
      1,
      'setup',
      44,
      297,
      45,
      420,
      70,
      36,
      72,
      1,
      73,
      1,
      74,
      4,
      142,
      1,
      143,
      50,
      7,
      'mono.ctb',
    ],
    ...[100, 'AcDbLayout', 1, name, 70, 1, 71, tab, 330, block],
  ];

  it('come in tab order, with their entities and page setups', async () => {
    const drawing = await drawingOf({
      header: { $TILEMODE: [70, 0] },
      tables: [
        ['BLOCK_RECORD', 5, 'A', 2, '*Paper_Space'],
        ['BLOCK_RECORD', 5, 'B', 2, '*Paper_Space0'],
      ],
      blocks: [{ name: '*Paper_Space0', entities: [['ARC']] }],
      entities: [['LINE', 67, 1], ['POINT'], ['CIRCLE', 330, 'B', 67, 1]],
      objects: [layout('Second', 2, 'A'), layout('First', 1, 'B')],
    });
    const types = drawing.layouts.map(({ name, block }) => [name, ...entitiesOf(block).map(({ type }) => type)]);
    expect(types).toEqual([
      ['First', 'ARC', 'CIRCLE'],
      ['Second', 'LINE'],
    ]);
    expect(drawing.activeLayout).toMatchObject({
      name: 'Second',
      plot: {
        paperWidth: 297,
        rotation: 1,
        area: 'window',
        scale: 0.02,
        centered: true,
        usesStyles: true,
        styleTable: 'mono.ctb',
      },
    });
  });

  const viewportsOf = async (entities: DxfRecord[], parts = {}) =>
    entitiesOf(
      (
        await drawingOf({
          ...parts,
          entities: entities.map((record) => [...record.slice(0, 1), 67, 1, ...record.slice(1)]),
        })
      ).layouts[0].block,
    );

  it('know their own view, also if it has no number or the wrong one', async () => {
    const itself = [10, [4, 3], 41, 9, 12, [4, 3], 45, 9];
    expect(
      await viewportsOf([
        ['VIEWPORT', 68, 0, 69, 0, 90, 32],
        ['VIEWPORT', 68, 0, 90, 0x20020],
      ]),
    ).toMatchObject([
      { overall: true, on: true },
      { overall: false, on: false },
    ]);
    expect(
      await viewportsOf([
        ['VIEWPORT', 69, 2, ...itself],
        ['VIEWPORT', 69, 3, ...itself],
      ]),
    ).toMatchObject([{ overall: true }, { overall: false }]);
  });

  it('have viewports that R12 describes in extended data', async () => {
    const view = [
      1070,
      16,
      1010,
      [1, 2, 3],
      1010,
      [0, 0, 1],
      1040,
      90,
      1040,
      50,
      1040,
      6,
      1040,
      7,
      1002,
      '{',
      1003,
      'A',
      1002,
      '}',
    ];
    expect(
      await viewportsOf([['VIEWPORT', 68, 2, 69, 2, 1001, 'ACAD', 1000, 'MVIEW', 1002, '{', ...view]]),
    ).toMatchObject([
      { viewTarget: { z: 3 }, twist: Math.PI / 2, viewHeight: 50, viewCenter: { x: 6, y: 7 }, frozenLayers: ['A'] },
    ]);
  });

  it('have viewports that freeze and override layers', async () => {
    const parts = {
      layers: [[5, 'A', 102, '{ACAD_XDICTIONARY', 360, 'D', 102, '}', 2, 'Walls', 62, 1]],
      objects: [
        ['DICTIONARY', 5, 'D', 3, 'ADSK_XREC_LAYER_COLOR_OVR', 360, 'E'],
        ['XRECORD', 5, 'E', 335, 'F2', 420, 0xc3000004 | 0],
      ],
    };
    expect(
      await viewportsOf(
        [
          ['VIEWPORT', 5, 'F1', 331, 'A'],
          ['VIEWPORT', 5, 'F2'],
        ],
        parts,
      ),
    ).toMatchObject([
      { frozenLayers: ['Walls'], layerOverrides: [] },
      { frozenLayers: [], layerOverrides: [{ name: 'Walls', color: 4 }] },
    ]);
  });
});

it('reads external references and the draw order', async () => {
  const drawing = await drawingOf({
    tables: [['BLOCK_RECORD', 5, '1F', 102, '{ACAD_XDICTIONARY', 360, 'D', 102, '}', 2, '*MODEL_SPACE']],
    blocks: [{ name: 'Site', groups: [70, 12, 10, [1, 2], 1, '..\\site.dwg'] }],
    entities: [
      ['POINT', 5, 'A'],
      ['POINT', 5, 'C'],
      ['POINT', 5, '9'],
    ],
    objects: [
      ['DICTIONARY', 5, 'D', 3, 'ACAD_SORTENTS', 360, 'E'],
      ['SORTENTSTABLE', 5, 'E', 330, '1F', 331, 'A', 5, 'F'],
    ],
  });
  expect(drawing.blocks.get('SITE')).toMatchObject({ xref: '..\\site.dwg', overlay: true, base: { x: 1, y: 2 } });
  expect(handlesInOrder(drawing.model)).toEqual([9, 12, 10]);
});
