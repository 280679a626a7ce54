/** The elements are damaged before they are packed, so that the damage reaches their reader. */
import { dgnV8, v8Element } from '../../support/dgn.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary } from '../mutators.js';

const POINTS = [0, 0, 100, 0, 200, 90, 300, 0, 400, 90, 500, 0, 600, 9];

export default {
  seeds: () => [
    Buffer.concat([
      v8Element(16, [0, 2, 200, 100, 0, 0, 0]),
      ...[4, 6, 11, 22].map((type) => v8Element(type, POINTS, { count: 7 })),
    ]),
  ],
  mutate: (seed, random) => mutateBinary(seed, random),
  job: (file) => ({ input: dgnV8(file) }),
} satisfies Target;
