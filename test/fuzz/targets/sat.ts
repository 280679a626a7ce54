import { bowl, box, cone, extrudedArc, helix, solid, splineCylinder, torus, wire } from '../../support/acis.js';
import { dxf } from '../../support/dxf.js';
import type { Target } from '../fuzzer.js';
import { bytesOf, textMutator, textOf } from '../mutators.js';

export const BODIES = [
  box([1, 2, 3]),
  cone(2, 0, 3),
  cone(2, 1, 3),
  bowl(2),
  torus(3, 1),
  splineCylinder(1, 2),
  extrudedArc(2, 1),
  helix(2),
  wire(
    'intcurve forward { exactcur full nubs 2 open 3 0 2 1 1 2 2 0 0 0 1 2 0 3 2 1 4 0 0 } I I',
    [0, 0, 0],
    0,
    [4, 0, 0],
    2,
  ),
];
export const SHADES = ['wireframe', 'hidden', 'shaded'] as const;

export default {
  seeds: () => BODIES.map(bytesOf),
  mutate: textMutator(['$0', '$3', '$-1', '#', '{', '}', '{ ref 0 }', '@99', 'reversed', 'F', 'nubs', 'wire']),
  job: (file, random) => ({
    input: dxf({ entities: [solid(textOf(file))] }),
    options: { view: 'iso', layout: 'model', shade: random.pick(SHADES) },
  }),
} satisfies Target;
