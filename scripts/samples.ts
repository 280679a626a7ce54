/** Writes the drawings of `demo/samples/` anew. */
import { writeFileSync } from 'node:fs';
import { bearingHousing } from './samples/bearing-housing.js';
import { gardenHouse } from './samples/garden-house.js';
import { hillSurvey } from './samples/hill-survey.js';
import { planetaryGear } from './samples/planetary-gear.js';

const SAMPLES = {
  'bearing-housing': bearingHousing,
  'garden-house': gardenHouse,
  'hill-survey': hillSurvey,
  'planetary-gear': planetaryGear,
};

for (const [name, draw] of Object.entries(SAMPLES)) {
  writeFileSync(new URL(`../demo/samples/${name}.dxf`, import.meta.url), draw());
}
