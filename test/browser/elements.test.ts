/** The custom elements, from a plain script. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium, serveFolder } from '../../bench/support/browser.js';
import { render } from 'whiteprint';
import { dxf } from '../support/dxf.js';
import { folderWith, ROOT } from '../support/files.js';

const LENGTH = 123.456789;
const plan = dxf({
  header: { $INSUNITS: [70, 4] },
  layers: [[2, 'Off', 62, -1]],
  entities: [
    ['LINE', 5, 'A1', 10, [0, 0], 11, [LENGTH, 0]],
    ['TEXT', 10, [10, 20], 40, 5, 1, 'Boiler'],
    ['VIEWPORT', 67, 1, 68, 1, 69, 1, 10, [100, 100], 40, 300, 41, 300, 45, 300],
    ['VIEWPORT', 67, 1, 68, 2, 69, 2, 10, [100, 100], 40, 100, 41, 50, 12, [60, 0], 45, 200],
  ],
});
const POLL = { timeout: 30_000 };
const browser = await launchChromium();
afterAll(() => browser.close());

async function visit(html: string, drawing = plan) {
  const folder = folderWith({ 'index.html': `<!doctype html>${html}`, 'plan.dxf': drawing });
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), {
    recursive: true,
    filter: (name) => !/[\\/](types|cli|node-)[^\\/]*$/.test(name),
  });
  const [site, page] = await Promise.all([serveFolder(folder), browser.newPage()]);
  onTestFinished(() => page.close().then(site.close));
  await page.goto(site.url);
  return page;
}

async function viewerOf(layout: string, drawing = plan) {
  const page = await visit(
    `<script type="module" src="dist/viewer.js"></script><whiteprint-viewer src="plan.dxf" layout="${layout}"></whiteprint-viewer>`,
    drawing,
  );
  await page.locator('#map[aria-busy=false]').waitFor();
  return { page, viewer: page.locator('whiteprint-viewer') };
}

it.each([
  ['model', [0, LENGTH], 0],
  ['Layout1', [85, 85 + LENGTH / 4], 100],
])('measures a known length in %s', async (layout, xs, y) => {
  const { page, viewer } = await viewerOf(layout);
  await viewer.evaluate((element) => element.addEventListener('measure', ({ detail }) => (window.measured = detail)));
  await page.getByLabel('Distance').check();
  const [view, box] = [await viewer.evaluate((element) => element.view), (await page.locator('#map').boundingBox())!];
  for (const x of xs)
    await page.mouse.click(
      box.x + box.width / 2 + (x - view.x) * view.scale + 3,
      box.y + box.height / 2 - (y - view.y) * view.scale + 2,
    );
  await expect.poll(() => page.locator('#readout').textContent(), POLL).toBe('123.4568 mm');
  expect((await page.evaluate(() => window.measured)).value).toBeCloseTo(LENGTH, 9);
});

it('goes on after a pick or a search that is refused as too much work', async () => {
  // The first click lies in the boxes of 108,900 diagonals, and near none of them. The second lies in no box.
  const crowd = dxf({
    blocks: [{ name: 'B', entities: [['LINE', 5, 'A1', 10, [-10, -10], 11, [10, 10]]] }],
    entities: [['INSERT', 2, 'B', 70, 330, 71, 330, 44, 0.001, 45, 0.001]],
  });
  const { page, viewer } = await viewerOf('model', crowd);
  await viewer.evaluate((element) => {
    window.events = [];
    for (const type of ['pick', 'error']) element.addEventListener(type, () => window.events.push(type));
  });
  const box = (await page.locator('#map').boundingBox())!;
  await page.mouse.click(box.x + box.width / 2 + box.height / 4, box.y + box.height / 2);
  expect(await viewer.evaluate((element) => element.mark({ handle: 'A1' }).catch(({ code }) => code))).toBe('limit');
  await page.mouse.click(box.x + 5, box.y + box.height / 2);
  await expect.poll(() => page.evaluate(() => window.events), POLL).toEqual(['pick']);
});

it('lets the page mark, and read and set layers', async () => {
  const { viewer } = await viewerOf('model');
  expect(
    await viewer.evaluate(async (element) => [
      await element.mark({ text: 'boil' }),
      await element.mark({ handle: 'A1' }),
      element.view.x,
    ]),
  ).toEqual([1, 1, LENGTH / 2]);
  expect(
    await viewer.evaluate((element) => [
      element.layers.Off,
      Object.assign(element, { layers: { off: true } }).layers.Off,
    ]),
  ).toEqual([false, true]);
});

it('draws only the thumbnails near the screen', async () => {
  const page = await visit(
    `<script type="module" src="dist/thumbnail.js"></script>${'<whiteprint-thumbnail src="plan.dxf" alt="Plan"></whiteprint-thumbnail>'.repeat(500)}`,
  );
  const drawn = () => page.locator('img[src]').count();
  await expect.poll(drawn, POLL).toBeGreaterThanOrEqual(16);
  await page.locator('whiteprint-thumbnail').last().scrollIntoViewIfNeeded();
  await page.locator('whiteprint-thumbnail').last().locator('img[src]').waitFor();
  expect(await drawn()).toBeLessThan(60);
});

it.each([
  ['viewer', 60_000],
  ['thumbnail', 5000],
])('keeps %s.js small, and harmless on a server', async (name, most) => {
  expect(gzipSync(readFileSync(join(ROOT, `dist/${name}.js`))).length).toBeLessThan(most);
  expect(await import(`whiteprint/${name}`)).toHaveProperty('WhiteprintThumbnail');
});

it('has text in an SVG that the browser finds', async () => {
  const page = await visit(
    (await render(plan, { format: 'svg', layout: 'model' }).then(({ data }) => new TextDecoder().decode(data))).replace(
      /<\?.*?>/,
      '',
    ),
  );
  expect(await page.evaluate(() => [window.find('Boiler'), window.find('Pump')])).toEqual([true, false]);
});
