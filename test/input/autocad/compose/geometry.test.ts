import { describe, expect, it } from 'vitest';
import { BOTH_WAYS, CLOSED, DASH_EACH_SEGMENT } from '../../../../src/scene/layout.js';
import type { DxfRecord } from '../../../support/dxf.js';
import { composed, rounded } from '../../../support/scene.js';

const pointsOf = async (...entities: DxfRecord[]) =>
  rounded((await composed({ entities })).drawn.map((item) => item.points));
const extentsOf = async (...entities: DxfRecord[]) => rounded((await composed({ entities })).extents);
const R = rounded(Math.SQRT1_2);

describe('arcs', () => {
  it('run counter-clockwise, through 0 degrees if need be', async () => {
    expect(await pointsOf(['ARC', 10, [0, 0], 40, 2, 50, 270, 51, 90])).toEqual([
      [
        [0, -2],
        [2, 0],
        [0, 2],
      ],
    ]);
  });

  it('are mirrored and reversed by a normal that points down', async () => {
    const arc: DxfRecord = ['ARC', 10, [5, 0], 40, 1, 50, 0, 51, 90, 210, [0, 0, -1]];
    expect(await pointsOf(arc)).toEqual(
      rounded([
        [
          [-6, 0],
          [-5 - R, R],
          [-5, 1],
        ],
      ]),
    );
  });

  it('lie at their elevation along a tilted normal', async () => {
    expect(await extentsOf(['CIRCLE', 10, [1, 2, 7], 40, 3, 210, [1, 0, 0]])).toEqual([7, -2, 7, 4]);
  });

  it('are whole from 0 to 360 degrees', async () => {
    expect(await extentsOf(['ARC', 10, [0, 0], 40, 1, 50, 0, 51, 360])).toEqual([-1, -1, 1, 1]);
  });
});

describe('ellipses', () => {
  it('take parameters, not polar angles, and stay in world coordinates', async () => {
    const groups = [10, [10, 0], 11, [4, 0], 40, 0.5, 41, 0, 42, Math.PI / 2] as const;
    const middle = (sign: number) => [10 + 4 * Math.SQRT1_2, 2 * Math.SQRT1_2 * sign];
    expect(await pointsOf(['ELLIPSE', ...groups])).toEqual(rounded([[[14, 0], middle(1), [10, 2]]]));
    expect(await pointsOf(['ELLIPSE', ...groups, 210, [0, 0, -1]])).toEqual(rounded([[[14, 0], middle(-1), [10, -2]]]));
  });

  it('are whole when 2 pi was rounded up', async () => {
    expect(await extentsOf(['ELLIPSE', 10, [0, 0], 11, [0, 4], 40, 0.5, 41, 0, 42, 6.2831854])).toEqual([-2, -4, 2, 4]);
  });
});

describe('polylines', () => {
  it('bulge on the segment that leaves a vertex, the closing one too', async () => {
    const polyline: DxfRecord = ['LWPOLYLINE', 90, 2, 70, 1, 10, [0, 0], 42, 1, 10, [4, 0], 42, 0.5];
    expect(await pointsOf(polyline)).toEqual([
      [
        [0, 0],
        [2, -2],
        [4, 0],
        [2, 1],
        [0, 0],
      ],
    ]);
  });

  it('survive a bulge between equal vertices', async () => {
    expect(await extentsOf(['LWPOLYLINE', 90, 3, 10, [0, 0], 42, 1, 10, [0, 0], 10, [3, 1]])).toEqual([0, 0, 3, 1]);
  });

  it('draw their wide stretches as ribbons and the rest with the pen', async () => {
    const { drawn, extents } = await composed({
      entities: [['LWPOLYLINE', 90, 3, 10, [0, 0], 10, [5, 0], 40, 2, 41, 0, 10, [8, 0]]],
    });
    expect(drawn.map(({ kind, points }) => [kind, points])).toEqual([
      [
        'stroke',
        [
          [0, 0],
          [5, 0],
        ],
      ],
      [
        'ribbon',
        [
          [5, 0],
          [8, 0],
        ],
      ],
    ]);
    expect(extents).toEqual([0, -1, 8, 1]);
  });

  it('fit the linetype to each segment unless their flag says not', async () => {
    const ring = (flags: number): DxfRecord => [
      'LWPOLYLINE',
      90,
      3,
      70,
      flags,
      43,
      1,
      10,
      [0, 0],
      10,
      [5, 0],
      10,
      [5, 5],
    ];
    const { drawn } = await composed({ entities: [ring(1), ring(129)] });
    expect(drawn.map(({ flags }) => flags & (DASH_EACH_SEGMENT | CLOSED))).toEqual([
      DASH_EACH_SEGMENT | CLOSED,
      CLOSED,
    ]);
  });

  it('leave out the frame of a spline fit', async () => {
    const vertex = (x: number, y: number, flags: number): DxfRecord => ['VERTEX', 10, [x, y], 70, flags];
    const records: DxfRecord[] = [
      ['POLYLINE', 66, 1, 70, 4],
      vertex(0, 9, 16),
      vertex(0, 0, 8),
      vertex(2, 1, 8),
      ['SEQEND'],
    ];
    expect(await pointsOf(...records)).toEqual([
      [
        [0, 0],
        [2, 1],
      ],
    ]);
  });
});

