import { asBinary, mutatePairs, pairsOf } from '../dxf-pairs.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, textOf } from '../mutators.js';
import { everything } from '../seeds/drawing.js';

const isBinary = (file: Uint8Array) => textOf(file.subarray(0, 18)) === 'AutoCAD Binary DXF';

export default {
  seeds: () => ([1, 2] as const).map((codeSize) => asBinary(pairsOf(everything()), codeSize)),
  corpus: ['.dxf'],
  accepts: isBinary,
  weight: 2,
  mutate: (seed, random) =>
    random.next() < 0.5
      ? mutateBinary(seed, random)
      : asBinary(mutatePairs(pairsOf(everything()), random), random.pick([1, 2])),
} satisfies Target;
