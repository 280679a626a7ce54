/**
 * Scores our sheets against the PDFs that were plotted from the same drawings, and writes overlays to `out/plots/`.
 * Arguments keep only the pages whose ids contain one of them. `--record` makes the scores the ones that CI holds.
 */
import type { OpenDrawing } from 'whiteprint';
import { writePicture } from './lib/picture.js';
import { isChosen, recordScores } from './lib/record.js';
import { PAGES } from './plots/pages.js';
import { openDrawing, scorePage } from './plots/score.js';

const scores: [string, number][] = [];
const counted: number[] = [];
let current: { dwg: string; drawing: OpenDrawing } | undefined;

console.log('score recall precision  shift      page');
for (const page of PAGES.filter(({ id }) => isChosen(id))) {
  if (current?.dwg !== page.dwg) {
    await current?.drawing.close();
    current = { dwg: page.dwg, drawing: await openDrawing(page) };
  }
  const { score, recall, precision, shift, warnings, overlay } = await scorePage(page, current.drawing);
  writePicture(`out/plots/${page.id}.png`, overlay());
  scores.push([page.id, score]);
  if (!page.leftOut) counted.push(score);
  const notes = [
    page.leftOut && `left out: ${page.leftOut}`,
    ...warnings.filter(({ code }) => code !== 'missing-font').map(({ code, subject }) => `${code} ${subject}`),
  ];
  const figures = `${score.toFixed(3)}  ${recall.toFixed(3)}     ${precision.toFixed(3)}  ${shift.join().padEnd(9)}`;
  console.log(`${figures}  ${page.id}  [${notes.filter(Boolean).join(', ')}]`);
}

counted.sort((a, b) => a - b);
const median = (counted[counted.length >> 1] + counted[(counted.length - 1) >> 1]) / 2;
console.log(`\n${counted.length} pages count. Median ${median.toFixed(3)}, lowest ${counted[0]?.toFixed(3)}.`);
console.log('Overlays are in out/plots/: red is ink that we lack, blue is ink that only we have.');
recordScores(new URL('plots/scores.json', import.meta.url), scores);