describe('faces', () => {
  it('outline a SOLID in the order 1, 2, 4, 3', async () => {
    const solid: DxfRecord = ['SOLID', 10, [0, 0], 11, [2, 0], 12, [0, 1], 13, [2, 1]];
    expect(await pointsOf(solid)).toEqual([
      [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 1],
      ],
    ]);
  });

  it('draw a SOLID with no area as a line', async () => {
    const { drawn } = await composed({ entities: [['SOLID', 10, [0, 0], 11, [2, 0], 12, [5, 0], 13, [5, 0]]] });
    expect(drawn[0].kind).toBe('stroke');
  });

  it('leave out the hidden edges of a 3DFACE and of a polyface', async () => {
    const face: DxfRecord = ['3DFACE', 10, [0, 0, 1], 11, [2, 0, 2], 12, [2, 2, 3], 13, [2, 2, 3], 70, 2];
    const edges = [
      [
        [0, 0],
        [2, 0],
      ],
      [
        [2, 2],
        [0, 0],
      ],
    ];
    expect(await pointsOf(face)).toEqual(edges);
    const vertices = [
      [0, 0],
      [2, 0],
      [2, 2],
    ].map((point): DxfRecord => ['VERTEX', 10, point, 70, 192]);
    const triangle: DxfRecord = ['VERTEX', 70, 128, 71, 1, 72, -2, 73, 3];
    expect(await pointsOf(['POLYLINE', 66, 1, 70, 64], ...vertices, triangle, ['SEQEND'])).toEqual(edges);
  });

  it('draw the rows and columns of a mesh', async () => {
    const vertices = [0, 1, 2, 3, 4, 5].map((i): DxfRecord => ['VERTEX', 10, [i % 3, Math.floor(i / 3), i], 70, 64]);
    const lines = await pointsOf(['POLYLINE', 66, 1, 70, 16, 71, 2, 72, 3], ...vertices, ['SEQEND']);
    expect(lines).toHaveLength(5);
    expect([lines[1], lines[4]]).toEqual([
      [
        [0, 1],
        [1, 1],
        [2, 1],
      ],
      [
        [2, 0],
        [2, 1],
      ],
    ]);
  });
});

describe('splines', () => {
  const each = (code: number, values: readonly (number | number[])[]) => values.flatMap((value) => [code, value]);

  it('use their weights', async () => {
    const groups = [
      ...each(40, [0, 0, 0, 1, 1, 1]),
      ...each(41, [1, 3, 1]),
      ...each(10, [
        [0, 0],
        [1, 4],
        [2, 0],
      ]),
    ];
    expect((await extentsOf(['SPLINE', 71, 2, ...groups]))![3]).toBeCloseTo(3, 4);
  });

  it('wrap around when the knots give one period', async () => {
    const square = each(10, [
      [-6, -6],
      [6, -6],
      [6, 6],
      [-6, 6],
    ]);
    const extents = await extentsOf(['SPLINE', 70, 3, 71, 3, ...each(40, [0, 1, 2, 3, 4]), ...square]);
    extents!.forEach((side) => expect(Math.abs(side)).toBeCloseTo(5.5, 3));
  });

  it('pass through fit points, straight at ends that have no tangent', async () => {
    const [points] = await pointsOf([
      'SPLINE',
      71,
      3,
      ...each(11, [
        [0, 0],
        [3, 4],
        [6, 0],
      ]),
    ]);
    expect(points).toEqual([
      [0, 0],
      [1.5, 2.75],
      [3, 4],
      [4.5, 2.75],
      [6, 0],
    ]);
  });

  it('leave along their tangents', async () => {
    const [points] = await pointsOf([
      'SPLINE',
      71,
      3,
      12,
      [0, 5],
      13,
      [0, -1],
      ...each(11, [
        [0, 0],
        [8, 0],
      ]),
    ]);
    expect(points).toEqual([
      [0, 0],
      [4, 2],
      [8, 0],
    ]);
  });

  it('close smoothly through fit points', async () => {
    const [points] = await pointsOf([
      'SPLINE',
      70,
      1,
      71,
      3,
      ...each(11, [
        [16, 0],
        [0, 16],
        [-16, 0],
        [0, -16],
      ]),
    ]);
    expect(points.filter((_, i) => i % 2)).toEqual([
      [11, 11],
      [-11, 11],
      [-11, -11],
      [11, -11],
    ]);
  });

  it('cost only themselves when their knots are wrong', async () => {
    const bad: DxfRecord = [
      'SPLINE',
      71,
      2,
      ...each(40, [0, 0, 5, 1, 1, 1]),
      ...each(10, [
        [0, 0],
        [1, 4],
        [2, 0],
      ]),
    ];
    const { drawn, warnings } = await composed({ entities: [bad, ['LINE', 10, [0, 0], 11, [1, 1]]] });
    expect(drawn).toHaveLength(1);
    expect(warnings).toMatchObject([{ code: 'bad-entity', subject: 'SPLINE', count: 1 }]);
  });
});

