import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { dxf } from '../support/dxf.js';

it('does not halve an arc that is so large that only rounding is left of its shape', async () => {
  const input = dxf({
    blocks: [
      { name: 'INNER', groups: [10, [0, 1]], entities: [['CIRCLE', 40, 2]] },
      {
        name: 'OUTER',
        entities: [
          ['INSERT', 2, 'INNER'],
          ['LINE', 11, [0, 4]],
        ],
      },
    ],
    entities: [['INSERT', 2, 'OUTER', 42, 9e29, 50, 30, 71, 3, 45, -9e29]],
  });
  const { data } = await render(input, { size: 900, window: [4, 4, 6, 6], format: 'pdf', workers: 0 });
  expect(data.length).toBeLessThan(100_000);
});
