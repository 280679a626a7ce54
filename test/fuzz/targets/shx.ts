import { compileShp } from '../../../src/assets/fonts/shx/compile.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, repeat } from '../mutators.js';
import { SHAPE_SOURCES } from '../seeds/shapes.js';
import { supportJob } from '../support-files.js';

const SIGNATURE_BYTES = 24;

export default {
  seeds: () => SHAPE_SOURCES.map(compileShp),
  corpus: ['.shx'],
  accepts: (file) => file.length < 50_000,
  weight: 2,
  mutate(seed, random) {
    if (random.next() < 0.5) return mutateBinary(seed, random);
    // Commands, and calls of the letters.
    const file = Buffer.from(seed);
    const command = () => random.pick([[random.integer(0, 14)], [7, random.integer(65, 67)], [4, 255], [3, 0]]);
    repeat(random, () => Buffer.from(command()).copy(file, random.integer(SIGNATURE_BYTES, file.length - 1)));
    return file;
  },
  job: supportJob('a.shx'),
} satisfies Target;
