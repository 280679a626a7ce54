import { dxf } from '../../support/dxf.js';
import { TEXT_CODES } from '../dxf-pairs.js';
import type { Target } from '../fuzzer.js';
import { bytesOf, mutateText, textOf } from '../mutators.js';

const TEXTS = [
  String.raw`{\fArial|b1|i0|c0|p34;\H2.5x;\W0.8;\Q15;\T1.2;\C1;Bold}\P\A1;\S1#2;\S+0.1^-0.2; \Lunder\l \Oover\o \Kout\k\~x`,
  String.raw`\pxi-3,l4,r1,qj,sm1.5,b1,a2,t4,c8,r12;1.^Ione two three four five\Nsix \c255;\Ftxt.shx|c0;\U+0416\M+18140 %%c%%065`,
  String.raw`%<\AcVar Date \f "x">% {\Fgdt;j}%%v0.1%%vA^J<> [] \X%%uunder%%o`,
];

export default {
  seeds: () => TEXTS.map(bytesOf),
  weight: 2,
  mutate: (seed, random) => bytesOf(mutateText(textOf(seed), random, TEXT_CODES)),
  job(file, random) {
    const text = [10, [0, 0], 1, textOf(file)];
    const columns = random.pick([[], [101, 'Embedded Object', 41, 9, 71, 1, 72, 3, 44, 9, 45, 1, 46, 4]]);
    return {
      input: dxf({
        entities: [
          [
            'MTEXT',
            ...text,
            40,
            1,
            41,
            random.pick([0, 0.1, 20]),
            71,
            random.integer(1, 9),
            72,
            random.pick([1, 3]),
            ...columns,
          ],
          ['TEXT', ...text, 40, 1],
          ['TOLERANCE', ...text],
          ['DIMENSION', ...text, 70, 1, 13, [0, 5], 14, [9, 5]],
        ],
      }),
    };
  },
} satisfies Target;
