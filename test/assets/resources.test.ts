import { describe, expect, it } from 'vitest';
import { firstOf, memoryResolver } from '../../src/assets/resolver.js';
import { Resources } from '../../src/assets/resources.js';

describe('resources', () => {
  it('load once, and have the value after settling', async () => {
    const resources = new Resources(firstOf());
    let calls = 0;
    const ask = () => resources.load('key', async () => ++calls);
    expect([ask(), ask()]).toEqual([undefined, undefined]);
    expect(await Promise.all([resources.settle(), resources.settle()])).toEqual([true, true]);
    expect([ask(), await resources.settle()]).toEqual([1, false]);
  });

  it('hand a failure to the one who asked', async () => {
    const resources = new Resources(firstOf());
    const ask = () => resources.load('key', () => Promise.reject(new Error('gone')));
    ask();
    expect(await resources.settle()).toBe(true);
    expect(ask).toThrow('gone');
  });
});

describe('files in memory', () => {
  const resolver = memoryResolver({ 'a/Plan.dwg': Uint8Array.of(1), 'b/plan.dwg': Uint8Array.of(2) });

  it('are found by the longest end of their path', () => {
    const names = ['C:\\x\\B\\PLAN.DWG', 'plan.dwg', 'b'].map(
      (name) => firstOf(firstOf(), resolver).find(name, 'xref')?.name,
    );
    expect(names).toEqual(['b/plan.dwg', 'a/Plan.dwg', undefined]);
  });

  it('are identified by their content', () => {
    const idOf = (...bytes: number[]) => memoryResolver({ f: Uint8Array.from(bytes) }).find('f', 'font')!.id;
    expect(idOf(1, 2, 3, 4, 5)).toBe(idOf(1, 2, 3, 4, 5));
    expect(new Set([idOf(1, 2, 3, 4, 5), idOf(1, 2, 3, 4, 6), idOf(2, 1, 3, 4, 5)]).size).toBe(3);
  });
});