describe('points and construction lines', () => {
  const point = (mode: number, size: number) =>
    composed({ header: { $PDMODE: [70, mode], $PDSIZE: [40, size] }, entities: [['POINT', 10, [10, 20]]] });

  it('follow PDMODE and PDSIZE', async () => {
    expect((await point(0, 4)).extents).toEqual([10, 20, 10, 20]);
    expect((await point(1, 4)).drawn).toEqual([]);
    expect((await point(2, 4)).extents).toEqual([6, 16, 14, 24]);
    expect(rounded((await point(33, 4)).extents)).toEqual([8, 18, 12, 22]);
    expect((await point(4, 4)).extents).toEqual([10, 20, 10, 22]);
    expect((await point(3, -10)).scene.markerSize).toBe(0.1);
    expect((await point(3, 0)).scene.markerSize).toBe(0.05);
  });

  it('keep XLINE and RAY out of the extents', async () => {
    const { drawn, extents } = await composed({
      entities: [
        ['XLINE', 10, [99, 0], 11, [0, 1]],
        ['RAY', 10, [0, 99], 11, [1, 0]],
        ['LINE', 10, [0, 0], 11, [1, 1]],
      ],
    });
    expect(drawn.map(({ flags }) => flags & BOTH_WAYS)).toEqual([BOTH_WAYS, 0, 0]);
    expect(extents).toEqual([0, 0, 1, 1]);
  });
});

describe('hatches', () => {
  const square = (size: number) => [
    92,
    2,
    72,
    0,
    73,
    1,
    93,
    4,
    10,
    [-size, -size],
    10,
    [size, -size],
    10,
    [size, size],
    10,
    [-size, size],
    97,
    0,
  ];
  const hatch = (loops: (number | number[])[][], style = 0): DxfRecord => [
    'HATCH',
    10,
    [0, 0, 0],
    2,
    'SOLID',
    70,
    1,
    91,
    loops.length,
    ...loops.flat(),
    75,
    style,
    76,
    1,
  ];

  it('read the angles of a clockwise edge as mirrored', async () => {
    const edge = [92, 0, 93, 1, 72, 2, 10, [0, 0], 40, 1, 50, 270, 51, 360, 73, 0, 97, 0];
    expect(await pointsOf(hatch([edge]))).toEqual([
      [
        [0, 1],
        [R, R],
        [1, 0],
      ],
    ]);
  });

  it('read the angles of an elliptical edge as polar', async () => {
    const edge = [92, 0, 93, 1, 72, 3, 10, [0, 0], 11, [4, 0], 40, 0.75, 50, 0, 51, 45, 73, 1, 97, 0];
    expect((await pointsOf(hatch([edge])))[0].at(-1)).toEqual([2.4, 2.4]);
  });

  it.each([
    [0, [2, 4, 3, 1]],
    [1, [4, 3]],
    [2, [4]],
  ])('with island style %d keep the loops %j', async (style, kept) => {
    const [points] = await pointsOf(hatch([2, 4, 3, 1].map(square), style));
    expect([...new Set(points.map(([x]) => Math.abs(x)))]).toEqual(kept);
  });

  it('join edges that come in any order and direction', async () => {
    const line = (from: number[], to: number[]) => [72, 1, 10, from, 11, to];
    const arc = [72, 2, 10, [1, 2], 40, 1, 50, 0, 51, 180, 73, 1];
    const loop = [
      92,
      33,
      93,
      4,
      ...line([2, 0], [0, 0]),
      ...arc,
      ...line([2, 0], [2, 2]),
      ...line([0, 2], [0, 0]),
      97,
      0,
    ];
    const [points] = await pointsOf(hatch([loop]));
    expect([...new Set(points.map(String))]).toEqual(['2,0', '0,0', '0,2', '1,3', '2,2']);
  });

  it('use their pattern lines as stored, without the scale and angle again', async () => {
    const pattern = [52, 30, 41, 10, 77, 0, 78, 1, 53, 90, 43, 1, 44, 2, 45, -3, 46, 0, 79, 2, 49, 5, 49, -1];
    const { drawn } = await composed({
      entities: [['HATCH', 10, [0, 0, 0], 2, 'X', 70, 0, 91, 1, ...square(9), 75, 0, 76, 1, ...pattern]],
    });
    expect(rounded([...drawn[0].numbers.slice(-9)])).toEqual([1, 2, 0, 1, -3, 0, 2, 5, -1]);
  });
});

it('leaves out an entity with an absurd coordinate, and says so', async () => {
  const { extents, warnings } = await composed({
    entities: [['LINE', 10, [0, 0], 11, [1e300, 1]], ['LINE', 10, [0, 0], 11, [1, 1]], ['NOSUCHTYPE'], ['NOSUCHTYPE']],
  });
  expect(extents).toEqual([0, 0, 1, 1]);
  expect(warnings).toMatchObject([
    { code: 'bad-entity', subject: 'LINE', count: 1 },
    { code: 'unsupported-entity', subject: 'NOSUCHTYPE', count: 2 },
  ]);
});
