import { describe, expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { box, cone, dxfWithSab, sabOf, solid, sphere } from '../support/acis.js';
import { drawCase } from '../support/cases.js';
import { dxf, type DxfParts, type DxfRecord, type Groups } from '../support/dxf.js';
import { inkOf } from '../support/ink.js';

async function draw(parts: DxfParts | Uint8Array, options: RenderOptions = {}) {
  const input = parts instanceof Uint8Array ? parts : dxf(parts);
  const result = await render(input, { format: 'raw', size: 200, workers: 0, systemFonts: false, ...options });
  const [a, , , d, e, f] = result.transform;
  const pixelAt = (x: number, y: number) => 4 * (Math.floor(d * y + f) * result.width + Math.floor(a * x + e));
  const colorAt = (x: number, y: number) => [...result.data.subarray(pixelAt(x, y), pixelAt(x, y) + 3)];
  const isInked = (x: number, y: number) =>
    [-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => Math.min(...colorAt(x + dx / a, y + dy / a)) < 200));
  return { ...result, colorAt, isInked, codes: result.warnings.map(({ code }) => code) };
}

const line = (from: number[], to: number[], ...groups: Groups): DxfRecord => ['LINE', ...groups, 10, from, 11, to];
const square = (z: number, ...groups: Groups): DxfRecord => [
  '3DFACE',
  ...groups,
  10,
  [0, 0, z],
  11,
  [10, 0, z],
  12,
  [10, 10, z],
  13,
  [0, 10, z],
];
const CUBE = solid(box([10, 10, 10]));
const UNDER = line([-5, 5, -1], [15, 5, -1]);

describe('a wireframe', () => {
  it('of the cube case is a square of side 1', async () => {
    const picture = await drawCase('acis-cube.dxf', { color: 'mono', size: 200 });
    const { width, height } = inkOf(picture);
    expect([width, height].map((side) => Math.round((10 * side) / picture.transform[0]))).toEqual([10, 10]);
    expect(picture.codes).toEqual([]);
  });

  it('is the same from SAT and from SAB', async () => {
    const sat = cone(3, 1, 4);
    const [text, binary] = await Promise.all(
      [{ entities: [solid(sat)] }, dxfWithSab(sabOf(sat))].map((input) => draw(input, { view: 'iso' })),
    );
    expect(Buffer.compare(text.data, binary.data)).toBe(0);
  });

  it('has isolines, and silhouettes if the drawing asks for them', async () => {
    const entities = [solid(cone(5, 5, 20))];
    const [plain, outlined] = await Promise.all(
      [0, 1].map((on) => draw({ header: { $DISPSILH: [70, on] }, entities }, { view: 'iso' })),
    );
    expect([plain.isInked(5 * Math.SQRT1_2, 8), plain.isInked(4.98, 8), outlined.isInked(4.98, 8)]).toEqual([
      true,
      false,
      true,
    ]);
  });

  it('of a cone reaches its tip', async () => {
    expect((await draw({ entities: [solid(cone(5, 0, 20))] }, { view: 'front' })).isInked(0, 19.8)).toBe(true);
  });

  it('loses only a damaged body', async () => {
    const picture = await draw({ entities: [solid(box([1, 1, 1]).slice(0, 400)), UNDER] });
    expect(picture.warnings).toMatchObject([{ code: 'bad-entity', subject: '3DSOLID' }]);
  });

  it('counts the faces that make no triangles', async () => {
    const picture = await draw({
      entities: [solid(box([1, 1, 1]).replace('plane-', 'novel-').replace('plane-', 'novel-'))],
    });
    expect(picture.warnings).toMatchObject([{ code: 'bad-face', count: 2 }]);
  });
});

