import { dxfWithSab, sabOf } from '../../support/acis.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary } from '../mutators.js';
import { BODIES, SHADES } from './sat.js';

export default {
  seeds: () => BODIES.map(sabOf),
  mutate: (seed, random) => mutateBinary(seed, random),
  job: (file, random) => ({
    input: dxfWithSab(file),
    options: { view: 'iso', layout: 'model', shade: random.pick(SHADES) },
  }),
} satisfies Target;
