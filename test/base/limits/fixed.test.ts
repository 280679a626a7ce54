/** No fixed limit cuts a result short without a word. */
import { expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { DamageError } from '../../../src/base/damage.js';
import { TAU } from '../../../src/base/geometry/vector.js';
import { readAcis } from '../../../src/kernel/solids.js';
import { box, cone, helix, solid } from '../../support/acis.js';
import { dxf, type DxfRecord } from '../../support/dxf.js';
import { ESC, plotBytes, withData } from '../../support/hpgl.js';
import { failureOf, printed } from '../../support/symbols.js';

const drawn = (input: Uint8Array, options: RenderOptions = {}) =>
  render(input, { format: 'raw', color: 'gray', size: 64, workers: 0, ...options });
const subjectsOf = async (input: Uint8Array, options?: RenderOptions) =>
  (await drawn(input, options)).warnings.map(({ subject }) => subject);

it('hides lines behind a face that is nested 150 blocks deep', async () => {
  const face: DxfRecord = ['3DFACE', 10, [0, 0, 1], 11, [9, 0, 1], 12, [9, 9, 1], 13, [0, 9, 1]];
  const blocks = Array.from({ length: 150 }, (_, i) => ({
    name: `B${i}`,
    entities: [i === 0 ? face : (['INSERT', 2, `B${i - 1}`] as DxfRecord)],
  }));
  const line: DxfRecord = ['LINE', 10, [1, 1], 11, [8, 8]];
  const options = { shade: 'hidden', maxNesting: 200 } as const;
  const nested = await drawn(dxf({ blocks, entities: [['INSERT', 2, 'B149'], line] }), options);
  expect(nested.data).toEqual((await drawn(dxf({ entities: [face] }), options)).data);
});

it('warns of a hatch boundary that has too many edges to put in order', async () => {
  const hatch = (count: number, stride: number): Uint8Array => {
    const corner = (i: number): number[] => [Math.cos((TAU * i) / count), Math.sin((TAU * i) / count)];
    const edges = Array.from({ length: count }, (_, i) => [72, 1, 10, corner(i * stride), 11, corner(i * stride + 1)]);
    return dxf({ entities: [['HATCH', 2, 'SOLID', 70, 1, 91, 1, 92, 1, 93, count, ...edges.flat(), 97, 0, 75, 0]] });
  };
  expect(await subjectsOf(hatch(5003, 7))).toEqual(['the disorder of a hatch boundary with more than 5000 edges']);
  expect(await subjectsOf(hatch(5003, 1))).toEqual([]);
  expect(await subjectsOf(hatch(503, 7))).toEqual([]);
});

it('draws the tone of a hatch whose pattern starts too far away to place its lines', async () => {
  const boundary = [92, 2, 72, 0, 73, 1, 93, 4, 10, [0, 0], 10, [9, 0], 10, [9, 9], 10, [0, 9], 97, 0];
  const pattern = [75, 0, 76, 1, 78, 1, 53, 0, 43, 0, 44, 1e20, 45, 0, 46, 1, 79, 0];
  const { data } = await drawn(dxf({ entities: [['HATCH', 2, 'LINE', 70, 0, 91, 1, ...boundary, ...pattern]] }));
  expect(data[32 * 64 + 32]).toBeLessThan(250);
});

it('warns of more isolines than it draws, where a face is curved', async () => {
  const withIsolines = (sat: string): Uint8Array => dxf({ header: { $ISOLINES: [70, 100] }, entities: [solid(sat)] });
  expect(await subjectsOf(withIsolines(cone(2, 1, 3)))).toEqual(['ISOLINES beyond 64']);
  expect(await subjectsOf(withIsolines(cone(2, 1, 3)), { shade: 'hidden' })).toEqual([]);
  expect(await subjectsOf(withIsolines(box([1, 2, 3])))).toEqual([]);
});

it('gives each turn of a long helix its chords, or refuses it', () => {
  const edgesOf = (turns: number) =>
    readAcis(Buffer.from(helix(turns)))[0]
      .tessellate(1, Infinity)
      .edges();
  expect(edgesOf(3000)[0]).toHaveLength(12 * 3000 + 1);
  expect(() => edgesOf(1e6)).toThrow(DamageError);
});

it('warns of RTL rows and palettes that it does not keep', async () => {
  const row = withData('*b', 'W', [0xff]);
  const plot = (commands: string): Uint8Array => plotBytes(`${ESC}E${ESC}*t100R${commands}${ESC}*rC`);
  expect(await subjectsOf(plot(`${ESC}*r1A${row}${ESC}*b2000000Y${row}`))).toEqual([
    'raster data beyond 1048576 pixels along a side',
  ]);
  expect(await subjectsOf(plot(`${`${ESC}*p0P`.repeat(65)}${ESC}*r1A${row}`))).toEqual([
    'the saving of more than 64 palettes',
  ]);
});

it('says that a script printed more than is kept', async () => {
  const lines = await printed('FOR i = 1 TO 1500\nPRINT i\nNEXT i');
  expect(lines.slice(999)).toEqual(['1000', '(the script printed more than 1000 lines; the rest are left out)']);
});

it('pads a number in a script to any width that a text may have', async () => {
  expect(await printed('PRINT STRLEN(STR(1, 300, 0))')).toEqual(['300']);
  expect(await failureOf('PRINT STR(1, 1000000000, 0)')).toMatch('longer than 65536 characters');
});
