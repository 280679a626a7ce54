import { zip } from '../../support/dwf.js';
import { dxf } from '../../support/dxf.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, mutateFields } from '../mutators.js';

const host = dxf({ blocks: [{ name: 'X', groups: [70, 4, 1, 'b.dxf'] }], entities: [['INSERT', 2, 'X']] });

export default {
  seeds: () => [zip({ 'a.dxf': host, 'c/b.dxf': dxf({ entities: [['CIRCLE', 40, 5]] }) })],
  // Most damage goes to the directory, since the drawings have targets of their own.
  mutate: (seed, random) =>
    random.integer(0, 2) ? mutateFields(seed, random, seed.length - 130, seed.length - 22) : mutateBinary(seed, random),
} satisfies Target;
