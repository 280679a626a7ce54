import CFB from 'cfb';
import { dxf } from '../../support/dxf.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary } from '../mutators.js';
import { EMF } from '../seeds/emf.js';
import { shorts } from '../seeds/numbers.js';
import { dib, dibs } from '../seeds/pictures.js';

const record = (type: number, words: number[], tail = Buffer.alloc(0)) =>
  Buffer.concat([shorts(3 + words.length + tail.length / 2, 0, type, ...words), tail]);

const METAFILE = Buffer.concat([
  ...[shorts(1, 9, 0x300, 0, 0, 0, 0, 0, 0), record(0x020b, [0, 0]), record(0x020c, [50, 80]), record(0x001e, [])],
  ...[record(0x02fa, [0, 2, 0, 255, 0]), record(0x02fc, [0, 0xff00, 0, 0])],
  record(0x02fb, [-9, 0, 100, 0, 700, 0, 0, 0, 0], Buffer.from('Arial\0')),
  ...[0, 1, 2].map((slot) => record(0x012d, [slot])),
  ...[
    record(0x0214, [1, 1]),
    record(0x0213, [40, 9]),
    record(0x0325, [2, 0, 0, 9, 9]),
    record(0x0324, [3, 0, 0, 9, 0, 0, 9]),
  ],
  ...[record(0x0538, [1, 3, 20, 20, 29, 20, 20, 29]), record(0x041b, [9, 70, 1, 60]), record(0x0418, [40, 70, 30, 50])],
  ...[record(0x012e, [24]), record(0x0521, [2, 0x6241, 30, 5]), record(0x0a32, [45, 5, 2, 0, 0x6241, 5, 5])],
  ...[record(0x0f43, [0x20, 0xcc, 0, 8, 8, 0, 0, 9, 9, 2, 40], dib(1)), record(0x01f0, [1]), record(0x0127, [-1])],
]);

function compoundFile(stream: Buffer): Buffer {
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, '\x02OlePres000', stream);
  return CFB.write(file, { type: 'buffer' });
}

export default {
  seeds: () => [METAFILE, METAFILE, EMF, EMF, compoundFile(METAFILE), compoundFile(dib(24)), ...dibs().slice(3)],
  weight: 2,
  mutate: (seed, random) => mutateBinary(seed, random),
  job: (file) => ({
    input: dxf({ entities: [['OLE2FRAME', 10, [0, 9], 11, [9, 0], 310, Buffer.from(file).toString('hex')]] }),
  }),
} satisfies Target;
