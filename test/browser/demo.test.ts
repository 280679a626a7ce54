/** The built demo, as a visitor uses it. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { build } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { render } from 'whiteprint';
import { launchChromium, serveFolder, type Site } from '../../bench/support/browser.js';
import { dxf } from '../support/dxf.js';
import { folderWith, ROOT } from '../support/files.js';
import { foreignDwg } from '../support/foreign-dwg.js';

const MARKUP = '<img src=x onerror=alert(1)>';
/** A red line and a blue one of 1 mm cross in the middle of a square. */
const cross = dxf({
  layers: [
    [2, 'Red', 62, 1],
    [2, 'Blue', 62, 5],
    [2, MARKUP],
  ],
  entities: [
    ['LINE', 8, 'Red', 370, 100, 10, [0, 50], 11, [100, 50]],
    ['LINE', 8, 'Blue', 370, 100, 10, [50, 0], 11, [50, 100]],
    ['SOLID', 62, 3, 10, [55, 55], 11, [65, 55], 12, [55, 65], 13, [65, 65]],
    ['INSERT', 2, MARKUP],
  ],
});
const [RED, GREEN, BLUE] = [0, 1, 2];
const POLL = { timeout: 30_000 };
const outDir = mkdtempSync(join(tmpdir(), 'whiteprint-demo-'));
let browser: Browser;
let site: Site;

beforeAll(async () => {
  await build({ root: join(ROOT, 'demo'), logLevel: 'error', build: { outDir } });
  [browser, site] = await Promise.all([launchChromium(), serveFolder(outDir)]);
});
afterAll(async () => {
  site.close();
  await browser.close();
  rmSync(outDir, { recursive: true });
});

async function visit(options: BrowserContextOptions = {}) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, reducedMotion: 'reduce', ...options });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => {
    if (request.method() !== 'GET' || !request.url().includes(site.url)) faults.push(`sent ${request.url()}`);
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(site.url);
  await page.getByText(/^4 drawings$/).waitFor();
  return page;
}

async function drop(page: Page, files: Record<string, Uint8Array>) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

async function openCross(options?: BrowserContextOptions) {
  const page = await visit(options);
  await drop(page, { 'cross.dxf': cross });
  await page.getByRole('button', { name: 'cross.dxf' }).press('Enter');
  await page.locator('#map[aria-busy=false]').waitFor();
  return page;
}

/** The box around the pixels of one strong colour, on the screen. */
function inkOf(page: Page, channel: number) {
  return boxOf(page, (pixel) => pixel[channel] - Math.max(pixel[(channel + 1) % 3], pixel[(channel + 2) % 3]) >= 128);
}

async function boxOf(page: Page, counts: (pixel: number[]) => boolean) {
  const { data, width } = PNG.sync.read(
    await page.locator('#map').screenshot({ style: '.zoom, #place { opacity: 0 } #map { outline: none !important }' }),
  );
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (let at = 0; at < data.length; at += 4) {
    if (!counts([data[at], data[at + 1], data[at + 2]])) continue;
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    Object.assign(box, {
      left: Math.min(box.left, x),
      right: Math.max(box.right, x + 1),
      top: Math.min(box.top, y),
      bottom: y + 1,
    });
  }
  return { left: box.left, width: Math.max(0, box.right - box.left), height: Math.max(0, box.bottom - box.top) };
}

it('shows thumbnails of a dropped DXF and DWG with their times, and says what is wrong with another', async () => {
  const page = await visit();
  await drop(page, { 'a.dxf': cross, 'b.dwg': foreignDwg(), 'c.dxf': new Uint8Array(0), 'd.txt': cross });
  await page.getByText(/^2 drawings · 1 failed · 1 other file left out$/).waitFor();
  expect(await page.locator('.name').allTextContents()).toEqual(['a.dxf', 'b.dwg', 'c.dxf']);
  expect(await page.locator('.time').allTextContents()).toEqual([
    expect.stringMatching(/^[\d.]+ m?s$/),
    expect.stringMatching(/s$/),
    '',
  ]);
  expect(await page.locator('.failure').last().textContent()).toMatch(/empty/);

  const shown = await page
    .locator('.card img')
    .nth(1)
    .evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      return new Uint8Array(await (await fetch(image.currentSrc)).arrayBuffer());
    });
  const { width, height } = PNG.sync.read(Buffer.from(shown));
  expect(shown).toEqual((await render(foreignDwg(), { preset: 'thumbnail', width, height })).data);
});

