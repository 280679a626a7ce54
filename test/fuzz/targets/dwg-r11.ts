import { versionOf } from '../dwg-paged.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, mutateFields } from '../mutators.js';
import { doubles, shorts } from '../seeds/numbers.js';

const ENTITIES = 0x800;

function entity(type: number, options: number, ...fields: Buffer[]) {
  const body = Buffer.concat(fields);
  return Buffer.concat([Buffer.of(type, 0), shorts(body.length + 10, 0, options), body, shorts(0)]);
}

/** No other library writes this version. */
function drawing() {
  const vertex = (x: number, y: number) => entity(20, 4, doubles(x, y, 0.5));
  const model = Buffer.concat([
    entity(1, 0, doubles(0, 0, 0, 9, 7, 0)),
    entity(8, 0, doubles(4, 4, 2, 0, 3)),
    entity(7, 1, doubles(1, 1, 1), shorts(2), Buffer.from('Ab'), doubles(0.2)),
    entity(14, 0xf0, shorts(0), doubles(2, 2), shorts(2, 2), doubles(3, 3)),
    ...[entity(19, 3, Buffer.of(1), doubles(0.2)), vertex(0, 5), vertex(3, 6), entity(17, 0, shorts(0, 0))],
  ]);
  const blocks = Buffer.concat([entity(12, 0, doubles(0, 0)), entity(3, 0, doubles(0, 0, 1)), entity(13, 0)]);
  const header = Buffer.alloc(ENTITIES);
  header.write('AC1009');
  const end = ENTITIES + model.length;
  [ENTITIES, end, end, 0x40000000 + blocks.length].forEach((value, i) => header.writeUInt32LE(value, 0x14 + 4 * i));
  header.set(shorts(45, 1, 0, 0x700, 0, 41, 1, 0, 0x740, 0), 0x2c);
  header.write('B', 0x701);
  header.write('0', 0x741);
  header.set(shorts(7), 0x763);
  header.set(shorts(1), 0x631);
  return Buffer.concat([header, model, blocks]);
}

export default {
  seeds: () => [drawing()],
  corpus: ['.dwg'],
  accepts: (file) => versionOf(file) === 'AC1009',
  mutate: (seed, random) => (random.next() < 0.4 ? mutateBinary(seed, random) : mutateFields(seed, random, 0x700)),
} satisfies Target;
