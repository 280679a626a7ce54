/** Dimensions and multileaders, built anew, against the pictures in their files. The method is in docs/entities.md. */
import { beforeAll, expect, it } from 'vitest';
import { agrees, judgeAnnotations, type Verdict } from '../../bench/accuracy/lib/annotations.js';

let dimensions: Verdict[];
let leaders: Verdict[];

beforeAll(async () => {
  const verdicts = await judgeAnnotations();
  dimensions = verdicts.filter(({ entity }) => entity.type === 'DIMENSION');
  leaders = verdicts.filter(({ entity }) => entity.type === 'MULTILEADER');
});

const share = (list: Verdict[], test: (verdict: Verdict) => boolean) => list.filter(test).length / list.length;

it('finds the dimensions and multileaders of the corpus', () => {
  expect(dimensions.length).toBeGreaterThan(2400);
  expect(leaders.length).toBeGreaterThan(550);
});

it('rebuilds 95% of the dimensions of R2000 and later with the same text, lines and arrows', () => {
  const recent = dimensions.filter(({ early }) => !early);
  expect(share(recent, agrees)).toBeGreaterThanOrEqual(0.95);
  expect(share(recent, (verdict) => verdict.samePlace)).toBeGreaterThanOrEqual(0.96);
});

// Files from before R2000 lack the precision, the decimal separator or the whole style that their blocks were made with.
it('rebuilds 92% of all dimensions', () => expect(share(dimensions, agrees)).toBeGreaterThanOrEqual(0.92));

it('draws the lines and arrows of multileaders where their proxy graphics have them', () => {
  expect(share(leaders, (verdict) => verdict.sameClearOfText)).toBeGreaterThanOrEqual(0.995);
  // Underlines and frames follow the text, which is set in stand-in fonts.
  expect(share(leaders, agrees)).toBeGreaterThanOrEqual(0.85);
});
