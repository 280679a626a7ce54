/**
 * Draws every drawing of the corpus, prints its ink agreement with the second opinion, and writes contact sheets and
 * overlays to `out/corpus/`. Arguments keep only the drawings whose paths contain one of them. `--record` makes the
 * scores the ones that CI holds.
 */
import { basename } from 'node:path';
import { render, type Warning, WhiteprintError } from 'whiteprint';
import { corpusFiles, sharedPath } from '../support/shared.js';
import { CELL, contactSheets, type Entry } from './lib/contact-sheet.js';
import { writePicture } from './lib/picture.js';
import { isChosen, recordScores } from './lib/record.js';
import { compare, secondOpinions } from './lib/second-opinion.js';

const GOOD = 0.97;
/** Stand-in fonts are the rule on a server, and would drown the rest. */
const isNotable = ({ code }: Warning): boolean => !code.includes('font');

const drawings = corpusFiles('.dxf', '.dwg').filter(isChosen);
const opinions = secondOpinions();
const entries: Entry[] = [];
const scores: { drawing: string; score: number; geometry: number }[] = [];

console.log('score recall precision no text  drawing');
for (const drawing of drawings) {
  const opinion = opinions.get(drawing);
  let figures = '    -      -         -       -';
  let note: string;
  let picture: Entry['picture'];
  try {
    const result = await render(sharedPath('corpus', drawing), { ...CELL, format: 'raw', workers: 0 });
    picture = result;
    const comparison = opinion && (await compare(drawing, opinion));
    if (comparison) {
      const { score, recall, precision, geometry } = comparison;
      scores.push({ drawing, score, geometry });
      figures = `${score.toFixed(3)}  ${recall.toFixed(3)}     ${precision.toFixed(3)}   ${geometry.toFixed(3)}`;
      writePicture(`out/corpus/overlays/${basename(drawing)}.png`, comparison.overlay());
    }
    const warnings = (comparison ?? result).warnings.filter(isNotable);
    note = warnings.map(({ code, subject, count }) => `${code} ${subject} x${count}`).join(', ');
  } catch (error) {
    if (!(error instanceof WhiteprintError) || error.code === 'internal') throw error;
    note = error.message;
  }
  console.log(`${figures}  ${drawing}${note && `  [${note}]`}`);
  entries.push({ caption: `${figures.slice(0, 5).trim()} ${basename(drawing)}`, picture });
}

recordScores(
  new URL('lib/scores.json', import.meta.url),
  scores.map(({ drawing, geometry }) => [drawing, geometry]),
);
const sheets = await contactSheets(entries);
sheets.forEach((sheet, i) => writePicture(`out/corpus/contact-sheet-${i + 1}.png`, sheet));
const good = (figure: 'score' | 'geometry'): number => scores.filter((row) => row[figure] >= GOOD).length;
console.log(
  `\n${good('score')} of ${scores.length} score ${GOOD} or more; ${good('geometry')} do with our text left out.`,
);
console.log('Pictures are in out/corpus/. In an overlay, red is ink that we lack and blue is ink that only we have.');
