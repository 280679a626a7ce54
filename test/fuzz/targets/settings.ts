import { dxf } from '../../support/dxf.js';
import { record } from '../../support/hostile.js';
import type { Target } from '../fuzzer.js';
import { bytesOf, textMutator } from '../mutators.js';
import { SETTINGS } from '../seeds/settings.js';

const input = dxf({
  tables: ['LTYPE|2 DASHED|49 2|49 -1'].map(record),
  entities: ['LINE|6 DASHED|62 1|10 0,0|11 90,60', 'CIRCLE|8 A|10 40,30|40 12', 'TEXT|8 B1|10 5,5|40 3|1 Ab'].map(
    record,
  ),
});

export default {
  seeds: () => Object.values(SETTINGS).map(bytesOf),
  weight: 3,
  mutate: textMutator([
    ...'{}[]()",:=|#*\n',
    'null',
    'true',
    '[]',
    '{}',
    '"__proto__"',
    'constructor',
    'C1=',
    '[ON]\n',
    '\xe4',
  ]),
  job: (config) => ({ input, options: { config } }),
} satisfies Target;
