import { expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { splineOf } from '../../src/input/dgn/bodies.js';
import { dgnV7, dgnV8, v7Element, v7Line, v7SharedCell, v8Element } from '../support/dgn.js';
import { inkOf } from '../support/ink.js';

const infoOf = async (input) => (await open(input, { workers: 0 })).info;

it('reads V7 in master units, with levels as layers and the default colours', async () => {
  const input = dgnV7(v7Line([0, 0, 100_000, 2000], { level: 7, color: 3 }));
  expect(await infoOf(input)).toMatchObject({
    format: 'dgn',
    version: 'V7',
    units: 'm',
    extents: [0, 0, 100, 2],
    layers: [{ name: 'Level 7' }],
  });
  expect(new TextDecoder().decode((await render(input, { format: 'svg' })).data)).toContain('#ff0000');
});

it('places a shared cell by its matrix and origin', async () => {
  expect((await infoOf(dgnV7(v7SharedCell('A', [v7Line([0, 0, 1000, 500])], 70_000, 5000)))).extents).toEqual([
    70, 5, 72, 6,
  ]);
});

it.each([1e3, 1e7])('gives a line style its size on paper, in a drawing %d wide', async (width) => {
  const page = await render(dgnV7(v7Line([0, 0, width, 0], { style: 3 })), {
    format: 'raw',
    color: 'mono',
    paper: 'A4',
    dpi: 254,
  });
  const dashes = inkOf(page).columnRuns;
  expect(Math.abs(dashes[dashes.length >> 1] - 43)).toBeLessThan(2);
});

it('counts what it cannot draw, and tells of a cut', async () => {
  const input = dgnV7(
    v7Line([0, 0, 9, 9]),
    v7Element(36, Buffer.alloc(8)),
    v7Element(36, Buffer.alloc(8)),
    v7Line([0, 0, 9, 9]),
  );
  expect((await infoOf(input.subarray(0, -8))).warnings).toMatchObject([
    { code: 'truncated-file' },
    { subject: 'DGN multi line', count: 2 },
  ]);
  await expect(render(input.subarray(0, 99))).rejects.toMatchObject({ code: 'truncated-file' });
});

it('has the models of V8 as layouts, and runs an arc of negative sweep clockwise', async () => {
  const input = dgnV8(v8Element(16, [0, -Math.PI / 2, 2000, 1000, 0, 0, 0]), v8Element(3, [0, 0, 5, 5]));
  expect(await infoOf(input)).toMatchObject({ version: 'V8', units: 'm', layouts: ['Page2'] });
  (await infoOf(input)).extents!.forEach((side, i) => expect(side).toBeCloseTo([0, -1, 2, 0][i], 3));
  expect((await render(input, { format: 'pdf', layout: 'all' })).pages).toHaveLength(2);
});

it('clamps the knots of an open B-spline, and wraps those of a closed one', () => {
  const poles = [0, 1, 2, 3].map((x) => ({ x, y: 0, z: 0 }));
  expect(splineOf(3, false, poles, [0.25])).toMatchObject({ knots: [0, 0, 0, 0.25, 1, 1, 1] });
  expect(splineOf(2, true, poles, [])).toMatchObject({ knots: [-0.25, 0, 0.25, 0.5, 0.75, 1, 1.25] });
});
