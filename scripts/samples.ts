/** Writes the drawings of `demo/samples/` anew. */
import { writeFileSync } from 'node:fs';
import { bearingHousing } from './samples/bearing-housing.js';

writeFileSync(new URL('../demo/samples/bearing-housing.dxf', import.meta.url), bearingHousing());
