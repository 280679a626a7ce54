import { expect, it } from 'vitest';
import { trimOutliers } from '../../src/page/outliers.js';

it('asks only for a sample of a drawing that is evenly filled', () => {
  const asked: (number | undefined)[] = [];
  const boxesOf = (most?: number) => {
    asked.push(most);
    return Float64Array.from({ length: 4 * (most ?? 1000) }, (_, i) => (i >> 2) * (99 / (most ?? 1000)));
  };
  expect(trimOutliers(boxesOf, [0, 0, 100, 100])).toBeUndefined();
  expect(asked).toEqual([64]);
});
