/**
 * Prints how many dimensions and multileaders come out as their files have them; docs/entities.md has the method.
 * Arguments select files by name, and `--unplaced` leaves the position of dimension text to the style.
 */
import { corpusFiles } from '../support/shared.js';
import { agrees, judgeAnnotations, type Verdict } from './lib/annotations.js';

const patterns = process.argv.slice(2).filter((argument) => argument !== '--unplaced');
const files = corpusFiles('.dxf', '.dwg').filter(
  (file) => patterns.length === 0 || patterns.some((part) => file.includes(part)),
);
const verdicts = await judgeAnnotations(files, process.argv.includes('--unplaced'));

function row(name: string, list: readonly Verdict[]): string {
  const share = (test: (verdict: Verdict) => boolean): string =>
    `${((100 * list.filter(test).length) / list.length).toFixed(1)}%`;
  const shares = [
    share((v) => v.sameText),
    share((v) => v.sameLines),
    share(agrees),
    share((v) => v.samePlace),
    share((v) => v.sameClearOfText),
  ];
  return `${[list.length, ...shares].map((cell) => String(cell).padStart(7)).join('')}  ${name}`;
}

for (const type of ['DIMENSION', 'MULTILEADER']) {
  const list = verdicts.filter(({ entity }) => entity.type === type);
  console.log(`\n  count   text  lines   both  place  clear  ${type}`);
  for (const file of files) {
    const own = list.filter((verdict) => verdict.file === file);
    if (!own.every((verdict) => agrees(verdict) && verdict.samePlace)) console.log(row(file, own));
  }
  const recent = list.filter(({ early }) => !early);
  if (recent.length > 0) console.log(row('files of R2000 and later', recent));
  if (list.length > 0) console.log(row('all files, with those that agree throughout', list));
}
