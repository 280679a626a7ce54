import { expect, it } from 'vitest';
import { lazyModule } from '../../src/assets/lazy-module.js';
import { firstOf } from '../../src/assets/resolver.js';
import { Resources } from '../../src/assets/resources.js';
import { loadAtOnce } from '../../workers/chunk.js';

it('needs no second pass for a chunk that is at hand', async () => {
  const resources = new Resources(firstOf());
  expect(lazyModule('a', () => loadAtOnce(() => 'module'))(resources)).toBe('module');
  expect(await resources.settle()).toBe(false);
});

it('has one that must be fetched for the next pass, and at once for the next drawing', async () => {
  const moduleFor = lazyModule('a', async () => 'module');
  const resources = new Resources(firstOf());
  expect([moduleFor(resources), await resources.settle(), moduleFor(resources)]).toEqual([undefined, true, 'module']);
  expect(moduleFor(new Resources(firstOf()))).toBe('module');
});

it('fails the drawing for which it could not be fetched, and tries again for the next', async () => {
  let isOnline = false;
  const moduleFor = lazyModule('a', async () => (isOnline ? 'module' : Promise.reject(new Error('offline'))));
  const [first, second] = [new Resources(firstOf()), new Resources(firstOf())];
  moduleFor(first);
  await first.settle();
  expect(() => moduleFor(first)).toThrow('offline');
  isOnline = true;
  expect([moduleFor(second), await second.settle(), moduleFor(second)]).toEqual([undefined, true, 'module']);
});
