/**
 * Scores the strokes of the corpus's plot files against hp2xx, and writes overlays to `out/hpgl/`.
 * Arguments keep only the files whose names contain one of them.
 */
import { readdirSync } from 'node:fs';
import { sharedPath } from '../support/shared.js';
import { CASES } from './hpgl/cases.js';
import { scorePlot } from './hpgl/score.js';
import { writePicture } from './lib/picture.js';
import { isChosen } from './lib/record.js';

console.log('score recall precision  file');
for (const name of readdirSync(sharedPath('corpus/hpgl')).filter(isChosen)) {
  const { leftOut, reason = '' } = CASES[name] ?? {};
  const result = leftOut ? undefined : await scorePlot(name);
  if (result) writePicture(`out/hpgl/${name}.png`, result.overlay());
  const figures =
    result && `${result.score.toFixed(3)}  ${result.recall.toFixed(3)}     ${result.precision.toFixed(3)}`;
  console.log(`${(figures ?? 'left out').padEnd(22)}  ${name}  ${reason}`);
}
console.log('\nOverlays are in out/hpgl/: red is ink that we lack, blue is ink that only we have.');
