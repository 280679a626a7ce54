import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { DwgObject } from '../../src/input/autocad/read/dwg/object.js';
import { mutated, outcomeOf } from '../support/mutate.js';
import { seeded } from '../support/random.js';

const ROUNDS = 4;

async function expectSurvival(extension: string) {
  const outcomes = new Set<string>();
  for (const [index, name] of corpusFiles(extension).entries()) {
    const file = readFileSync(sharedPath('corpus', name));
    for (let round = 0; round < ROUNDS; round++) {
      const seed = 1000 * round + index;
      const outcome = await outcomeOf(mutated(file, seeded(seed))).catch((cause) => {
        throw new Error(`${name} with seed ${seed}`, { cause });
      });
      outcomes.add(outcome);
    }
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'truncated-file']));
  expect(process.resourceUsage().maxRSS / 1024).toBeLessThan(1024);
}

it('a damaged DXF is read or refused', () => expectSurvival('.dxf'));

it('a damaged DWG is read or refused', () => expectSurvival('.dwg'));

it('a damaged DWG is read or refused even if its checksums pass', () => {
  const { isIntact } = DwgObject.prototype;
  // Not a spy, which would keep every object that it was called on.
  DwgObject.prototype.isIntact = () => true;
  return expectSurvival('.dwg').finally(() => (DwgObject.prototype.isIntact = isIntact));
});
