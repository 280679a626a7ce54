import { expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { dxf } from '../support/dxf.js';

const drawingWith = (text: string, radius: number) =>
  dxf({
    entities: [
      ['CIRCLE', 10, [0, 0], 40, radius],
      ['TEXT', 10, [0, 0], 40, 2, 1, text],
    ],
  });

it.each(['png', 'pdf', 'svg'] as const)('keeps a Scene whose memory another one has taken, as %s', async (format) => {
  const options = { format, size: 200 };
  const expected = await render(drawingWith('first', 5), { ...options, workers: 0 });
  const first = await open(drawingWith('first', 5), { workers: 0 });
  await first.render(options);
  const other = await render(drawingWith('another', 9), { ...options, workers: 0 });
  expect(other.data).not.toEqual(expected.data);
  expect((await first.render(options)).data).toEqual(expected.data);
  await first.close();
});
