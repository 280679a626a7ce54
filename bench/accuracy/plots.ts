/**
 * Scores our sheets against the PDFs that were plotted from the same drawings. Arguments keep only the pages whose ids
 * contain one of them. `--pictures` writes both pages and their overlay to `out/plots/`.
 */
import type { OpenDrawing } from 'whiteprint';
import { writePicture } from './lib/picture.js';
import { isChosen, recordScores } from './lib/record.js';
import { plottedPages } from './plots/pages.js';
import { openDrawing, type Score, scorePage } from './plots/score.js';

const scores: [string, number[]][] = [];
const counted: Score[] = [];
let current: { dwg: string; drawing: Promise<OpenDrawing> } | undefined;

console.log('  ink   tone colours page');
for (const page of plottedPages().filter(({ id }) => isChosen(id))) {
  if (current?.dwg !== page.dwg) {
    await current?.drawing.then((drawing) => drawing.close(), Boolean);
    current = { dwg: page.dwg, drawing: openDrawing(page) };
  }
  const { pictures, ...score } = await scorePage(page, current.drawing);
  if (process.argv.includes('--pictures')) {
    for (const [name, picture] of Object.entries(pictures?.() ?? {}))
      writePicture(`out/plots/${page.id}.${name}.png`, picture);
  }
  const figures = [score.ink, score.tone, score.colors];
  scores.push([page.id, figures]);
  if (!page.leftOut) counted.push(score);
  const notes = [
    page.leftOut && `not in the means: ${page.leftOut}`,
    score.failure,
    ...score.missingColors.slice(0, 6).map((color) => `no #${color.toString(16).padStart(6, '0')}`),
    ...score.warnings.filter(({ code }) => code !== 'missing-font').map(({ code, subject }) => `${code} ${subject}`),
  ];
  console.log(
    `${figures.map((figure) => figure.toFixed(3)).join('  ')}  ${page.id}  [${notes.filter(Boolean).join(', ')}]`,
  );
}

const sum = (figure: (score: Score) => number): number => counted.reduce((total, score) => total + figure(score), 0);
const summary = (name: 'ink' | 'tone'): string =>
  `mean ${(sum((score) => score[name]) / counted.length).toFixed(3)}, lowest ${Math.min(...counted.map((score) => score[name])).toFixed(3)}`;
const colors = sum(({ colorCount }) => colorCount);
console.log(`\n${counted.length} pages of the same revision. Ink: ${summary('ink')}. Tone: ${summary('tone')}.`);
console.log(`Colours: ${colors - sum(({ missingColors }) => missingColors.length)} of ${colors}.`);
recordScores(new URL('plots/scores.json', import.meta.url), scores);
