import { dxfText } from '../../support/dxf.js';
import type { Target } from '../fuzzer.js';
import { bytesOf, mutateBinary, mutateFields } from '../mutators.js';
import { dibs } from '../seeds/pictures.js';

const ADDRESS = 0x0d;

function inDwg(dib: Buffer) {
  const head = Buffer.alloc(0x60);
  head.write('AC1027');
  head.writeUInt32LE(0x40, ADDRESS);
  head.write('1f256d07', 0x40, 'hex');
  head.set([1, 2, 0x60], 0x54);
  head.writeUInt32LE(dib.length, 0x5a);
  return Buffer.concat([head, dib]);
}

const inDxf = (dib: Buffer) =>
  bytesOf(`0\nSECTION\n2\nTHUMBNAILIMAGE\n310\n${dib.toString('hex')}\n0\nENDSEC\n${dxfText({})}`);

export default {
  seeds: () => [...dibs().map(inDwg), inDxf(dibs()[1])],
  corpus: ['.dwg'],
  mutate(seed, random) {
    const start = Buffer.from(seed.subarray(0, 32)).readUInt32LE(ADDRESS);
    return start > seed.length || random.next() < 0.3
      ? mutateBinary(seed, random)
      : mutateFields(seed, random, start, start + 160);
  },
  job: (input) => ({ call: 'preview', input }),
} satisfies Target;
