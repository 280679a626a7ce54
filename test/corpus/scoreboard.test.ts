/** No page may get worse. After an improvement, `npm run score -- plots --record` raises the bar. */
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { OpenDrawing } from 'whiteprint';
import opinionScores from '../../bench/accuracy/lib/scores.json' with { type: 'json' };
import { compare, secondOpinions } from '../../bench/accuracy/lib/second-opinion.js';
import { plottedPages } from '../../bench/accuracy/plots/pages.js';
import { openDrawing, scorePage } from '../../bench/accuracy/plots/score.js';
import plotScores from '../../bench/accuracy/plots/scores.json' with { type: 'json' };

/** Another version of poppler, or other installed fonts, can move a score this much. */
const SLACK = 0.005;

const PAGES = plottedPages();

describe.each([...new Set(PAGES.map(({ dwg }) => dwg))])('the plots of %s', (dwg) => {
  const pages = PAGES.filter((page) => page.dwg === dwg);
  let drawing: Promise<OpenDrawing>;
  beforeAll(() => void (drawing = openDrawing(pages[0])));
  afterAll(async () => (await drawing).close());

  it.each(pages)('$id', async (page) => {
    const score = await scorePage(page, drawing);
    ['ink', 'tone', 'colors'].forEach((name, i) =>
      expect(score[name], name).toBeGreaterThanOrEqual(plotScores[page.id][i] - SLACK),
    );
  });
});

it.each([...secondOpinions()])('the second opinion of %s', async (name, opinion) => {
  expect((await compare(name, opinion)).geometry).toBeGreaterThanOrEqual(opinionScores[name] - SLACK);
});
