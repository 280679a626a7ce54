import { dgnV7, v7Line, v7SharedCell } from '../../support/dgn.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, mutateFields } from '../mutators.js';

export default {
  seeds: () => [dgnV7(v7Line([0, 0, 9000, 9000], { style: 2 }), v7SharedCell('A', [v7Line([0, 0, 500, 0])], 50, 50))],
  corpus: ['.dgn'],
  mutate: (seed, random) => (random.integer(0, 3) ? mutateFields(seed, random, 1536) : mutateBinary(seed, random)),
} satisfies Target;
