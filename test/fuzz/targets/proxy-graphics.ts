import { dxf } from '../../support/dxf.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary } from '../mutators.js';
import { doubles, ints } from '../seeds/numbers.js';

const wide = (text: string) => Buffer.from(text.padEnd((text.length + 2) & ~1, '\0'), 'utf16le');
const chunk = (type: number, ...data: Buffer[]) => Buffer.concat([ints(8 + Buffer.concat(data).length, type), ...data]);
const graphics = (...chunks: Buffer[]) => Buffer.concat([ints(0, chunks.length), ...chunks]);
const SQUARE = doubles(0, 0, 0, 4, 0, 0, 4, 4, 0, 0, 4, 0);
const UP = doubles(0, 0, 1);
const PLACE = doubles(3, 4, 0, 0, 0, 1, 1, 0, 0);
const MATRIX = doubles(2, 0, 0, 1, 0, 2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
const LINE = chunk(6, ints(4), SQUARE);

export default {
  seeds: () => [
    graphics(
      ...[
        chunk(2, doubles(1, 1, 0, 2), UP),
        chunk(3, SQUARE),
        chunk(4, doubles(1, 1, 0, 2), UP, doubles(1, 0, 0, 2), ints(1)),
      ],
      ...[
        chunk(5, doubles(1, 0, 0, 0, -1, 0, -1, 0, 0), ints(2)),
        chunk(44, doubles(0, 0, 0), UP, doubles(3, 1, 0, 4, 1)),
      ],
      ...[
        chunk(12, SQUARE),
        chunk(13, SQUARE),
        chunk(32, ints(4), SQUARE, UP),
        chunk(33, ints(26), Buffer.of(0x90, 0x20), Buffer.alloc(24)),
      ],
    ),
    graphics(
      ...[chunk(20, ints(1)), chunk(7, ints(4), SQUARE), chunk(8, ints(2, 2), SQUARE, ints(0, 0, 0))],
      chunk(9, ints(4), SQUARE, ints(5, 4, 0, 1, 2, 3), ints(0x40, 1, 0, 1, 0)),
    ),
    graphics(
      ...[14, 16, 18, 22, 23].map((type) => chunk(type, ints(1))),
      ...[chunk(24, doubles(2)), chunk(25, doubles(1)), chunk(29, MATRIX), LINE, chunk(30, MATRIX), LINE, chunk(31)],
      chunk(10, PLACE, doubles(1, 1, 0), Buffer.from('Ab\0\0')),
      chunk(36, PLACE, doubles(1, 1, 0), wide('Ab')),
      chunk(
        38,
        PLACE,
        wide('Ab'),
        ints(-1, 0),
        doubles(2, 1, 0, 1),
        ints(0, 0, 0, 0, 0, 1, 0, 0, 0),
        wide('Arial'),
        wide('a.ttf'),
        wide(''),
      ),
    ),
  ],
  mutate: (seed, random) => mutateBinary(seed, random),
  job: (file) => ({ input: dxf({ entities: [['WIDGET', 92, file.length, 310, Buffer.from(file).toString('hex')]] }) }),
} satisfies Target;
