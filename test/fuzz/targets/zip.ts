import { zip } from '../../support/dwf.js';
import { dxf } from '../../support/dxf.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary } from '../mutators.js';

const host = dxf({ blocks: [{ name: 'X', groups: [70, 4, 1, 'b.dxf'] }], entities: [['INSERT', 2, 'X']] });

export default {
  seeds: () => [zip({ 'a.dxf': host, 'c/b.dxf': dxf({ entities: [['CIRCLE', 40, 5]] }) })],
  mutate: (seed, random) => mutateBinary(seed, random),
} satisfies Target;
