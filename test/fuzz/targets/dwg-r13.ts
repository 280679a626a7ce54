import { plainSection } from '../../../src/input/autocad/read/dwg/container-r13.js';
import { mutateObjects } from '../dwg-objects.js';
import { versionOf } from '../dwg-paged.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary } from '../mutators.js';
import { dwg } from '../seeds/dwg.js';

export default {
  seeds: () => [dwg('AC1014'), dwg('AC1015')],
  corpus: ['.dwg'],
  accepts: (file) => /AC101[2-5]/.test(versionOf(file)),
  weight: 3,
  mutate(seed, random) {
    if (random.next() < 0.3) return mutateBinary(seed, random);
    const file = Uint8Array.from(seed);
    mutateObjects(file, plainSection(seed, 'Handles')!, false, random);
    return file;
  },
} satisfies Target;
