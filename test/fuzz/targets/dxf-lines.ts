import { dxf } from '../../support/dxf.js';
import { record } from '../../support/hostile.js';
import { asText, mutatePairs, pairsOf } from '../dxf-pairs.js';
import type { Target } from '../fuzzer.js';

const lines = Array.from({ length: 40 }, (_, i) => record(`LINE|8 L${i % 3}|62 ${i % 5}|10 ${i},0|11 0,${i}`));
const insert = record('INSERT|2 B|10 5,5');

/** Blocks with enough records to go as runs. */
export default {
  seeds: () => [dxf({ blocks: [{ name: 'B', entities: lines }], entities: [...lines, insert, ...lines] })],
  mutate: (seed, random) => asText(mutatePairs(pairsOf(seed), random)),
} satisfies Target;
