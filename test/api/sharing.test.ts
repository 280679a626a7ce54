import { expect, it, vi } from 'vitest';
import { drawBands } from '../../src/api/bands.js';

it.each([
  { megabytes: 1, bands: 20, shared: false },
  { megabytes: 8, bands: 20, shared: true },
  { megabytes: 140, bands: 20, shared: false },
  { megabytes: 140, bands: 130, shared: true },
])('a Scene of $megabytes MB on $bands bands asks for more workers: $shared', async ({ megabytes, bands, shared }) => {
  const spare = vi.fn(() => []);
  const home = {
    call: async (_clock, _name, _id, _scene, _plot, first, end) => new Array(end - first).fill({ bytes: [] }),
  };
  const plan = { sceneId: 0, sceneSize: megabytes << 20, plot: { page: { height: 10 * bands }, bandRows: 10 } };
  let drawn = 0;
  for await (const batch of drawBands({ spareLanes: spare }, { home, id: 1 }, plan)) drawn += batch.length;
  expect(drawn).toBe(bands);
  expect(spare).toHaveBeenCalledTimes(Number(shared));
});

it.each([
  { megabytes: 0.1, batches: 9 },
  { megabytes: 5, batches: 3 },
])('draws $batches batches of $megabytes MB bands for a reader that takes one', async ({ megabytes, batches }) => {
  const call = vi.fn(async () => new Array(4).fill({ bytes: { length: megabytes * 1e6 } }));
  const plan = { sceneSize: 0, plot: { page: { height: 1000 }, bandRows: 1 } };
  await drawBands({ spareLanes: () => [] }, { home: { call }, id: 1 }, plan).next();
  await new Promise(setImmediate);
  expect(call.mock.calls.length).toBeLessThanOrEqual(batches);
  expect(call.mock.calls.length).toBeGreaterThanOrEqual(batches - 1);
});
