import { expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { casePath, drawCase } from '../../support/cases.js';
import { dxf } from '../../support/dxf.js';
import { box, withSheets } from '../../support/sheets.js';

const layersOf = async (input) => (await open(input, { workers: 0 })).info.layers;

it('lists the layers that the table lacks, and hides one without a warning', async () => {
  expect(await layersOf(casePath('layers-not-in-table.dxf'))).toEqual(
    ['Walls', 'Holes', 'Notes'].map((name) => ({ name, color: '#000000', visible: true })),
  );
  const draw = (layersOff?: string) => drawCase('layers-not-in-table.dxf', { size: 100, layersOff });
  const [all, hidden, misspelt] = await Promise.all([undefined, 'Holes', 'Hols'].map(draw));
  expect(hidden.data.equals(all.data)).toBe(false);
  expect(hidden.codes).not.toContain('unknown-layer');
  expect(misspelt.warnings.find(({ code }) => code === 'unknown-layer')?.message).toContain('Holes');
});

const scattered = dxf(
  withSheets(
    {
      layers: [[2, 'Defined']],
      blocks: [{ name: 'B', groups: [8, 'Header'], entities: [box(0, 0, 1, 1, 8, 'InBlock')] }],
      entities: [box(2, 0, 3, 1, 8, 'Walls'), box(4, 0, 5, 1, 8, 'WALLS'), ['INSERT', 8, 'DEFINED', 2, 'B']],
    },
    { name: 'Sheet', entities: [box(0, 0, 9, 9, 8, 'OnSheet')] },
  ),
);

it('finds them in blocks and on sheets, once each', async () => {
  const names = (await layersOf(scattered)).map(({ name }) => name);
  expect(names).toEqual(['Defined', 'Walls', 'InBlock', '0', 'OnSheet']);
  const options = { layout: 'model', layersOff: ['InBlock', 'OnSheet'], size: 50, workers: 0 };
  expect((await render(scattered, options)).warnings).toEqual([]);
});

it('makes one layer of two spellings in an SVG', async () => {
  const { data } = await render(scattered, { layout: 'model', format: 'svg', workers: 0 });
  expect(new Set(String(Buffer.from(data)).match(/walls/gi))).toEqual(new Set(['Walls']));
});
