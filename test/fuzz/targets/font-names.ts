import { dxf } from '../../support/dxf.js';
import { record } from '../../support/hostile.js';
import { arimo, collectionOf } from '../../support/sfnt.js';
import type { Target } from '../fuzzer.js';
import { mutateFields } from '../mutators.js';

const input = dxf({
  tables: [record('STYLE|2 S|1001 ACAD|1000 Arimo')],
  entities: [record('TEXT|7 S|10 0,0|40 1|1 Abä')],
});

export default {
  seeds: () => [arimo(), collectionOf(arimo())],
  mutate(seed, random) {
    // The directory, or the start of a table.
    const font = Buffer.from(seed);
    const tag = random.pick(['', 'name', 'name', 'name', 'head', 'maxp', 'cmap', 'hhea']);
    const start = tag ? font.readUInt32BE(font.indexOf(tag) + 8) : 0;
    return mutateFields(seed, random, start, start + (tag ? random.pick([12, 120]) : 300), true);
  },
  job: (file) => ({ input, options: { files: { 'a.ttf': file } } }),
} satisfies Target;
