/**
 * The share of the paragraphs that `extractText` lists for each model of the corpus which other programs extract word for
 * word from our PDF and SVG. `--misses` lists the others, and `--chromium` asks that browser too.
 */
import { open } from 'whiteprint';
import { launchChromium } from '../support/browser.js';
import { corpusFiles, sharedPath } from '../support/shared.js';
import { missingFrom, paragraphsOf, PDF_READERS, throughChromium } from './lib/extracted-text.js';
import { isChosen } from './lib/record.js';

const PAGE = { layout: 'model', keepOutliers: true, paper: 'A0' } as const;

const browser = process.argv.includes('--chromium') ? await launchChromium() : undefined;
const missed = new Map<string, number>();
const sizes = { pdf: 0, svg: 0 };
let files = 0;
let total = 0;
for (const name of corpusFiles('.dxf', '.dwg').filter((name) => /^(dxf|dwg)\//.test(name) && isChosen(name))) {
  const drawing = await open(sharedPath('corpus', name), { workers: 0 });
  const paragraphs = paragraphsOf((await drawing.extractText({ layout: 'model' })).texts);
  if (paragraphs.length > 0) {
    const { data: pdf } = await drawing.render({ format: 'pdf', ...PAGE });
    const { data: svg } = await drawing.render({ format: 'svg', ...PAGE });
    const extracted = new Map<string, string>();
    for (const [reader, extract] of Object.entries(PDF_READERS)) extracted.set(reader, await extract(pdf));
    if (browser) extracted.set('Chromium, PDF', await throughChromium(browser, pdf, 'pdf'));
    if (browser) extracted.set('Chromium, SVG', await throughChromium(browser, svg, 'svg'));
    for (const [reader, text] of extracted) {
      const missing = missingFrom(text, paragraphs);
      missed.set(reader, (missed.get(reader) ?? 0) + missing.length);
      if (missing.length > 0 && process.argv.includes('--misses'))
        console.log(
          `${name}, ${reader}: ${missing.length} of ${paragraphs.length}`,
          JSON.stringify([...new Set(missing)].slice(0, 8)),
        );
    }
    files++;
    total += paragraphs.length;
    sizes.pdf += pdf.length;
    sizes.svg += svg.length;
  }
  await drawing.close();
}
await browser?.close();
console.log(`${total} paragraphs in ${files} drawings. The PDFs have ${sizes.pdf} bytes, and the SVGs ${sizes.svg}.`);
for (const [reader, count] of missed)
  console.log(`${reader}: ${(100 - (100 * count) / total).toFixed(2)}%, ${count} missed`);