it('finds the references of a drawing in its folder, and in a later drop', async () => {
  const host = dxf({
    blocks: [{ name: 'X', groups: [70, 4, 1, 'parts\\part.dwg'] }],
    entities: [
      ['INSERT', 2, 'X'],
      ['LINE', 10, [0, 0], 11, [9, 9]],
    ],
  });
  const page = await visit();
  const warnings = () => page.getByRole('button', { name: 'host.dxf' }).locator('.remark').textContent();
  await page.setInputFiles('#folder', folderWith({ 'host.dxf': host, 'parts/part.dwg': foreignDwg() }));
  await page.getByText(/^2 drawings$/).waitFor();
  expect(await warnings()).toBe('');

  await page.getByRole('button', { name: 'Clear' }).click();
  await drop(page, { 'host.dxf': host });
  await expect.poll(warnings, POLL).toBe('1 warning');
  await drop(page, { 'part.dwg': foreignDwg() });
  await expect.poll(warnings, POLL).toBe('');
});

it.each([1, 2])(
  'zooms, pans and fits by keyboard, with pens of one width, at density %i',
  async (deviceScaleFactor) => {
    const page = await openCross({ deviceScaleFactor });
    const fitted = await inkOf(page, GREEN);
    await page.keyboard.press('+');
    await expect.poll(async () => (await inkOf(page, GREEN)).width / fitted.width, POLL).toBeCloseTo(2, 1);
    // 1 mm at 72 dpi. A tile that was only enlarged would have twice that.
    const pen = (72 / 25.4) * deviceScaleFactor;
    await expect.poll(async () => Math.abs((await inkOf(page, RED)).height - pen), POLL).toBeLessThan(1);

    const { left } = await inkOf(page, BLUE);
    await page.keyboard.press('ArrowRight');
    await expect.poll(async () => (await inkOf(page, BLUE)).left, POLL).toBeLessThan(left - 50);
    await page.keyboard.press('0');
    await expect.poll(() => inkOf(page, GREEN), POLL).toEqual(fitted);
    await page.keyboard.press('Escape');
    expect(await page.locator(':focus').textContent()).toContain('cross.dxf');
  },
);

it('switches a layer off, and exports the TIFF that Node makes', async () => {
  const page = await openCross();
  expect((await inkOf(page, RED)).width).toBeGreaterThan(400);
  await page.getByLabel('Red').press('Space');
  await expect.poll(async () => (await inkOf(page, RED)).width, POLL).toBe(0);
  expect((await inkOf(page, BLUE)).height).toBeGreaterThan(400);
  await page.getByLabel('Mono').check();
  await expect.poll(async () => (await inkOf(page, BLUE)).height, POLL).toBe(0);

  await page.getByLabel('Format').selectOption('TIFF G4');
  await page.getByLabel('Paper').selectOption('A2');
  await page.getByLabel('dpi').selectOption('400');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export' }).click(),
  ]);
  const expected = await render(cross, { format: 'tiff', paper: 'A2', dpi: 400, hideLayers: 'red' });
  expect(download.suggestedFilename()).toBe('cross.tif');
  expect(new Uint8Array(readFileSync(await download.path()))).toEqual(expected.data);
});

