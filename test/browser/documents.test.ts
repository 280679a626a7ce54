/** Chromium finds the words of our documents. */
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import type { Browser } from 'playwright-core';
import { render } from 'whiteprint';
import { launchChromium, serveFolder } from '../../bench/support/browser.js';
import { dxf } from '../support/dxf.js';
import { folderWith } from '../support/files.js';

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

// Its PDF viewer has no search that a script can run, but it gives the text that the search goes through.
it.each([{}, { raster: true }])('has the words of a PDF with %o', async (options) => {
  const { data } = await render(input, { format: 'pdf', ...options });
  const page = await pageWith({
    'a.pdf': data,
    'index.html': '<embed src="a.pdf" type="application/pdf" width=600 height=400>',
  });
  const selected = () =>
    page.evaluate(`new Promise((resolve) => {
      addEventListener('message', ({ data }) => data.type === 'getSelectedTextReply' && resolve(data.selectedText));
      for (const type of ['selectAll', 'getSelectedText']) document.querySelector('embed').postMessage?.({ type });
      setTimeout(resolve, 1000, '');
    })`);
  await expect.poll(selected, { timeout: 30_000 }).toContain('Pump house');
});
