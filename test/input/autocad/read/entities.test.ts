import { describe, expect, it } from 'vitest';
import { Warnings } from '../../../../src/base/warnings.js';
import { BY_BLOCK } from '../../../../src/input/autocad/model/traits.js';
import { drawingOf, type DxfParts, type DxfRecord, entitiesOf } from '../../../support/dxf.js';

const read = async (entities: DxfRecord[], parts: DxfParts = {}) =>
  entitiesOf((await drawingOf({ ...parts, entities })).model);
const one = async (entity: DxfRecord, parts?: DxfParts) => (await read([entity], parts))[0];
const near = (value: number) => expect.closeTo(value, 9);

describe('traits', () => {
  it('are shared by entities that are alike', async () => {
    const [a, b, c] = await read([
      ['LINE', 8, 'A'],
      ['LINE', 8, 'A', 62, 1],
      ['CIRCLE', 8, 'A'],
    ]);
    expect([a.traits === c.traits, a.traits === b.traits]).toEqual([true, false]);
  });

  it('come from their codes', async () => {
    const line = await one([
      'LINE',
      5,
      '2aF',
      62,
      1,
      420,
      0xc2_010203 | 0,
      6,
      'DASHED',
      48,
      2,
      370,
      35,
      440,
      0x200007f,
      60,
      1,
    ]);
    expect(line).toMatchObject({
      handle: 0x2af,
      traits: { color: 0x1010203, linetype: 'DASHED', linetypeScale: 2, lineweight: 35, opacity: 127, invisible: true },
    });
    expect((await one(['LINE', 440, 0x1000000])).traits.opacity).toBe(BY_BLOCK);
  });

  it('have the lineweight that a later AutoCAD kept in an R14 file', async () => {
    const line = await one(['LINE', 1001, 'ACAD', 1000, 'RTLwPs', 1070, 0x89], { header: { $ACADVER: [1, 'AC1014'] } });
    expect(line.traits.lineweight).toBe(35);
  });
});

describe('polylines', () => {
  it('give each vertex its bulge and widths, whatever the count says', async () => {
    expect(
      await one(['LWPOLYLINE', 90, 1e9, 70, 129, 10, [0, 1], 10, [2, 3], 41, 4, 42, 0.5, 10, [6, 7]]),
    ).toMatchObject({
      points: [0, 1, 2, 3, 6, 7],
      bulges: [0, 0.5, 0],
      widths: [0, 0, 0, 4, 0, 0],
      closed: true,
      continuousLinetype: true,
    });
  });

  it('take default widths, leave out the frame, and may lack their SEQEND', async () => {
    const vertices: DxfRecord[] = [
      ['VERTEX', 10, [9, 9], 70, 16],
      ['VERTEX', 10, [1, 2], 70, 8],
      ['VERTEX', 10, [3, 4], 40, 0],
    ];
    expect(await read([['POLYLINE', 70, 4, 30, 5, 40, 1, 41, 2], ...vertices, ['POINT']])).toMatchObject([
      { points: [1, 2, 3, 4], widths: [1, 2, 0, 2], elevation: 5 },
      { type: 'POINT' },
    ]);
  });

  it('tell the faces of a polyface from its vertices', async () => {
    const [mesh] = await read([
      ['POLYLINE', 70, 64],
      ['VERTEX', 10, [1, 2, 3], 70, 192],
      ['VERTEX', 70, 128, 71, 1, 72, -1, 73, 1],
      ['SEQEND'],
    ]);
    expect(mesh).toMatchObject({ type: 'POLYFACE', points: [1, 2, 3], faces: [1, -1, 1, 0] });
  });
});

it('refuses meshes that lack the vertices they use', async () => {
  const entities: DxfRecord[] = [
    ['POLYLINE', 70, 16, 71, 30000, 72, 30000],
    ['VERTEX'],
    ['MESH', 92, 1, 10, [0, 0, 0], 93, 3, 90, 2, 90, 0, 90, 1],
  ];
  const warnings = new Warnings();
  expect(entitiesOf((await drawingOf({ entities })).model, warnings)).toEqual([]);
  expect(warnings.list().map(({ subject }) => subject)).toEqual(['POLYLINE', 'MESH']);
});

it('takes the elevation of old files as z', async () => {
  expect(
    await read([
      ['POLYLINE', 70, 8],
      ['VERTEX', 38, 4, 10, [1, 2]],
    ]),
  ).toMatchObject([{ points: [1, 2, 4] }]);
  expect(await one(['CIRCLE', 38, 4, 10, [1, 2], 39, 3])).toMatchObject({ center: { x: 1, y: 2, z: 4 }, thickness: 3 });
});

it("keeps a helix's axis out of its control points, and fills in weights that are left out", async () => {
  const helix = await one([
    'HELIX',
    71,
    1,
    40,
    0,
    10,
    [1, 2, 3],
    10,
    [4, 5, 6],
    41,
    2,
    100,
    'AcDbHelix',
    10,
    [7, 7, 7],
    40,
    9,
  ]);
  expect(helix).toMatchObject({ type: 'SPLINE', knots: [0], controlPoints: [1, 2, 3, 4, 5, 6], weights: [1, 2] });
});

