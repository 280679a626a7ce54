import { cidFont } from '../../support/cid-font.js';
import { dxf } from '../../support/dxf.js';
import { record } from '../../support/hostile.js';
import { arimo } from '../../support/sfnt.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, mutateFields } from '../mutators.js';

/** Hebrew with points goes through the shaper. */
const input = dxf({
  tables: [record('STYLE|2 S|3 a.ttf')],
  entities: [record('TEXT|7 S|10 0,0|40 1|1 ABä\\U+05E9\\U+05C1\\U+05B8\\U+05DC')],
});
const TABLES = ['head', 'maxp', 'cmap', 'hhea', 'hmtx', 'loca', 'glyf', 'GSUB', 'GPOS', 'OS/2'];

export default {
  seeds: () => [
    arimo(),
    cidFont(['10 20 rmoveto 300 0 0 400 rlineto endchar', '0 0 rmoveto 9 9 9 0 9 -9 rrcurveto endchar']),
  ],
  mutate(seed, random) {
    const font = Buffer.from(seed);
    if (!font.includes('glyf')) return mutateBinary(seed, random, true);
    const start = font.readUInt32BE(font.indexOf(random.pick(TABLES)) + 8);
    return mutateFields(seed, random, start, Math.min(font.length, start + random.pick([40, 400, 8000])), true);
  },
  job: (file) => ({ input, options: { files: { 'a.ttf': file } } }),
} satisfies Target;
