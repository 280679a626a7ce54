/** npm run bench -- browser: the demo's main thread under 50 thumbnails, and the time of a tile. Fails on a missed goal. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { build } from 'vite';
import { timePicks, timeTiles, watchMainThread } from './browser-page.js';
import { launchChromium, serveFolder, type Site } from './support/browser.js';
import { corpusFiles, sharedPath } from './support/shared.js';

const THUMBNAILS = 50;
const TILED_DRAWINGS = 4;
const FRAME_MS = 1000 / 60;
const DOWNLOAD_BYTES = 230_000;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds on the processor. */
  tdur?: number;
  args?: { name?: string };
}

const inRoot = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const inCorpus = (name: string): string => sharedPath('corpus', name);
const largestFirst = corpusFiles('.dxf', '.dwg').sort(
  (a, b) => statSync(inCorpus(b)).size - statSync(inCorpus(a)).size,
);

function verdict(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? 'met' : 'MISSED';
}

async function thumbnails(browser: Browser, page: Page, demo: Site): Promise<void> {
  await page.goto(demo.url);
  await page.waitForSelector('#tally[aria-busy=false]');
  const watch = await page.evaluateHandle(watchMainThread);
  await browser.startTracing(page, { categories: ['toplevel'] });
  await page.setInputFiles('#files', largestFirst.slice(0, THUMBNAILS).map(inCorpus));
  const { longTasks, outcome } = await watch.evaluate(({ done }) => done);
  console.log(`\nThe ${THUMBNAILS} largest files of the corpus as thumbnails in the demo: ${outcome}`);
  console.log(`  Main-thread tasks over 50 ms: ${longTasks.join(', ') || 'none'} (${verdict(longTasks.length === 0)})`);
  console.log(
    `  Most processor time in any main-thread task: ${heaviestTask(await browser.stopTracing()).toFixed(1)} ms`,
  );
}

/** Milliseconds on the processor, which unlike the clock's do not grow when the machine is busy. */
function heaviestTask(trace: Buffer): number {
  const events: TraceEvent[] = JSON.parse(trace.toString()).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const mainThreads = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = events.filter((event) => event.name.endsWith('RunTask') && mainThreads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('the trace has no tasks of a main thread');
  return tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0) / 1000;
}

async function download(page: Page, library: Site): Promise<void> {
  await page.goto(library.url);
  await page.setContent('<input type="file">');
  await page.setInputFiles('input', inRoot('demo/samples/bearing-housing.dxf'));
  await page.evaluate(
    `import('/index.js').then(({ render }) => render(document.querySelector('input').files[0], { preset: 'thumbnail' })).then(() => 0)`,
  );
  const bytes = [...library.sent.values()].reduce((sum, body) => sum + gzipSync(body).length, 0);
  const total = `${(bytes / 1000).toFixed(1)} kB gzipped`;
  console.log(`\nDownloads for a DXF thumbnail with stroke-font text: ${total} (${verdict(bytes <= DOWNLOAD_BYTES)})`);
}

async function tiles(page: Page): Promise<void> {
  console.log('\nTiles of 512 px that have ink, at 1 to 32 times the fitted size, from the call to the ImageBitmap:');
  for (const name of largestFirst.slice(0, TILED_DRAWINGS)) {
    await page.setInputFiles('input', inCorpus(name));
    const times = (await page.evaluate(timeTiles, '/index.js')).sort((a, b) => a - b);
    const at = (share: number): number => times[Math.round(share * (times.length - 1))];
    const figures = `median ${at(0.5).toFixed(1)}, 95% ${at(0.95).toFixed(1)}, worst ${at(1).toFixed(1)} ms`;
    console.log(`  ${name.slice(-44).padEnd(45)}${times.length} tiles: ${figures} (${verdict(at(0.5) < FRAME_MS)})`);
  }
}

async function viewer(browser: Browser, page: Page): Promise<void> {
  const folder = sharedPath('field/drawings');
  const [largest] = readdirSync(folder).sort((a, b) => statSync(join(folder, b)).size - statSync(join(folder, a)).size);
  await page.setInputFiles('input', join(folder, largest));
  await browser.startTracing(page, { categories: ['toplevel'] });
  const [first, ...times] = await page.evaluate(timePicks, '/viewer.js');
  const heaviest = heaviestTask(await browser.stopTracing());
  times.sort((a, b) => a - b);
  const [median, high] = [0.5, 0.95].map((share) => times[Math.floor(share * times.length)]);
  console.log(`\nThe viewer on ${largest}, panned, zoomed and clicked:`);
  console.log(
    `  A pick: the first ${first.toFixed(0)}, median ${median.toFixed(1)}, 95% ${high.toFixed(1)} ms (${verdict(high < FRAME_MS)})`,
  );
  console.log(`  Most processor time in any main-thread task: ${heaviest.toFixed(1)} ms (${verdict(heaviest < 50)})`);
}

await build({ root: inRoot('demo'), logLevel: 'error' });
const [browser, demo, library] = await Promise.all([
  launchChromium(),
  serveFolder(inRoot('out/demo')),
  serveFolder(inRoot('dist')),
]);
try {
  console.log(
    `Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
  );
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  // tsx wraps named functions in this, also those that are sent to the page.
  await page.addInitScript('globalThis.__name = (named) => named');
  await thumbnails(browser, page, demo);
  await download(page, library);
  await tiles(page);
  await viewer(browser, page);
} finally {
  await browser.close();
  for (const site of [demo, library]) site.close();
}
