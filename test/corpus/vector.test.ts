/** Real drawings as PDF and SVG, against our own pixels. */
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { agreement, throughPoppler, throughResvg } from '../../scripts/corpus/vector.js';
import { sharedPath } from '../../scripts/shared.js';

it.each([
  'skymaker__floorplan',
  'dxfjson__A_000217',
  'kabeja__draft1',
  'postgis__ex3',
  'postgis__ex1_kompas',
  'unitydxf__Test1',
])('%s looks the same as vectors', async (name) => {
  const [raw, pdf, svg] = await Promise.all(
    (['raw', 'pdf', 'svg'] as const).map((format) =>
      render(sharedPath(`corpus/dxf/${name}.dxf`), { format, size: 2048 }),
    ),
  );
  expect(agreement(throughPoppler(pdf.data, raw.dpi, raw.width, raw.height), raw).score).toBeGreaterThan(0.98);
  expect(agreement(throughResvg(svg.data), raw).score).toBeGreaterThan(0.98);
});