describe('text', () => {
  it('of an MTEXT is not overwritten by its embedded object', async () => {
    const embedded = [
      101,
      'Embedded Object',
      10,
      [1, 0, 0],
      11,
      [5, 5, 0],
      41,
      12,
      71,
      2,
      72,
      2,
      44,
      20,
      45,
      1,
      46,
      7,
      46,
      8,
    ];
    expect(await one(['MTEXT', 10, [5, 5], 40, 2, 50, 90, 90, 3, ...embedded])).toMatchObject({
      position: { x: 5, y: 5 },
      direction: { x: near(0), y: 1 },
      attachment: 1,
      lineSpacing: 1,
      background: { fill: 'paper', frame: false, scale: 1.5 },
      columns: { linked: false, dynamic: true, count: 2, width: 20, gutter: 1, height: 12, heights: [7, 8] },
    });
  });

  it('of attributes goes with their insert', async () => {
    const [insert, next] = await read([
      ['INSERT', 2, 'B', 70, 3, 44, 2],
      ['ATTRIB', 1, 'v', 2, 'T', 70, 1, 73, 9, 74, 2],
      ['SEQEND'],
      ['POINT'],
    ]);
    expect(insert).toMatchObject({
      array: { columns: 3, rows: 1, columnSpacing: 2 },
      attributes: [{ text: 'v', tag: 'T', hidden: true, verticalAlignment: 2 }],
    });
    expect(next.type).toBe('POINT');
  });
});

it('cuts a hatch into loops, edges and pattern lines', async () => {
  const polyline = [92, 2, 72, 1, 73, 1, 93, 2, 10, [0, 0], 42, 1, 10, [2, 0], 42, 0, 97, 0];
  const edges = [
    92,
    1,
    93,
    2,
    72,
    1,
    10,
    [0, 0],
    11,
    [1, 0],
    72,
    2,
    10,
    [3, 4],
    40,
    5,
    50,
    90,
    51,
    180,
    73,
    0,
    97,
    1,
    330,
    'A',
  ];
  const pattern = [
    75,
    1,
    76,
    1,
    52,
    0,
    41,
    2,
    78,
    1,
    53,
    180,
    43,
    1,
    44,
    2,
    45,
    3,
    46,
    4,
    79,
    2,
    49,
    1,
    49,
    -1,
    98,
    1,
    10,
    [9, 9],
  ];
  const background = [1001, 'HATCHBACKGROUNDCOLOR', 1071, 0xc3000005 | 0];
  expect(
    await one(['HATCH', 10, [0, 0, 7], 2, 'P', 70, 0, 91, 2, ...polyline, ...edges, ...pattern, ...background]),
  ).toMatchObject({
    elevation: 7,
    islands: 'outer',
    background: 5,
    loops: [
      { edges: [{ kind: 'polyline', points: [0, 0, 2, 0], bulges: [1, 0] }] },
      {
        edges: [
          { kind: 'line', end: { x: 1 } },
          { kind: 'arc', majorAxis: { x: 5 }, endAngle: Math.PI, counterClockwise: false },
        ],
      },
    ],
    patternLines: [{ angle: Math.PI, base: { x: 1, y: 2 }, offset: { x: 3, y: 4 }, dashes: [1, -1] }],
  });
});

describe('a dimension', () => {
  const tables: DxfRecord[] = [
    ['DIMSTYLE', 2, 'ISO', 70, 1, 41, 2.5, 140, 3, 270, 6],
    ['BLOCK_RECORD', 5, 'B1', 2, '_Dot'],
  ];

  it('has its style with its own overrides', async () => {
    const overrides = [1001, 'ACAD', 1000, 'DSTYLE', 1002, '{', 1070, 140, 1040, 5, 1070, 342, 1005, 'B1', 1002, '}'];
    expect(await one(['DIMENSION', 3, 'iso', 70, 164, 10, [1, 1], 15, [4, 5], ...overrides], { tables })).toMatchObject(
      {
        geometry: { kind: 'radius', center: { x: 1 }, onCurve: { y: 5 } },
        textMoved: true,
        style: { asz: 2.5, txt: 5, blk: '_Dot', gap: 0.09, lunit: 4, frac: 2, tfillclr: 0 },
      },
    );
  });

  it("falls back on the header's variables", async () => {
    expect(await one(['DIMENSION', 3, 'GONE'], { header: { $DIMTXT: [40, 7], $DIMPOST: [1, '<> m'] } })).toMatchObject({
      style: { txt: 7, post: '<> m' },
    });
  });
});

