/** No drawing may lose more than it did. After an improvement, `npm run score -- census --record` raises the bar. */
import { expect, it } from 'vitest';
import { censusFiles, lossesOf } from '../../bench/accuracy/census/census.js';
import recorded from '../../bench/accuracy/census/losses.json' with { type: 'json' };

it.each(censusFiles())('%s', async (file) => {
  const losses = await lossesOf(file);
  expect(losses.length, losses.join('; ')).toBeLessThanOrEqual(recorded[file] ?? 0);
});
