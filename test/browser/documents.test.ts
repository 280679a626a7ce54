/** Chromium finds the words of our documents. */
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import type { Browser } from 'playwright-core';
import { render } from 'whiteprint';
import { launchChromium, serveFolder } from '../../bench/support/browser.js';
import { throughChromium, withPlainSpaces } from '../../bench/accuracy/lib/extracted-text.js';
import { casePath } from '../support/cases.js';
import { dxf } from '../support/dxf.js';
import { folderWith } from '../support/files.js';
import { drawingOf, WORDED } from '../support/worded.js';

const input = dxf({
  entities: [
    ['TEXT', 10, [0, 0], 40, 5, 1, 'Pump house'],
    ['CIRCLE', 10, [20, 0], 40, 40],
  ],
});
let browser: Browser;

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

async function pageWith(files: Record<string, Uint8Array | string>, path = '') {
  const [site, page] = [await serveFolder(folderWith(files)), await browser.newPage()];
  onTestFinished(() => site.close());
  await page.goto(site.url + path);
  return page;
}

it('finds a word in an SVG', async () => {
  const page = await pageWith({ 'a.svg': (await render(input, { format: 'svg' })).data }, 'a.svg');
  expect(await page.evaluate('[find("barn"), find("pump house")]')).toEqual([false, true]);
});

it('finds a phrase across a wrap, and has each line over its letters', async () => {
  const wrapped = drawingOf({ entities: [['MTEXT', 40, 2, 41, 20, 1, 'ALL WELDS CONTINUOUS']] }, 'simplex.shx');
  const { data, width, height } = await render(wrapped, { format: 'svg', size: 400, margin: 0 });
  const page = await pageWith({ 'a.svg': data }, 'a.svg');
  expect(await page.evaluate('find("welds continuous")')).toBe(true);
  const [, last] = await page.evaluate<DOMRect[]>(
    `[...document.querySelectorAll('tspan')].map((span) => span.getBoundingClientRect().toJSON())`,
  );
  expect(Math.abs(last.width - width)).toBeLessThan(0.1 * width);
  expect(last.top).toBeGreaterThan(0.3 * height);
});

it('has the words of Hebrew and Persian in an SVG', async () => {
  const { data } = await render(casePath('rtl-svg-text.dxf'), { format: 'svg' });
  expect(await throughChromium(browser, data, 'svg')).toBe('طبقه ۱۲\nחדר 25 צפון\nשטח מ"ר');
});

// Its PDF viewer has no search that a script can run, but it gives the text that the search goes through.
it.each([{ format: 'svg' }, { format: 'pdf' }, { format: 'pdf', raster: true }] as const)(
  'has the words of every kind of text with %o',
  async (options) => {
    const kinds = WORDED.filter(({ blocks }) => !blocks);
    const sheet = dxf({
      blocks: kinds.map(({ entities }, i) => ({ name: `B${i}`, entities })),
      entities: kinds.map((_, i) => ['INSERT', 2, `B${i}`, 10, [100 * (i % 5), -60 * Math.floor(i / 5)]]),
    });
    const { data } = await render(sheet, options);
    const text = await throughChromium(browser, data, options.format);
    expect(withPlainSpaces(text)).toBe(kinds.map(({ says }) => says).join(' '));
  },
);
