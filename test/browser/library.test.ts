/** The built package in a page with a plain module script: no bundler, no import map and no special headers. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import UTIF from 'utif';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { extractText, render, type RenderOptions } from 'whiteprint';
import { launchChromium, serveFolder, type Site } from '../../bench/support/browser.js';
import { dxf } from '../support/dxf.js';
import { ROOT, SAMPLE } from '../support/files.js';
import { foreignDwg } from '../support/foreign-dwg.js';

declare const whiteprint: typeof import('../../src/index.js');
declare const sample: File;

const DIST = join(ROOT, 'dist');
const sampleBytes = readFileSync(SAMPLE);
const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');
let browser: Browser;
let site: Site;
let page: Page;

async function visit(library: string) {
  await page.goto(site.url);
  await page.evaluate(`import('${library}').then((module) => void (globalThis.whiteprint = module))`);
  await page.evaluate(`globalThis.fileOf = (text) => new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], 'a');
    globalThis.sample = fileOf('${base64(sampleBytes)}')`);
}

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());
beforeEach(async () => {
  [site, page] = await Promise.all([serveFolder(DIST), browser.newPage()]);
  await visit('/index.js');
  return async () => {
    await page.close();
    site.close();
  };
});

/** Draws in the page and in Node, and expects the same file and warnings. */
async function expectSameAsNode(drawing: Uint8Array, options: RenderOptions, files: Record<string, Uint8Array> = {}) {
  const given = Object.entries(files).map(([name, bytes]) => `'${name}': fileOf('${base64(bytes)}')`);
  const call = `whiteprint.render(fileOf('${base64(drawing)}'), { ...${JSON.stringify(options)}, files: { ${given} } })`;
  const { data, warnings } = await page.evaluate<Awaited<ReturnType<typeof render>>>(call);
  const expected = await render(drawing, { ...options, files, systemFonts: false, workers: 0 });
  expect(warnings).toEqual(expected.warnings);
  expect(base64(data)).toBe(base64(expected.data));
  return warnings.map(({ code }) => code);
}

describe('a page gets the bytes that Node gets', () => {
  it.each<RenderOptions>([{ size: 1500 }, { format: 'tiff', paper: 'A0', dpi: 600 }, { size: 300, workers: 0 }])(
    'with %j',
    async (options) => {
      await expectSameAsNode(sampleBytes, options);
      expect(page.workers().length > 0).toBe(options.workers !== 0);
    },
  );

  it('for the text of a drawing', async () => {
    const data = await page.evaluate(async () => (await whiteprint.extractText(sample, { format: 'csv' })).data);
    const expected = await extractText(sampleBytes, { format: 'csv', systemFonts: false, workers: 0 });
    expect(expected.texts.length).toBeGreaterThan(10);
    expect(base64(data)).toBe(base64(expected.data));
  });

  it('for a plot file with a label and a raster', async () => {
    const plot = 'IN;SP2;LT2;PD900,400;LBPlan\x03\x1b%1A\x1b*r1A\x1b*b2W\xf0\x0f\x1b*rC';
    await expectSameAsNode(Buffer.from(plot, 'latin1'), { size: 200 });
  });

  it('from a library on another origin', async () => {
    const cdn = await serveFolder(DIST, { 'access-control-allow-origin': '*' });
    await visit(`${cdn.url}index.js`);
    await expectSameAsNode(foreignDwg(), { size: 200 }).finally(cdn.close);
  });

  it('under a Content Security Policy that allows only its own scripts and WebAssembly', async () => {
    site.close();
    site = await serveFolder(DIST, { 'content-security-policy': "script-src 'self' 'wasm-unsafe-eval'" });
    await visit('/index.js');
    await expectSameAsNode(foreignDwg(), { size: 200 });
  });

  it('for PNG, JPEG and TIFF images in a drawing', async () => {
    const pixels = {
      width: 8,
      height: 8,
      data: Buffer.from(Array.from({ length: 256 }, (_, i) => (i % 4 < 3 ? i : 255))),
    };
    const files = {
      'a.png': PNG.sync.write(Object.assign(new PNG(), pixels)),
      'a.jpg': jpeg.encode(pixels).data,
      'a.tif': new Uint8Array(UTIF.encodeImage(pixels.data, 8, 8)),
    };
    const names = Object.keys(files);
    const drawing = dxf({
      entities: names.map((_, i) => [
        'IMAGE',
        10,
        [10 * i, 0],
        11,
        [1, 0],
        12,
        [0, 1],
        13,
        [8, 8],
        340,
        `A${i}`,
        70,
        3,
      ]),
      objects: names.map((name, i) => ['IMAGEDEF', 5, `A${i}`, 1, name]),
    });
    expect(await expectSameAsNode(drawing, { size: 100 }, files)).toEqual([]);
  });
});

