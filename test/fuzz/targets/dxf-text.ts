import { gzipSync } from 'node:zlib';
import { mutated } from '../../support/mutate.js';
import { asText, mutatePairs, pairsOf } from '../dxf-pairs.js';
import type { Target } from '../fuzzer.js';
import { textOf } from '../mutators.js';
import { everything } from '../seeds/drawing.js';

export default {
  seeds: () => [everything()],
  corpus: ['.dxf'],
  weight: 4,
  mutate(seed, random) {
    const form = random.next();
    if (form < 0.02) return mutated(gzipSync(seed), random);
    if (form < 0.04) return mutated(Buffer.from(textOf(seed), 'utf16le'), random);
    return form < 0.15 ? mutated(seed, random) : asText(mutatePairs(pairsOf(seed), random));
  },
  // Now and then it is its own xref.
  job: (input, random) => ({ input, options: random.next() < 0.2 ? { files: { 'other.dxf': input } } : {} }),
} satisfies Target;