describe('hidden lines', () => {
  const mesh: DxfRecord = [
    'MESH',
    100,
    'AcDbSubDMesh',
    91,
    0,
    92,
    4,
    10,
    [0, 0, 0],
    10,
    [10, 0, 0],
    10,
    [10, 10, 0],
    10,
    [0, 10, 0],
    93,
    5,
    90,
    4,
    90,
    0,
    90,
    1,
    90,
    2,
    90,
    3,
  ];
  it.each<[string, DxfParts]>([
    ['a solid', { entities: [CUBE] }],
    ['a 3DFACE', { entities: [square(0)] }],
    ['a MESH', { entities: [mesh] }],
    ['a circle with a thickness', { entities: [['CIRCLE', 39, 2, 10, [5, 5, 0], 40, 5]] }],
    ['a wall', { entities: [['LWPOLYLINE', 39, 2, 90, 2, 43, 10, 10, [0, 5], 10, [10, 5]]] }],
    ['a block', { blocks: [{ name: 'B', entities: [CUBE] }], entities: [['INSERT', 2, 'B', 10, [10, 0, 3], 50, 90]] }],
  ])('go behind %s', async (_, parts) => {
    const input = { ...parts, entities: [UNDER, ...parts.entities!] };
    const [wireframe, hidden] = await Promise.all([draw(input), draw(input, { shade: 'hidden' })]);
    expect([wireframe.isInked(5, 5), hidden.isInked(5, 5), hidden.isInked(-3, 5), hidden.isInked(13, 5)]).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  it('cut fills and text where a face covers them, but not on that face', async () => {
    const fill = (y: number, z: number): DxfRecord => [
      'SOLID',
      10,
      [-5, y, z],
      11,
      [5, y, z],
      12,
      [-5, y + 2, z],
      13,
      [5, y + 2, z],
    ];
    const entities: DxfRecord[] = [square(0), fill(1, -1), fill(4, 0), ['TEXT', 10, [2, 7, -1], 40, 2, 1, 'HH']];
    const picture = await draw({ entities }, { shade: 'hidden', textBoxes: true });
    expect([picture.isInked(-2, 2), picture.isInked(2, 2), picture.isInked(2, 5)]).toEqual([true, false, true]);
    expect(picture.texts).toEqual([]);
  });

  it('stay lines in a vector file, where shading is an image', async () => {
    const [hidden, shaded] = await Promise.all(
      (['hidden', 'shaded'] as const).map((shade) =>
        render(dxf({ entities: [CUBE] }), { format: 'svg', view: 'iso', shade, size: 100, workers: 0 }),
      ),
    );
    expect([hidden, shaded].map(({ data }) => Buffer.from(data).includes('<image'))).toEqual([false, true]);
  });

  it('count triangles against a limit', () =>
    expect(draw({ entities: [solid(sphere(1))] }, { shade: 'hidden', maxFaces: 50 })).rejects.toMatchObject({
      code: 'limit',
    }));
});

describe('shading', () => {
  it('shows the nearer face in its colour, and the farther one through glass', async () => {
    const [red, glass] = await Promise.all(
      [[], [440, 0x2000080]].map((clear) =>
        draw({ entities: [square(1, 62, 1, ...clear), square(0, 62, 5)] }, { shade: 'shaded' }),
      ),
    );
    expect(red.colorAt(5, 4)).toEqual([234, 0, 0]);
    expect(glass.colorAt(5, 4)).toEqual([117, 0, 117]);
  });

  it('is smooth on a sphere', async () => {
    const picture = await draw({ entities: [solid(sphere(5))] }, { shade: 'shaded' });
    const levels = Array.from({ length: 80 }, (_, i) => picture.colorAt(0, -i / 20)[0]);
    expect(levels[0] - levels[79]).toBeGreaterThan(50);
    expect(Math.max(...levels.slice(1).map((level, i) => Math.abs(level - levels[i])))).toBeLessThan(4);
  });

  it('has the same bytes for any number of workers', async () => {
    const options = { shade: 'shaded', view: 'iso', size: 5000, format: 'tiff' } as const;
    const [inline, shared] = await Promise.all(
      [0, 2].map((workers) => render(dxf({ entities: [solid(cone(3, 1, 4))] }), { ...options, workers })),
    );
    expect(Buffer.compare(inline.data, shared.data)).toBe(0);
  });
});

describe('views', () => {
  const brick = { entities: [solid(box([10, 20, 40]))] };
  it.each([
    ['top', 0.5],
    ['bottom', 0.5],
    ['front', 0.25],
    ['back', 0.25],
    ['left', 0.5],
    ['right', 0.5],
    ['iso', 0.472],
    ['NW Isometric', 0.472],
  ])('%s', async (view, aspect) => {
    const { width, height } = await draw(brick, { view, size: 1000, margin: 0 });
    expect(width / height).toBeCloseTo(aspect, 2);
  });

  it("of the drawing's own win", async () => {
    const { width, height } = await draw(
      { ...brick, tables: [['VIEW', 2, 'ISO', 40, 10, 41, 40, 11, [0, 0, 1]]] },
      { view: 'iso' },
    );
    expect(width / height).toBe(4);
  });

  it('are in perspective if they were saved so', async () => {
    // The diagonal is 50 at the target, and what is half way to the eye is twice as large.
    const tables: DxfRecord[] = [['VIEW', 2, 'V', 40, 3, 41, 4, 11, [0, 0, 50], 42, 42, 71, 1]];
    const picture = await draw(
      { tables, entities: [line([5, -5, 25], [5, 5, 25]), line([-5, 0, 0], [-5, 0, 99])] },
      { view: 'V' },
    );
    expect([picture.transform[0], picture.isInked(10, 9), picture.isInked(5, 0), picture.isInked(-19, 0)]).toEqual([
      5,
      true,
      false,
      true,
    ]);
  });

  it('follow the shade plot of a viewport, unless the job overrules it', async () => {
    const viewport = (id: number, ...groups: Groups): DxfRecord => [
      'VIEWPORT',
      67,
      1,
      10,
      [5, 5],
      40,
      30,
      41,
      30,
      68,
      id,
      69,
      id,
      12,
      [5, 5],
      45,
      30,
      ...groups,
    ];
    const input = { entities: [CUBE, UNDER, viewport(1), viewport(2, 170, 2)] };
    const [own, overruled] = await Promise.all(
      [undefined, 'wireframe' as const].map((shade) => draw(input, { layout: 'Layout1', shade })),
    );
    expect([own.isInked(5, 5), own.isInked(-3, 5), overruled.isInked(5, 5)]).toEqual([false, true, true]);
  });

  it('make the thumbnail of a part a shaded one from the corner, and leave that of a plan alone', async () => {
    const part = await draw({ entities: [CUBE] }, { preset: 'thumbnail', margin: 0 });
    expect(part.width / part.height).toBeCloseTo(Math.sqrt(3) / 2, 1);
    expect(part.colorAt(7, 7)[0]).toBeLessThan(200);
    const plan = await draw({ entities: [square(0)] }, { preset: 'thumbnail' });
    expect([plan.width - plan.height, ...plan.colorAt(5, 4)]).toEqual([0, 255, 255, 255]);
  });
});

it.each(['wireframe', 'hidden'] as const)('blames a view whose target is out of reach, in %s', async (shade) => {
  const input = dxf({
    tables: [['VIEW', 2, 'Far', 40, 9, 41, 9, 11, [1, 1, 1], 12, [1e99, 0, 0]]],
    entities: [
      ['TEXT', 40, 1, 1, 'a'],
      ['3DFACE', 10, [0, 0], 11, [1, 0], 12, [1, 1], 13, [0, 1]],
    ],
  });
  const { warnings } = await render(input, { view: 'Far', shade, size: 20 });
  if (shade === 'wireframe')
    expect(warnings).toContainEqual(expect.objectContaining({ code: 'bad-object', subject: 'the view' }));
  expect(warnings.map(({ code }) => code)).not.toContain('internal-error');
});