it('marks the hits of a search, and steps through them', async () => {
  const label = (text: string, color: number, x: number, y: number, layer = '0') =>
    ['TEXT', 8, layer, 62, color, 370, 100, 1, text, 10, [x, y], 40, 2] as const;
  const entities = [label('PUMP 2', 5, 900, 0, 'Spare'), label('valve', 7, 500, 300), label('Ｐump 1', 3, 0, 600)];
  const page = await visit();
  await drop(page, { 'plant.dxf': dxf({ layers: [[2, 'Spare']], entities }) });
  await page.getByRole('button', { name: 'plant.dxf' }).press('Enter');
  await page.locator('#map[aria-busy=false]').waitFor();
  const hits = () => page.locator('#hits').textContent();
  const middle = (await page.locator('#map').boundingBox())!.width / 2;
  const isInMiddle = ({ left, width }: { left: number; width: number }) => left < middle && left + width > middle;
  const isMark = ([red, , blue]: number[]) => red - blue > 100;
  const marks = () => boxOf(page, isMark);
  expect((await marks()).width).toBe(0);

  await page.keyboard.press('Control+f');
  await page.keyboard.type('pump');
  await expect.poll(hits, POLL).toBe('2 found');
  await expect.poll(async () => (await marks()).width, POLL).toBeGreaterThan(middle);

  // Each hit comes to the middle, large enough to read, with the mark around it.
  for (const [key, tally, channel] of [
    ['Enter', '1 of 2', GREEN],
    ['Enter', '2 of 2', BLUE],
    ['Shift+Enter', '1 of 2', GREEN],
  ] as const) {
    await page.keyboard.press(key);
    await expect.poll(hits, POLL).toBe(tally);
    const isLetter = (pixel: number[]) => pixel[channel] - Math.max(...pixel.filter((_, i) => i !== channel)) > 30;
    const isMarked = async () => {
      const [letters, mark] = [await boxOf(page, isLetter), await marks()];
      return isInMiddle(letters) && letters.height > 12 && mark.left < letters.left && mark.width < letters.width + 24;
    };
    await expect.poll(isMarked, POLL).toBe(true);
  }

  await page.getByLabel('Spare').press('Space');
  await expect.poll(hits, POLL).toBe('1 found');
  await page.getByLabel('Find text').press('Escape');
  await expect.poll(async () => (await marks()).width, POLL).toBe(0);
  await page.keyboard.type('boiler');
  await expect.poll(hits, POLL).toBe('None found');
});

it('shows names from a drawing as text', async () => {
  const page = await openCross();
  expect(await page.locator('#layers').textContent()).toContain(MARKUP);
  expect(await page.locator('#warnings').textContent()).toBe(`Block ${MARKUP} is not defined.`);
  expect(await page.locator('#viewer img').count()).toBe(0);
});

it('goes back to the grid, which keeps its files', async () => {
  const page = await openCross();
  await page.goBack();
  await expect.poll(() => page.locator('#viewer').isVisible(), POLL).toBe(false);
  expect(await page.locator('.name').allTextContents()).toEqual(['cross.dxf']);
});

it('fits a phone, where layouts and tools are within reach', async () => {
  const page = await visit({ viewport: { width: 340, height: 640 }, hasTouch: true });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  await page.getByRole('button', { name: 'garden-house' }).tap();
  await page.locator('#map[aria-busy=false]').waitFor();
  expect(await page.getByLabel('Model').isChecked()).toBe(true);
  const model = await page.locator('#map').screenshot();
  await page.getByLabel('Rooms').tap();
  await page.locator('#map[aria-busy=false]').waitFor();
  expect((await page.locator('#map').screenshot()).equals(model)).toBe(false);
  await page.getByRole('button', { name: 'Tools' }).tap();
  await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Export' }).tap()]);
  expect(await page.locator('#viewer').evaluate((viewer) => viewer.scrollWidth)).toBe(340);
});

it('takes a dropped folder with all that lies below it', async () => {
  const page = await visit();
  const others = Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`${i}.txt`, '']));
  const folder = folderWith({ ...others, 'a.dxf': cross, 'deep/er/b.dwg': foreignDwg() });
  // Only the browser itself can make a drop that holds a folder.
  const session = await page.context().newCDPSession(page);
  const drag = { x: 300, y: 300, data: { items: [], files: [folder], dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, ...drag });
  await page.getByText(/^2 drawings · 120 other files left out$/).waitFor();
  expect(await page.locator('.name').allTextContents()).toEqual(['a.dxf', 'b.dwg']);
});
