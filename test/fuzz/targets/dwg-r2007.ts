import { packR2007, sectionsOf } from '../dwg-containers.js';
import { pagedTarget } from '../dwg-paged.js';
import type { Target } from '../fuzzer.js';
import { dwg } from '../seeds/dwg.js';

export default pagedTarget(['AC1021'], () => {
  // The library puts the objects of this version in the container of R2004.
  const file = dwg('AC1021');
  return [packR2007(file, sectionsOf(file, false))];
}) satisfies Target;