it('resolves a multileader from its line, itself and its style, in that order', async () => {
  const lines = [
    304,
    'LEADER_LINE{',
    10,
    [0, 0, 0],
    305,
    '}',
    304,
    'LEADER_LINE{',
    10,
    [1, 1, 0],
    92,
    0xc3000001 | 0,
    93,
    2,
    305,
    '}',
  ];
  const context = [
    300,
    'CONTEXT_DATA{',
    41,
    2,
    140,
    3,
    290,
    1,
    304,
    'note',
    12,
    [9, 9, 0],
    302,
    'LEADER{',
    10,
    [5, 5, 0],
    40,
    4,
    ...lines,
    303,
    '}',
    301,
    '}',
  ];
  const objects: DxfRecord[] = [['MLEADERSTYLE', 5, 'E5', 170, 2, 173, 2, 91, 0xc3000003 | 0, 291, 1]];
  expect(
    await one(['MULTILEADER', ...context, 340, 'E5', 90, 2, 170, 1, 91, 0xc3000005 | 0, 291, 0], { objects }),
  ).toMatchObject({
    text: { body: { text: 'note', height: 2, position: { x: 9 } } },
    landings: [
      {
        point: { x: 5 },
        length: 4,
        lines: [
          { kind: 'spline', color: 5, arrowSize: 3 },
          { color: 1, points: [1, 1, 0] },
        ],
      },
    ],
  });
});

describe('an extension dictionary', () => {
  const extension = [102, '{ACAD_XDICTIONARY', 360, 'D1', 102, '}'];

  it("gives an insert's clip in the block's coordinates", async () => {
    const matrix = (...rows: number[]) => [...rows, 0, 0, 1, 0].flatMap((value) => [40, value]);
    const filter: DxfRecord = [
      'SPATIAL_FILTER',
      5,
      'F',
      10,
      [1, 1],
      10,
      [3, 2],
      ...matrix(2, 0, 0, -10, 0, 2, 0, 0),
      ...matrix(0, 1, 0, 0, -1, 0, 0, 5),
    ];
    const objects: DxfRecord[] = [
      ['DICTIONARY', 5, 'D1', 3, 'ACAD_FILTER', 360, 'D2'],
      ['DICTIONARY', 5, 'D2', 3, 'SPATIAL', 360, 'F'],
      filter,
    ];
    // The boundary's (u, v) is the world's (5 - v, u).
    expect(await one(['INSERT', ...extension], { objects })).toMatchObject({ clip: [-2, 2, -2, 6, -4, 6, -4, 2] });
  });

  const annotative = (...context: DxfRecord[number][]): DxfParts => ({
    objects: [
      ['DICTIONARY', 5, 'D1', 3, 'AcDbContextDataManager', 360, 'D2'],
      ['DICTIONARY', 5, 'D2', 3, 'ACDB_ANNOTATIONSCALES', 360, 'D3'],
      ['DICTIONARY', 5, 'D3', 3, '*A1', 350, 'C1', 3, '*A2', 350, 'C2'],
      ['CONTEXT', 5, 'C1', 290, 0, 340, 'A1', ...context],
      ['CONTEXT', 5, 'C2', 290, 1, 340, 'A2', ...context],
      ['SCALE', 5, 'A1', 300, '1:100', 140, 1, 141, 100],
      ['SCALE', 5, 'A2', 300, '1:50', 140, 1, 141, 50],
    ],
  });

  it('gives an annotative entity at each of its scales', async () => {
    expect((await one(['TEXT', ...extension, 10, [1, 1], 40, 125], annotative(10, [7, 8]))).variants).toMatchObject([
      { scale: { name: '1:100', factor: 100 }, entity: { height: 250, position: { x: 7, y: 8 } } },
      { scale: { factor: 50 }, entity: { height: 125, position: { x: 1 } } },
    ]);
  });

  it('does not make an MTEXT annotative', async () => {
    expect((await one(['MTEXT', ...extension], annotative())).variants).toBeUndefined();
  });

  it("gives a steep leader a hook of its scale's length", async () => {
    const { variants } = await one(['LEADER', ...extension, 73, 0, 74, 0], annotative(10, [0, 0, 0], 10, [50, 50, 0]));
    expect(variants!.map(({ entity }) => entity.points[3])).toEqual([near(50 - 18), near(50 - 9)]);
  });
});

it('gives an image its file and a polygon to clip it', async () => {
  const image = await one(['IMAGE', 340, 'A', 70, 7, 280, 1, 14, [0, 1], 14, [2, 3]], {
    objects: [['IMAGEDEF', 5, 'A', 1, 'a.png']],
  });
  expect(image).toMatchObject({ path: 'a.png', clip: [0, 1, 2, 1, 2, 3, 0, 3], shown: true });
});

it('keeps the proxy graphics of an entity that it does not know', async () => {
  const entity = await one(['AEC_WALL', 160, 3, 310, '01fF', 310, 'A0', 93, 8, 310, '77']);
  expect([entity.name, [...entity.proxyGraphics()]]).toEqual(['AEC_WALL', [1, 255, 160]]);
});
