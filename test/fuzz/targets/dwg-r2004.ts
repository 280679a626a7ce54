import { packR2004, sectionsOf } from '../dwg-containers.js';
import { pagedTarget } from '../dwg-paged.js';
import type { Target } from '../fuzzer.js';
import { dwg } from '../seeds/dwg.js';

export default pagedTarget(['AC1018', 'AC1024', 'AC1027', 'AC1032'], () => {
  const repacked = dwg('AC1024');
  return [dwg('AC1018'), packR2004(repacked, sectionsOf(repacked, false)), dwg('AC1032')];
}) satisfies Target;
