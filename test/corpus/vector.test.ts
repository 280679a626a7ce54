/** Real drawings as PDF and SVG, against our own pixels. */
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { agreement, throughPoppler, throughResvg } from '../../bench/accuracy/lib/vector.js';
import { REAL_SET, sharedPath } from '../../bench/support/shared.js';

it.each(REAL_SET)('%s looks the same as vectors', async (name) => {
  const [raw, pdf, svg] = await Promise.all(
    (['raw', 'pdf', 'svg'] as const).map((format) =>
      render(sharedPath(`corpus/dxf/${name}.dxf`), { format, size: 2048 }),
    ),
  );
  expect(agreement(throughPoppler(pdf.data, raw.dpi, raw.width, raw.height), raw).score).toBeGreaterThan(0.98);
  expect(agreement(throughResvg(svg.data), raw).score).toBeGreaterThan(0.98);
});