describe('downloads', () => {
  const textIn = (font: string) =>
    dxf({ styles: [[2, 'S', 3, font]], entities: [['TEXT', 7, 'S', 40, 1, 10, [0, 0], 1, 'Plan']] });

  it('take at most 230 kB gzipped for the thumbnail of a DXF with stroke-font text', async () => {
    await expectSameAsNode(sampleBytes, { preset: 'thumbnail' });
    await expectSameAsNode(textIn('romans.shx'), { preset: 'thumbnail' });
    expect([...site.sent.values()].reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(230_000);
  });

  const font = createRequire(import.meta.url).resolve('@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf');
  it.each([
    ['dwg', foreignDwg(), {}],
    ['arimo-regular', textIn('arial.ttf'), {}],
    ['face', textIn('own.ttf'), { 'own.ttf': readFileSync(font) }],
    ['parts', dxf({ entities: [['LEADER', 76, 2, 10, [0, 0], 10, [9, 5]]] }), {}],
  ])('include the chunk %s only once a drawing needs it', async (name, drawing, files) => {
    await expectSameAsNode(textIn('txt.shx'), { size: 64 });
    expect(site.sent.has(`/web/${name}.js`)).toBe(false);
    await expectSameAsNode(drawing, { size: 200 }, files);
    expect(site.sent.has(`/web/${name}.js`)).toBe(true);
  });

  const largeDwg = Buffer.concat([foreignDwg(), Buffer.alloc(60_000)]);
  it('include the outline font ahead of need for a large DWG', async () => {
    await expectSameAsNode(largeDwg, { size: 64 });
    await expect.poll(() => site.sent.has('/web/arimo-regular.js')).toBe(true);
  });

  it('may fail for a chunk that was only fetched ahead', async () => {
    site.withheld.add('/web/arimo-regular.js');
    await expectSameAsNode(largeDwg, { size: 64 });
  });
});

describe('results', () => {
  it('become the same bitmap from PNG and from raw pixels', async () => {
    const [fromPng, fromRaw] = await page.evaluate(() =>
      Promise.all(
        (['png', 'raw'] as const).map(async (format) => {
          const bitmap = await whiteprint.toBitmap(await whiteprint.render(sample, { format, size: 64 }));
          const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')!;
          context.drawImage(bitmap, 0, 0);
          return [...context.getImageData(0, 0, bitmap.width, bitmap.height).data];
        }),
      ),
    );
    const { data } = await render(sampleBytes, { format: 'raw', size: 64, workers: 0 });
    expect([fromPng, fromRaw]).toEqual([[...data], [...data]]);
  });

  it('refuse to become a bitmap from TIFF', async () => {
    const code = page.evaluate(() =>
      whiteprint
        .render(sample, { format: 'tiff', size: 64 })
        .then(whiteprint.toBitmap)
        .catch((error) => error.code),
    );
    expect(await code).toBe('invalid-option');
  });
});

describe('failures', () => {
  it.each([0, 1])('keep their class and code with %i workers', async (workers) => {
    const failure = page.evaluate(
      (workers) =>
        whiteprint
          .render(new Blob(['no drawing']), { workers })
          .catch((error) => [error instanceof whiteprint.WhiteprintError, error.code]),
      workers,
    );
    expect(await failure).toEqual([true, 'unknown-format']);
  });

  it('end a cancelled job, and the next one runs', async () => {
    const code = page.evaluate(() => {
      const job = new AbortController();
      const options = { paper: 'A0', dpi: 1200, signal: job.signal, onProgress: () => job.abort() };
      return whiteprint.render(sample, options).catch((error) => error.code);
    });
    expect(await code).toBe('aborted');
    await expectSameAsNode(sampleBytes, { size: 100 });
  });

  it.each(['worker', 'core'])('report a %s script that does not load, and try again', async (name) => {
    site.withheld.add(`/web/${name}.js`);
    expect(await page.evaluate(() => whiteprint.render(sample).catch((error) => error.code))).toBe('worker-failed');
    site.withheld.clear();
    await expectSameAsNode(sampleBytes, { size: 100 });
  });

  it('replace a worker that dies, and read its open drawing again', async () => {
    const drawing = await page.evaluateHandle(() => whiteprint.open(sample, { workers: 1 }));
    const [first] = page.workers();
    const closed = new Promise((resolve) => first.once('close', resolve));
    await first.evaluate(`void setTimeout(() => { throw new Error('crash'); }, 50)`);
    await closed;
    expect(await drawing.evaluate(async (open) => (await open.render({ size: 100 })).width)).toBe(100);
  });
});

it('writes the formats that load lazily as Node does', async () => {
  for (const format of ['pdf', 'svg', 'jpeg', 'gif', 'bmp'] as const)
    await expectSameAsNode(sampleBytes, { format, size: 200 });
});
