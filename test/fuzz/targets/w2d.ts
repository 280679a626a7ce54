import { classicDwf, dwfPackage, int32, packed } from '../../support/dwf.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, textMutator } from '../mutators.js';

const TEXT =
  "(Layer 1 a)(LineWeight 20)(LinePattern Dashed)(DashPattern 1 4,4)(LineStyle (LinePatternScale 9))P 3 0,0 900,0 900,900 F(FillPattern Diamonds)(Circle 500,500 300 0,9000)(Viewport 'v' (Contour 1 3 0,0 900,0 0,900))(Font (Name a)(Height 99))(Text 0,0 'abc' (Bounds 0,0 200,0 200,99 0,99))";
const BINARY = `l${int32(0, 0, 900, 900)}t\x03${int32(0, 0, 99, 0, 0, 99)}e${int32(0, 0, 99, 50)}\0\0\0\x40\0\x10{${int32(34)}\x06\0\x01\0\x01\0${int32(0, 0, 99, 99, 1, 3)}abc}`;
const mutateText = textMutator(['(', ')', '{', "'", 'F', 'v', '(Viewport)', '(View 0,0 1,1)']);

export default {
  seeds: () => [classicDwf(TEXT), classicDwf(BINARY), classicDwf(packed(BINARY)), dwfPackage({ a: { plot: TEXT } })],
  corpus: ['.dwf'],
  mutate: (seed, random) => (random.integer(0, 1) ? mutateText(seed, random) : mutateBinary(seed, random)),
} satisfies Target;
